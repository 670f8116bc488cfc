import { isJsonObject } from '../../templates/runtime/values/json.js';
import type { NamePool } from './names.js';
import type { DocumentNode } from './node.js';
import { resolveRef, subschemas } from './schema-walk.js';
import type { Document, NamedSchema, Schema, SchemaObject } from './types.js';

export function readNamedSchemas(root: DocumentNode, pool: NamePool): NamedSchema[] {
  const entries = root.get('components').get('schemas').entries();
  const names = pool.claimAll(entries.map(([key]) => key));
  const schemas = entries.map(([, { value }]): Schema => (isJsonObject(value) ? value : value !== false));
  const directional = directionalSchemas(root.document, schemas);
  return entries.map(([key], index) => {
    const name = names[index] as string;
    const schema = schemas[index] as Schema;
    return { key, name, requestName: directional.has(schema) ? pool.claim(`${name}Input`) : name, schema };
  });
}

/** The schemas from which a `readOnly` or `writeOnly` can be reached. Iterating a Set visits what is added to it. */
function directionalSchemas(document: Document, roots: Schema[]): Set<Schema> {
  const reachable = new Set(roots);
  const parents = new Map<Schema, Schema[]>();
  const directional = new Set<Schema>();
  for (const candidate of reachable) {
    if (!isJsonObject(candidate)) continue;
    const schema: SchemaObject = candidate;
    if (schema.readOnly === true || schema.writeOnly === true) directional.add(schema);
    const children = subschemas(schema);
    if (typeof schema.$ref === 'string') children.push(resolveRef(document, schema.$ref));
    for (const child of children) {
      reachable.add(child);
      const known = parents.get(child);
      if (known) known.push(schema);
      else parents.set(child, [schema]);
    }
  }
  for (const schema of directional) for (const parent of parents.get(schema) ?? []) directional.add(parent);
  return directional;
}

/** Names marked `x-sensitive` or `format: password` anywhere in the document, in order. */
export function readSensitiveNames(document: Document): string[] {
  const isSensitive = (value: unknown, depth = 0): boolean => {
    if (!isJsonObject(value) || depth > 8) return false;
    if (value['x-sensitive'] === true || value.format === 'password') return true;
    const target = typeof value.$ref === 'string' ? resolveRef(document, value.$ref) : undefined;
    return [target, value.allOf, value.anyOf, value.oneOf, value.items, value.schema]
      .flat()
      .some((part) => isSensitive(part, depth + 1));
  };
  const names = new Set<string>();
  const pending = new Set<object>([document]);
  for (const value of pending) {
    for (const child of Object.values(value)) if (typeof child === 'object' && child) pending.add(child);
    if (!isJsonObject(value)) continue;
    const isParameter = typeof value.name === 'string' && typeof value.in === 'string';
    if (isParameter && isSensitive(value)) names.add(String(value.name));
    for (const members of [value.properties, value.headers].filter(isJsonObject)) {
      for (const [name, member] of Object.entries(members)) if (isSensitive(member)) names.add(name);
    }
  }
  return [...names].sort();
}
