import { NamePool, pascalCase } from '../../scripts/model/names.js';
import type { Api, Content, Direction, Operation, Schema } from '../../scripts/model/types.js';
import type { Rules } from '../../scripts/validators/assertions.js';
import { RuleReader } from '../../scripts/validators/rule-reader.js';
import { SchemaGraph } from '../../scripts/validators/schema-graph.js';
import { inertText, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { runTool } from '../tools/thread.js';
import { documentationOf, VALUE_TYPE_IMPORT } from '../types/printer.js';
import { viewOf } from './schema-view.js';
import type { View } from './view-nodes.js';

const PARAMETER_GROUPS = { header: 'Headers', path: 'Path', query: 'Query' };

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
      this.pending.set(this.claim(payloadName), [body?.contents[0]?.schema ?? true, 'response']);
    }
  }

  build(): object {
    const ofOperations = this.api.operations.flatMap((operation) => this.partsOf(operation));
    const schemas: Record<string, View> = {};
    // Reading a schema may add to the map, and the loop reaches those too.
    for (const [name, [schema, direction]] of this.pending) {
      const { description } = documentationOf(schema);
      const comment = typeof description === 'string' && { description: inertText(description) };
      schemas[name] = { ...viewOf(this.read(schema, direction)), ...comment };
    }
    for (const [name, rules] of ofOperations) schemas[this.claim(name)] = viewOf(rules);
    return { openapi: '3.1.0', info: { title: 'Zod', version: '1' }, paths: {}, components: { schemas } };
  }

  private read(schema: Schema, direction: Direction): Rules {
    return this.reader.read(schema, { direction, pointer: '' });
  }

  private claim(name: string): string {
    return this.pool.claim(name.replaceAll('$', '_'));
  }

  private declare(wanted: string, schema: Schema, direction: Direction): string {
    const name = this.claim(wanted);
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

  /** The rules of an operation's body, parameters and successes, under the names that hey-api gives them. */
  private partsOf({ name, parameters, body, responses }: Operation): [string, Rules][] {
    const rulesOf = ([first]: Content[], direction: Direction): Rules[] =>
      first && first.kind !== 'binary' ? [this.read(first.schema, direction)] : [];
    const groups = Object.entries(PARAMETER_GROUPS).flatMap(([location, suffix]): [string, Rules][] => {
      const group = parameters.filter((parameter) => parameter.in === location);
      const properties = Object.fromEntries(group.map((each) => [each.name, this.read(each.schema, 'request')]));
      const required = group.filter((each) => each.required && !each.managed).map((each) => each.name);
      return group.length > 0 ? [[name + suffix, { types: ['object'], properties, required }]] : [];
    });
    const replies = responses.flatMap(({ success, contents }) => (success ? rulesOf(contents, 'response') : []));
    const reply = replies.length > 1 ? [{ anyOf: replies }] : replies;
    return [
      ...rulesOf(body?.contents ?? [], 'request').map((rules): [string, Rules] => [`${name}Body`, rules]),
      ...groups,
      ...reply.map((rules): [string, Rules] => [`${name}Response`, rules]),
    ];
  }
}

/** `zod.ts`: a Zod schema for each type, parameter group, request body and reply, under hey-api's names. */
export async function emitZod(api: Api): Promise<SourceFiles> {
  const text = await runTool<string>('zod', api.name, { document: new ZodDocument(api).build() });
  const imports = `import * as z from 'zod';\nimport * as rules from '${RUNTIME}/zod/index.js';\n${VALUE_TYPE_IMPORT}`;
  return { 'zod.ts': sourceFile(imports, text || 'export {};') };
}
