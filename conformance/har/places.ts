import { listOf, resolveRef } from '../../scripts/model/schema-walk.js';
import type { Api, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';

/** A schema, with the way to it from its operation. The way leads through `$ref`s, so that marks on it count. */
export interface Place<Kind = Schema> {
  schema: Kind;
  pointer: Pointer;
}

/** The schemas that judge one value. Of a union, those are the members that take it, or all of them if none does. */
export function applying(api: Api, given: Place[], takes: (schema: Schema) => boolean): Place<SchemaObject>[] {
  const places = new Map<SchemaObject, Pointer>();
  const add = (schema: Schema | undefined, pointer: Pointer): void => {
    if (!isJsonObject(schema) || places.has(schema)) return;
    const rules: SchemaObject = schema;
    places.set(rules, pointer);
    if (typeof rules.$ref === 'string') add(resolveRef(api.document, rules.$ref), pointer);
    for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
      const members = [...listOf(rules[keyword]).entries()];
      const taking = keyword === 'allOf' ? members : members.filter(([, member]) => takes(member));
      for (const [index, member] of taking.length > 0 ? taking : members) add(member, `${pointer}/${keyword}/${index}`);
    }
    const branch = rules.if === undefined ? undefined : takes(rules.if as Schema) ? 'then' : 'else';
    if (branch) add(rules[branch] as Schema | undefined, `${pointer}/${branch}`);
  };
  for (const { schema, pointer } of given) add(schema, pointer);
  return [...places].map(([schema, pointer]) => ({ schema, pointer }));
}

/** The schemas that some schemas hold under these keys. */
export function partsOf(places: Place[], ...keys: (string | number)[]): Place[] {
  const path = toPointer(keys);
  return places.flatMap(({ schema, pointer }) => {
    const part = valueAt(schema, path);
    return isJsonObject(part) ? [{ schema: part, pointer: pointer + path }] : [];
  });
}
