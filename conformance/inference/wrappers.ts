import { flatten, propertiesOf, typesOf } from '../../scripts/model/schema-walk.js';
import type { Api, Operation, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { own, toPointer } from '../../templates/runtime/values/pointer.js';
import { type Exchange, payloadOf } from '../http/read-reply.js';
import { branchesOf } from '../inputs/sample.js';
import { firstNamed, plainName, stemOf } from './names.js';

const WRAPPERS = ['data', 'result', 'results', 'items', 'item', 'records', 'record', 'content', 'payload', 'value'];
const ABOUT_THE_REPLY =
  /^(?:meta\w*|links|success|ok|status|code|message|errors?|warnings|requestid|timestamp|object)$/;

/** The member that holds the record, in a reply such as `{ data: { id: 1 } }`. */
function wrapperAmong(names: string[], objects: string[], { path }: Operation): string | undefined {
  if (firstNamed(names, ['id'])) return undefined;
  const inner = objects.filter((name) => !ABOUT_THE_REPLY.test(plainName(name)));
  const isAlone = names.every((name) => name === inner[0] || ABOUT_THE_REPLY.test(plainName(name)));
  const noun = stemOf(path.split('/').findLast((segment) => /^[^{]/.test(segment)) ?? '');
  return firstNamed(inner, WRAPPERS) ?? (isAlone ? inner[0] : inner.find((name) => stemOf(name) === noun));
}

/** The record in a reply, out of its declared envelope and of a wrapper that the spec does not call one. */
export function recordOf(exchange: Exchange): unknown {
  const { operation } = exchange.draft;
  const payload = payloadOf(exchange);
  if (operation.envelope || !isJsonObject(payload)) return payload;
  const names = Object.keys(payload);
  const objects = names.filter((name) => isJsonObject(payload[name]));
  const wrapper = wrapperAmong(names, objects, operation);
  return wrapper === undefined ? payload : payload[wrapper];
}

/** A schema with its references followed, or its first alternative. */
export function shapeOf({ document }: Api, schema: Schema | undefined): SchemaObject {
  const flat = flatten(document, schema ?? true);
  return branchesOf(document, flat)[0] ?? flat;
}

export function payloadSchemaOf({ responses }: Operation): Schema | undefined {
  return responses.find(({ success, contents }) => success && contents[0]?.kind === 'json')?.contents[0]?.payload;
}

function membersOfType(api: Api, shape: SchemaObject, type: string): string[] {
  return propertiesOf(shape).flatMap(([name, member]) => (typesOf(shapeOf(api, member)).includes(type) ? name : []));
}

/** The schema of what `recordOf` gives. */
export function recordSchemaOf(api: Api, operation: Operation): Schema | undefined {
  const payload = payloadSchemaOf(operation);
  if (operation.envelope) return payload;
  const shape = shapeOf(api, payload);
  const wrapper = wrapperAmong(Object.keys(shape.properties ?? {}), membersOfType(api, shape, 'object'), operation);
  return wrapper === undefined ? payload : own(shape.properties, wrapper);
}

/** Where a payload holds a list of records, if it is a list and not a record that has one. */
export function listPlaceIn(api: Api, schema: Schema | undefined, path: string, depth = 0): Pointer | undefined {
  const shape = shapeOf(api, schema);
  if (typesOf(shape).includes('array')) return typesOf(shape).includes('object') ? undefined : '';
  const names = Object.keys(shape.properties ?? {});
  if (depth > 1 || firstNamed(names, ['id'])) return undefined;
  const lists = membersOfType(api, shape, 'array').filter((name) => !ABOUT_THE_REPLY.test(plainName(name)));
  const noun = stemOf(path.split('/').findLast(Boolean) ?? '');
  const list =
    firstNamed(lists, WRAPPERS) ??
    lists.find((name) => stemOf(name) === noun) ??
    (lists.length === 1 ? lists[0] : undefined);
  if (list !== undefined) return toPointer([list]);
  const wrapper = firstNamed(names, [...WRAPPERS, 'embedded']);
  const inner = wrapper === undefined ? undefined : listPlaceIn(api, own(shape.properties, wrapper), path, depth + 1);
  return inner === undefined ? undefined : toPointer([wrapper as string]) + inner;
}
