import { equalityKey } from '../../../templates/runtime/validation/values.js';
import { own } from '../../../templates/runtime/values/pointer.js';
import { flatten, listOf } from '../../model/schema-walk.js';
import type { Document, Schema, SchemaObject } from '../../model/types.js';
import { readTaggedUnion } from '../../validators/discriminator.js';
import type { SchemaGraph } from '../../validators/schema-graph.js';
import { all, among, any, type Formula, field, has, not, ofType, type Source, type Union } from '../logic/formula.js';
import type { Reading } from './applicators.js';
import type { Rule } from './assertions.js';

export function unionRules({ schema, same }: Reading, source: Source, graph: SchemaGraph): Rule[] {
  const tagged = schema.discriminator && readTaggedUnion(schema, graph);
  return (['anyOf', 'oneOf'] as const).flatMap((keyword): Rule[] => {
    const members = listOf(schema[keyword]).map((_, position) => same(keyword, position));
    const union = (of: Formula[], marks: Union): Rule => ['members', { ...any(of), union: marks }];
    if (members.length === 0) return [];
    if (tagged?.keyword === keyword) {
      const { property, nullable, branches } = tagged;
      const origin = { ...source, keyword: 'discriminator' };
      const chosen = branches.map(({ tags, position }) => {
        const tag = [ofType('object'), has(property), field(property, among(tags))];
        return all([...tag.map((rule) => ({ ...rule, origin })), members[position] as Formula]);
      });
      return [union(nullable ? [...chosen, ofType('null')] : chosen, { kind: 'tagged' })];
    }
    if (keyword === 'anyOf') return [union(members, { kind: keyword })];
    const overlap = any(members.slice(0, -1).map((member, at) => all([member, any(members.slice(at + 1))])));
    if (isLoose(graph.document, listOf(schema.oneOf))) return [union(members, { kind: 'loose', overlap })];
    return [union(members, { kind: keyword, overlap }), [keyword, not(overlap)]];
  });
}

/** Whether the plainest value of one member is a value of another too, as when no member requires a field. */
function isLoose(document: Document, members: Schema[]): boolean {
  const objects = members
    .map((member) => flatten(document, member))
    .filter((flat) => flat.properties && !flat.oneOf && !flat.anyOf);
  const outline = ({ properties }: SchemaObject, name: string): string => {
    const { type, enum: values, const: value, pattern, required } = flatten(document, own(properties, name) ?? true);
    return equalityKey([type, values, value, pattern, required]);
  };
  const takes = (wide: SchemaObject, plain: SchemaObject): boolean =>
    listOf(wide.required).every((name) => listOf(plain.required).includes(name)) &&
    listOf(plain.required).every((name) =>
      own(wide.properties, name) ? outline(wide, name) === outline(plain, name) : wide.additionalProperties !== false,
    );
  return objects.some((plain) => objects.some((wide) => wide !== plain && takes(wide, plain)));
}
