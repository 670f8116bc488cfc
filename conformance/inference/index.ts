import type { Api, Operation } from '../../scripts/model/types.js';
import { isInferred, markInferred } from './inferred.js';
import { inferPaging } from './paging.js';
import { sourcesOf } from './sources.js';

const known = new WeakMap<Api, Api>();

/** The API with the paging and idempotency keys that its names suggest, wherever no extension declares them. */
export function withInferences(api: Api): Api {
  const infer = (operation: Operation): Operation => ({
    ...operation,
    ...(!operation.paging && inferPaging(api, operation)),
    ...(!api.idempotency && inferIdempotency(operation)),
  });
  const inferred = known.get(api) ?? { ...api, operations: api.operations.map(infer) };
  known.set(api, inferred);
  return inferred;
}

function inferIdempotency({ parameters, writes }: Operation): Partial<Operation> {
  const key = parameters.find((each) => each.in === 'header' && /idempotency[-_]?key$/i.test(each.name));
  if (!key || !writes) return {};
  return {
    idempotency: markInferred({ header: key.name, required: key.required, ttlSeconds: 0 }),
    parameters: parameters.map((each) => (each === key ? { ...each, managed: true } : each)),
  };
}

/** What was inferred about an operation, a phrase for each thing. */
export function describeInferences(api: Api, operation: Operation): string[] {
  const { paging, idempotency } = operation;
  const phrases = sourcesOf(api, operation)
    .filter(([first]) => first?.by !== 'extension')
    .map(
      (sources) =>
        `${sources[0]?.name} comes from ${[...new Set(sources.map(({ from }) => from.name))].slice(0, 2).join(' or ')}`,
    );
  if (paging && isInferred(paging)) {
    const { limitParam, cursorParam, offsetParam, pageParam } = paging as unknown as Record<string, string>;
    const names = [limitParam, cursorParam, offsetParam, pageParam].filter(Boolean).join(' and ');
    phrases.push(`a list at ${paging.items || 'the top'}${names && `, paged by ${names}`}`);
  }
  if (isInferred(idempotency)) phrases.push(`${idempotency?.header} is an idempotency key`);
  return phrases;
}
