import { NamePool, pascalCase } from '../../scripts/model/names.js';
import type { Api, Content, Direction, Operation, Schema } from '../../scripts/model/types.js';
import { RuleReader } from '../../scripts/validators/rule-reader.js';
import { SchemaGraph } from '../../scripts/validators/schema-graph.js';
import { inertText, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { runTool } from '../tools/thread.js';
import { documentationOf, VALUE_TYPE_IMPORT } from '../types/printer.js';
import { viewOf } from './schema-view.js';
import type { View } from './view-nodes.js';

/** The document that hey-api is shown: our names, and each schema in the direction in which it travels. */
class ZodDocument {
  private readonly graph: SchemaGraph;
  private readonly reader: RuleReader;
  private readonly pool = new NamePool(new Set(['__proto__']), pascalCase, 'Schema');
  private readonly references = new Map<Schema, Partial<Record<Direction, string>>>();
  private readonly pending = new Map<string, [Schema, Direction]>();

  constructor(private readonly api: Api) {
    this.graph = new SchemaGraph(api.document);
    this.reader = new RuleReader({
      graph: this.graph,
      functionFor: (target, { direction, pointer }) => this.referTo(target, direction, pointer),
      // The validators warn of the keywords that cannot be read.
      warn: () => {},
    });
    for (const { name, schema } of api.schemas) this.declare(name, schema, 'response');
    for (const { name, requestName, schema } of api.schemas) {
      if (requestName !== name) this.declare(`${name}Writable`, schema, 'request');
    }
    for (const { payloadName, body } of api.webhooks) {
      this.pending.set(this.pool.claim(payloadName), [body?.contents[0]?.schema ?? true, 'response']);
    }
  }

  build(): object {
    const paths = Object.fromEntries(this.api.operations.map((each, at) => [`/${at}`, { post: this.operation(each) }]));
    const schemas: Record<string, View> = {};
    // Reading a schema may add to the map, and the loop reaches those too.
    for (const [name, [schema, direction]] of this.pending) {
      const { description } = documentationOf(schema);
      const comment = typeof description === 'string' && { description: inertText(description) };
      schemas[name] = { ...this.view(schema, direction), ...comment };
    }
    return { openapi: '3.1.0', info: { title: 'Zod', version: '1' }, paths, components: { schemas } };
  }

  private view(schema: Schema, direction: Direction): View {
    return viewOf(this.reader.read(schema, { direction, pointer: '' }));
  }

  private declare(wanted: string, schema: Schema, direction: Direction): string {
    const name = this.pool.claim(wanted.replaceAll('$', '_'));
    const reference = `#/components/schemas/${name}`;
    this.pending.set(name, [schema, direction]);
    this.references.set(schema, { [direction]: reference, ...this.references.get(schema) });
    return reference;
  }

  private referTo(target: Exclude<Schema, boolean>, travels: Direction, pointer: string): string {
    const direction = this.graph.dependsOnDirection(target) ? travels : 'response';
    const place = pointer.replace(/^\/components\/\w+/, '').replaceAll('/properties/', '/');
    const name = pascalCase(`${place} ${direction === 'request' ? 'Writable' : ''}`);
    return this.references.get(target)?.[direction] ?? this.declare(name, target, direction);
  }

  private operation({ name, parameters, body, responses }: Operation): object {
    const content = ([first]: Content[], direction: Direction): object | undefined =>
      first && first.kind !== 'binary'
        ? { 'application/json': { schema: this.view(first.schema, direction) } }
        : undefined;
    const bodyContent = content(body?.contents ?? [], 'request');
    const successes = responses.filter(({ success }) => success);
    return {
      operationId: name,
      parameters: parameters.map((parameter) => ({
        name: parameter.name,
        in: parameter.in,
        required: parameter.required && !parameter.managed,
        schema: this.view(parameter.schema, 'request'),
      })),
      requestBody: bodyContent && { content: bodyContent },
      responses: Object.fromEntries(
        successes.map(({ status, contents }) => [
          status === 'default' ? 200 : status,
          { description: '', content: content(contents, 'response') },
        ]),
      ),
    };
  }
}

/** `zod.ts`: a Zod schema for each type, parameter group, request body and reply, under hey-api's names. */
export async function emitZod(api: Api): Promise<SourceFiles> {
  const text = await runTool<string>('zod', api.name, { document: new ZodDocument(api).build() });
  const imports = `import * as z from 'zod';\nimport * as rules from '${RUNTIME}/zod/index.js';\n${VALUE_TYPE_IMPORT}`;
  return { 'zod.ts': sourceFile(imports, text || 'export {};') };
}
