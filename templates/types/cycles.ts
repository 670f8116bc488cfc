import { listOf, resolveRef } from '../../scripts/model/schema-walk.js';
import type { Document, Schema, SchemaObject } from '../../scripts/model/types.js';
import { isJsonObject } from '../runtime/values/json.js';

/**
 * Whether `from` leads to `to` with no object or array between. TypeScript refuses an alias that does so to itself.
 * With `unionsOnly`, a reference counts only where it is a member of a union.
 */
export function leadsDirectlyTo(document: Document, from: Schema, to: Schema, unionsOnly: boolean): boolean {
  const reached = new Set<Schema>([from]);
  const visit = (candidate: Schema, inUnion: boolean): void => {
    if (!isJsonObject(candidate)) return;
    const schema: SchemaObject = candidate;
    if (typeof schema.$ref === 'string' && (inUnion || !unionsOnly)) reached.add(resolveRef(document, schema.$ref));
    for (const member of listOf(schema.allOf)) visit(member, false);
    for (const member of [...listOf(schema.oneOf), ...listOf(schema.anyOf)]) visit(member, true);
  };
  for (const schema of reached) visit(schema, false);
  return reached.has(to);
}
