import { flatten, propertiesOf, refPointer, schemaAt } from '../../scripts/model/schema-walk.js';
import type { Api, Operation, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { ParameterLocation, Pointer } from '../../templates/runtime/conventions.js';
import type { Issue } from '../../templates/runtime/validation/check.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setValueAt, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { isIdName } from '../inference/names.js';
import { resourceWrittenBy } from '../inference/resources.js';
import { sourcesFor } from '../inference/sources.js';
import { shapeOf } from '../inference/wrappers.js';
import { copyOf, sampleOf } from './sample.js';
import { issuesIn } from './schema-issues.js';

/** One place in a request that holds a value: a parameter, the body, or anything inside the body. */
export interface Field {
  location: ParameterLocation | 'body';
  /** A parameter's name, or the way to a value in the body. */
  keys: string[];
  /** As a report names it: `body items.0.quantity`. */
  title: string;
  schema: Schema;
  shape: SchemaObject;
  required: boolean;
  /** It holds an id or a cursor, so that a made-up value is rightly refused. */
  namesRecord: boolean;
  pointer: Pointer;
}

const MAX_DEPTH = 4;

export function fieldsOf(api: Api, operation: Operation): Field[] {
  const { parameters, body, paging } = operation;
  const fields = parameters
    .filter(({ managed }) => !managed)
    .map(({ in: location, name, schema, required, pointer }): Field => {
      const isCursor = paging?.style === 'cursor' && paging.cursorParam === name;
      const namesRecord =
        location === 'path' || isCursor || isIdName(name) || sourcesFor(api, operation, location, name).length > 0;
      return {
        location,
        keys: [name],
        title: `${location} ${name}`,
        schema,
        shape: shapeOf(api, schema),
        required,
        namesRecord,
        pointer,
      };
    });
  const ownId = resourceWrittenBy(api, operation)?.id;
  const add = (schema: Schema, keys: string[], required: boolean, place: Pointer, above: unknown[]): void => {
    const shape = shapeOf(api, schema);
    const ref = isJsonObject(schema) ? schema.$ref : undefined;
    if (
      shape.readOnly ||
      toPointer(keys) === operation.idempotency?.field ||
      keys.length > MAX_DEPTH ||
      (ref && above.includes(ref))
    )
      return;
    const pointer = typeof ref === 'string' ? refPointer(ref) : place;
    const inBody = toPointer(keys);
    const namesRecord = (inBody === ownId && isIdName(inBody)) || sourcesFor(api, operation, 'body', inBody).length > 0;
    const title = keys.length === 0 ? 'the body' : `body ${keys.join('.')}`;
    fields.push({ location: 'body', keys, title, schema, shape, required, namesRecord, pointer });
    if (shape.items !== undefined) add(shape.items, [...keys, '0'], true, `${pointer}/items`, [...above, ref]);
    for (const [name, member] of propertiesOf(shape))
      add(member, [...keys, name], shape.required?.includes(name) ?? false, pointer + toPointer(['properties', name]), [
        ...above,
        ref,
      ]);
  };
  const content = body?.contents[0];
  if (content && ['json', 'form', 'multipart'].includes(content.kind))
    add(content.schema, [], true, `${content.pointer}/schema`, []);
  return fields;
}

/** Whether the field, or one inside it, names a record. */
export function holdsRecord(field: Field, all: Field[]): boolean {
  return all.some(
    (each) =>
      each.namesRecord &&
      each.location === field.location &&
      field.keys.every((key, index) => each.keys[index] === key),
  );
}

export function valueOfField(draft: Draft, { location, keys }: Field): unknown {
  return valueAt(draft[location], toPointer(keys));
}

/** `undefined` takes the field out. Parents that the draft lacks are filled in with samples. */
export function withValue(api: Api, draft: Draft, { location, keys }: Field, value: unknown): Draft {
  if (location !== 'body') return { ...draft, [location]: { ...draft[location], [keys[0] as string]: value } };
  const schema = draft.operation.body?.contents[0]?.schema ?? true;
  let body = copyOf(draft.body);
  for (let length = 0; length < keys.length; length++) {
    const place = toPointer(keys.slice(0, length));
    const parent = valueAt(body, place);
    if (isJsonObject(parent) || Array.isArray(parent)) continue;
    const { example: _, ...shape } = flatten(api.document, schemaAt(api.document, schema, place) ?? true);
    const sample = sampleOf(api.document, { ...shape, default: undefined });
    body = setValueAt(body, place, typeof sample === 'object' ? sample : {});
  }
  body = setValueAt(body, toPointer(keys), copyOf(value));
  const parent = valueAt(body, toPointer(keys.slice(0, -1)));
  if (value === undefined && keys.length > 0) {
    if (Array.isArray(parent)) parent.shift();
    else Reflect.deleteProperty(parent as object, keys.at(-1) as string);
  }
  return { ...draft, body };
}

export function bodyIssues(api: Api, { operation, body }: Draft): Issue[] {
  const content = operation.body?.contents[0];
  return content && body !== undefined ? issuesIn(api, content.schema, 'request', body) : [];
}
