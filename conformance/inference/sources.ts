import { schemaAt } from '../../scripts/model/schema-walk.js';
import type { Api, InputSource, Operation } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { pointerKeys, valueAt } from '../../templates/runtime/values/pointer.js';
import { type Exchange, itemsOf, payloadOf } from '../http/read-reply.js';
import { operationNamed } from '../inputs/relations.js';
import { type ForeignKey, foreignKeyOf, foreignKeysInBody } from './foreign-keys.js';
import { isInferred } from './inferred.js';
import { linksTo } from './links.js';
import { idIn, isId, type Resource, resourceMadeBy, resourceNamedBy, resourcesOf } from './resources.js';
import { recordOf } from './wrappers.js';

/** One place to find a value for an input that names a record. */
export interface Source extends Omit<InputSource, 'from'> {
  from: Operation;
  by: 'extension' | 'link' | 'path' | 'name';
  /** The value names a record that the call to `from` has just made. */
  makes: boolean;
  resource?: Resource;
}

type Input = Pick<Source, 'in' | 'name'>;

const known = new WeakMap<Operation, Source[][]>();

/** For each input that names a record, the places to find one. An extension overrides all that is inferred. */
export function sourcesOf(api: Api, operation: Operation): Source[][] {
  const sources = known.get(operation) ?? findSources(api, operation);
  known.set(operation, sources);
  return sources;
}

/** A source's name has `0` for every item of a list. */
export function inFirstItems(pointer: Pointer): Pointer {
  return pointer.replace(/\/\d+(?=\/|$)/g, '/0');
}

export function sourcesFor(api: Api, operation: Operation, location: string, name: unknown): Source[] {
  const anyItem = location === 'body' ? inFirstItems(String(name)) : name;
  return sourcesOf(api, operation).find(([each]) => each?.in === location && [name, anyItem].includes(each.name)) ?? [];
}

export function refersTo(api: Api, operation: Operation, resource: Resource): boolean {
  return sourcesOf(api, operation).some(([first]) => first?.resource === resource);
}

/** What a reply of the source's operation offers. */
export function offersIn(source: Source, exchange: Exchange): { value: unknown; record: unknown }[] {
  const { by, from, pointer, resource, where = {} } = source;
  let records: unknown[];
  if (by === 'link') records = [exchange.json];
  else if (from.paging && !(by === 'extension' && isInferred(from.paging))) records = itemsOf(exchange) ?? [];
  else records = [by === 'extension' ? payloadOf(exchange) : recordOf(exchange)];
  const fallback = from === resource?.create && pointer === resource.id ? idIn(resource, exchange) : undefined;
  return records
    .filter((record) => Object.entries(where).every(([field, value]) => valueAt(record, field) === value))
    .map((record) => ({ value: valueAt(record, pointer) ?? fallback, record }))
    .filter(({ value }) => isId(value));
}

function findSources(api: Api, operation: Operation): Source[][] {
  const declared = operation.inputSources.map((source) => declaredSources(api, operation, source));
  const links = linksTo(api, operation);
  const inParameters = operation.parameters.flatMap(({ in: location, name, required, schema }) => {
    if (location !== 'path' && !(location === 'query' && required)) return [];
    const input = { in: location, name };
    const resource = location === 'path' ? resourceNamedBy(api, operation, name) : undefined;
    const byPath = resource ? fromResource(input, 'path', { resource, pointer: resource.id }) : [];
    const key = byPath.length === 0 ? foreignKeyOf(api, operation, name, schema) : undefined;
    const linked = links
      .filter(({ parameter }) => parameter === name)
      .map(
        ({ from, pointer }): Source => ({
          ...input,
          by: 'link',
          from,
          pointer,
          resource,
          makes: isOwnId(from, pointer, operation),
        }),
      );
    const [making, others] = [linked.filter(({ makes }) => makes), linked.filter(({ makes }) => !makes)];
    return [[...making, ...byPath, ...(key ? fromResource(input, 'name', key) : []), ...others]];
  });
  const inBody = foreignKeysInBody(api, operation).map(([name, key]) =>
    fromResource({ in: 'body', name }, 'name', key),
  );
  const isDeclared = ({ in: location, name }: Input): boolean =>
    operation.inputSources.some((each) => each.in === location && each.name === name);
  return [...declared, ...[...inParameters, ...inBody].filter(([first]) => first && !isDeclared(first))].filter(
    ({ length }) => length > 0,
  );
}

/** A link may as well lead to a record that the new one only refers to. */
function isOwnId(from: Operation, pointer: Pointer, target: Operation): boolean {
  const keys = pointerKeys(pointer);
  const isOnTop =
    /^_?id$/.test(keys.at(-1) ?? '') && keys.slice(0, -1).every((key) => ['data', 'result'].includes(key));
  return (
    from.method === 'POST' && from.writes && (isOnTop || target.path.startsWith(`${from.path.replace(/\/$/, '')}/{`))
  );
}

function fromResource(input: Input, by: Source['by'], { resource, pointer }: ForeignKey): Source[] {
  const { create, list } = resource;
  return [create, list].flatMap((from) =>
    from ? { ...input, by, from, pointer, resource, makes: from === create } : [],
  );
}

/** A plain source has a twin: the operation that makes what it lists, or lists what it makes. */
function declaredSources(api: Api, operation: Operation, declared: InputSource): Source[] {
  const from = operationNamed(api, declared.from);
  if (!from) return [];
  const resource = resourceMadeBy(api, from) ?? resourcesOf(api).find(({ list }) => list === from);
  const source: Source = { ...declared, by: 'extension', from, makes: from.writes, resource };
  const twin = from === resource?.create ? resource.list : resource?.create;
  const isPlain = declared.in === 'path' && !declared.where && !declared.example;
  const pointer = declared.pointer.replace(/^\/0\//, '/');
  if (!resource || !twin || !isPlain || twin.writes !== operation.writes) return [source];
  if (schemaAt(api.document, { properties: resource.fields }, pointer) === undefined) return [source];
  return [source, { ...source, by: 'path', from: twin, pointer, makes: twin.writes }];
}
