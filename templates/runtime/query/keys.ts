import { Decimal } from '../values/decimal.js';
import type { AnyData, QueryKey } from './types.js';

const KEY_PARTS = ['baseUrl', 'path', 'query', 'headers', 'cookies', 'body', 'mediaType'] as const;

const clientNumbers = /* @__PURE__ */ new WeakMap<object, number>();
let clientCount = 0;

/** Two clients may be two accounts, which must not read each other's cache. */
function numberOf(client: object): number {
  if (!clientNumbers.has(client)) clientNumbers.set(client, ++clientCount);
  return clientNumbers.get(client) as number;
}

/** TanStack hashes a key with `JSON.stringify`, which throws on a `bigint`. A `Decimal` is sent as the same digits. */
function hashable(value: unknown): unknown {
  if (typeof value === 'bigint') return new Decimal(String(value));
  if (Array.isArray(value)) return value.map(hashable);
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, hashable(member)]));
}

/** hey-api's form of a key. It holds no credential. */
export function createQueryKey<Given extends object>(id: string, options?: Given, infinite?: boolean): QueryKey<Given> {
  const given: AnyData & { client?: object } = options ?? {};
  const parts = KEY_PARTS.filter((part) => given[part] !== undefined).map((part) => [part, hashable(given[part])]);
  const marks = { ...(infinite && { _infinite: true }), ...(given.client && { _client: numberOf(given.client) }) };
  return [{ _id: id, ...marks, ...Object.fromEntries(parts) }];
}
