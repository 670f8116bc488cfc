import { schemaAt } from '../../scripts/model/schema-walk.js';
import type { Api, InputSource, Operation } from '../../scripts/model/types.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';

function operationAt(api: Api, method: string, path: string): Operation | undefined {
  return api.operations.find((operation) => operation.method === method && operation.path === path);
}

export function operationNamed(api: Api, name: string): Operation | undefined {
  return api.operations.find((operation) => operation.name === name);
}

function gives(api: Api, { responses, itemSchema }: Operation, pointer: string): boolean {
  const record = itemSchema ?? responses.find(({ success }) => success)?.contents[0]?.payload;
  return record !== undefined && schemaAt(api.document, record, pointer) !== undefined;
}

/**
 * For each input that names a record, the places to find one, best first. Where the spec is silent, `/things/{id}` is
 * taken to name one of `/things`. A write prefers a record made for it, so that the target's own stay as they are;
 * a read falls back on a list, so that it works where nothing may be made.
 */
export function sourcesOf(api: Api, operation: Operation): InputSource[][] {
  const sources = [...operation.inputSources];
  for (const { name } of operation.parameters.filter((parameter) => parameter.in === 'path')) {
    if (sources.some((source) => source.in === 'path' && source.name === name)) continue;
    const collection = operation.path.slice(0, operation.path.indexOf(`/{${name}}`));
    const inferred = ['GET', 'POST']
      .flatMap((method) => operationAt(api, method, collection) ?? [])
      .flatMap((from) =>
        [toPointer([name]), '/id', '/0/id']
          .filter((pointer) => gives(api, from, pointer))
          .map((pointer) => ({ from, pointer })),
      );
    if (inferred[0]) sources.push({ in: 'path', name, from: inferred[0].from.name, pointer: inferred[0].pointer });
  }
  return sources.map((source) => {
    const from = operationNamed(api, source.from);
    const twin = from && operationAt(api, from.method === 'GET' ? 'POST' : 'GET', from.path);
    const pointer = twin?.method === 'POST' ? source.pointer.replace(/^\/0\//, '/') : source.pointer;
    const isPlain = source.in === 'path' && !source.where && !source.example;
    if (!twin || !isPlain || twin.writes !== operation.writes || !gives(api, twin, pointer)) return [source];
    const other = { ...source, from: twin.name, pointer };
    return operation.writes ? [other, source] : [source, other];
  });
}

/** The list in which the records that an operation makes appear. */
export function listOf(api: Api, operation: Operation): Operation | undefined {
  const { safeRetry, path } = operation;
  const recordRef = (schema: unknown): unknown => (schema as { $ref?: string } | undefined)?.$ref;
  const made = recordRef(operation.responses.find(({ success }) => success)?.contents[0]?.payload);
  const lists = api.operations.filter((each) => each.paging && !each.writes && !each.path.includes('{'));
  return (
    lists.find((list) => list.path === path) ??
    lists.find((list) => safeRetry.strategy === 'lookup' && list.name === safeRetry.operation) ??
    lists.find((list) => made !== undefined && recordRef(list.itemSchema) === made)
  );
}

/** The operation that removes what this one makes, and the source that says where its id is. */
export function removerOf(api: Api, maker: Operation): { remover: Operation; source: InputSource } | undefined {
  if (maker.method !== 'POST' || !maker.writes) return undefined;
  for (const remover of api.operations) {
    if (remover.method !== 'DELETE' || remover.destructive || !remover.path.startsWith(`${maker.path}/{`)) continue;
    const [sources, ...others] = sourcesOf(api, remover);
    const source = sources?.find(({ from }) => from === maker.name);
    if (source && others.length === 0 && remover.path === `${maker.path}/{${source.name}}`) return { remover, source };
  }
  return undefined;
}
