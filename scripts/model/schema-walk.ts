import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, setOwn, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Document, Schema, SchemaObject } from './types.js';

/** The JSON Pointer in a local `$ref`. */
export function refPointer(ref: string): Pointer {
  try {
    return decodeURIComponent(ref.slice(1));
  } catch {
    return ref.slice(1);
  }
}

/** What a local `$ref` points at. A reference that is no pointer into the document gives the schema that allows all. */
export function resolveRef(document: Document, ref: string): Schema {
  const target = ref.startsWith('#/') ? valueAt(document, refPointer(ref)) : undefined;
  return typeof target === 'boolean' || isJsonObject(target) ? target : true;
}

export function listOf<Item>(value: Item[] | undefined): Item[] {
  return Array.isArray(value) ? value : [];
}

export function propertiesOf(schema: SchemaObject): [string, Schema][] {
  return isJsonObject(schema.properties) ? Object.entries(schema.properties) : [];
}

/**
 * One object that merges a schema with its `$ref` and `allOf`. Properties, items and `required` add up;
 * for any other keyword the nearest and last value wins. It describes a schema and is not meant for validation.
 */
export function flatten(document: Document, schema: Schema): SchemaObject {
  const merged: SchemaObject = {};
  const seen = new Set<Schema>();
  const add = (part: Schema): void => {
    if (!isJsonObject(part) || seen.has(part)) return;
    seen.add(part);
    const { $ref, allOf, properties: _properties, required, items, ...rest } = part as SchemaObject;
    if (typeof $ref === 'string') add(resolveRef(document, $ref));
    for (const member of listOf(allOf)) add(member);
    for (const [keyword, value] of Object.entries(rest)) setOwn(merged, keyword, value);
    if (Array.isArray(required)) merged.required = [...new Set([...listOf(merged.required), ...required])];
    if (items !== undefined) merged.items = both(merged.items, items);
    for (const [name, property] of propertiesOf(part)) {
      merged.properties ??= {};
      setOwn(merged.properties, name, both(ownProperty(merged, name), property));
    }
  };
  add(schema);
  return merged;
}

function both(first: Schema | undefined, second: Schema): Schema {
  return first === undefined ? second : { allOf: [first, second] };
}

function ownProperty(schema: SchemaObject, name: string): Schema | undefined {
  return schema.properties && Object.hasOwn(schema.properties, name) ? schema.properties[name] : undefined;
}

/** The values that `const` or `enum` lists. */
export function constantsOf(schema: SchemaObject): unknown[] {
  return schema.const === undefined ? listOf(schema.enum) : [schema.const];
}

/** The types that a schema declares, or else those that its other keywords imply. */
export function typesOf(schema: SchemaObject): string[] {
  if (schema.type !== undefined) return [schema.type].flat();
  const constants = constantsOf(schema);
  if (constants.length > 0) return constants.map((value) => (value === null ? 'null' : typeof value));
  if (schema.properties || isJsonObject(schema.additionalProperties)) return ['object'];
  return schema.items || schema.prefixItems ? ['array'] : [];
}

/** The schema of the value at a pointer, or `undefined` when no such field is declared. A number selects an item. */
export function schemaAt(document: Document, schema: Schema, pointer: Pointer): Schema | undefined {
  let current: Schema | undefined = schema;
  for (const key of pointerKeys(pointer)) {
    if (current === undefined) break;
    current = childSchema(document, current, key, new Set());
  }
  return current;
}

function childSchema(document: Document, schema: Schema, key: string, seen: Set<Schema>): Schema | undefined {
  if (seen.has(schema)) return undefined;
  seen.add(schema);
  const flat = flatten(document, schema);
  const own = ownProperty(flat, key) ?? (/^\d+$/.test(key) ? flat.items : undefined);
  if (own !== undefined) return own;
  const found = [...listOf(flat.oneOf), ...listOf(flat.anyOf)]
    .map((branch) => childSchema(document, branch, key, seen))
    .filter((child) => child !== undefined);
  return found.length > 1 ? { anyOf: found } : found[0];
}

/** The schemas written directly inside one that shape its values. */
export function subschemas(schema: SchemaObject): Schema[] {
  const patterned = isJsonObject(schema.patternProperties) ? Object.values(schema.patternProperties) : [];
  return [
    ...propertiesOf(schema).map(([, property]) => property),
    ...patterned,
    ...[schema.allOf, schema.anyOf, schema.oneOf, schema.prefixItems].flatMap(listOf),
    ...[schema.items, schema.additionalProperties].filter((child) => child !== undefined),
  ];
}
