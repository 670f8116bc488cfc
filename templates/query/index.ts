import { streamsByDefault } from '../../scripts/model/sequences.js';
import type { Api, Operation } from '../../scripts/model/types.js';
import { parameterMembers } from '../client/method-types.js';
import { inertText, quote, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { runTool } from '../tools/thread.js';
import { createTypePrinter } from '../types/printer.js';

const QUERY_RUNTIME = `${RUNTIME}/query/index.js`;

/** What `print.js` gives. The names are by the path under which hey-api was shown the operation. */
interface Printed {
  text: string;
  calls: Record<string, string>;
  inputs: Record<string, string>;
  results: Record<string, string>;
}

/** The query parameter that asks for another page. */
function pageParameter({ paging }: Operation): string | undefined {
  // A walk by URL names none, and goes by each page's `nextQuery` alone.
  if (paging?.style === 'cursor') return paging.cursorParam ?? 'cursor';
  if (paging?.style === 'offset') return paging.offsetParam;
  return paging?.style === 'page' ? paging.pageParam : undefined;
}

/**
 * An operation as the plugin needs it. The types and the calls are ours, so it gets no schemas. Whatever its method,
 * a write is shown as a POST and so becomes a mutation, which TanStack never refetches.
 */
function outline(operation: Operation, needsInput: boolean): object {
  const { name, summary, description, deprecated, writes, paging } = operation;
  const paged = pageParameter(operation);
  const [summaryText, descriptionText] = [summary, description].map((text) => text && inertText(text));
  const outlined = {
    operationId: name,
    summary: summaryText,
    description: descriptionText,
    deprecated,
    parameters: [
      ...(paged
        ? [{ name: paged, in: 'query', schema: { type: paging?.style === 'cursor' ? 'string' : 'integer' } }]
        : []),
      ...(needsInput ? [{ name: 'any input', in: 'header', required: true, schema: { type: 'string' } }] : []),
    ],
    responses: { 200: { description: '', content: { 'application/json': { schema: { type: 'string' } } } } },
  };
  return { [writes ? 'post' : 'get']: outlined };
}

/** Takes the place of hey-api's SDK, types and client core, so that each call goes through our own client. */
function callsSource(operations: Operation[], { calls, inputs, results }: Printed): string {
  const declarations = operations.map(({ name }, at) => {
    const [call, input, result] = [calls, inputs, results].map((names) => names[`/${at}`]);
    return `export type ${input} = $.DataOf<$Client[${quote(name)}]>;
export type ${result} = $.ResponseOf<$Client[${quote(name)}]>;
export const ${call} = $binding.call(${quote(name)});`;
  });
  return sourceFile(
    `import * as $ from '${QUERY_RUNTIME}';\nimport type { ApiClient as $Client } from './index.js';`,
    'const $binding = $.createBinding<$Client>();',
    '/** Sets the client for all options that name none. */\nexport const $setClient = $binding.setClient;',
    'export type Options<Data = $.AnyData> = $.Options<Data, $Client>;',
    ...declarations,
  );
}

/** `query.ts`: TanStack's query, infinite-query and mutation options, under hey-api's names. */
export async function emitQuery(api: Api): Promise<SourceFiles> {
  const printer = createTypePrinter(api);
  const needsInput = (each: Operation): boolean => !!each.body?.required || parameterMembers(printer, each).required;
  // A stream can be read only once, so it has no place in a cache.
  const operations = api.operations.filter((each) => !streamsByDefault(each));
  const paths = Object.fromEntries(operations.map((each, at) => [`/${at}`, outline(each, needsInput(each))]));
  const pageParameters = operations.flatMap((each) => pageParameter(each)?.replace(/[^\w]/g, '\\$&') ?? []);
  const printed = await runTool<Printed>('query', api.name, {
    document: { openapi: '3.1.0', info: { title: 'Query', version: '1' }, paths },
    pageParameters: [...new Set(pageParameters)],
    runtime: QUERY_RUNTIME,
    calls: './query-calls.js',
  });
  return {
    'query.ts': sourceFile(printed.text, "export { $setClient as setClient } from './query-calls.js';"),
    'query-calls.ts': callsSource(operations, printed),
  };
}
