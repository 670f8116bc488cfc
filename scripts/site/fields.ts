import { flatten, listOf } from '../model/schema-walk.js';
import type { Api, Endpoint, Schema } from '../model/types.js';

const MAX_DEPTH = 4;
const MAX_FIELDS = 300;

export interface Field {
  /** Such as `query`, `body` or `reply`. */
  place: string;
  /** With those of the objects around it: `card.expiryYear`. */
  name: string;
  type: string;
  required: boolean;
  description: string;
}

/** The parameters, and the fields of the request and of its successes, outermost first. */
export function fieldsOf({ document }: Api, { parameters, body, responses }: Endpoint): Field[] {
  const typeOf = (schema: Schema): string => [flatten(document, schema).type ?? []].flat().join(' or ');
  const fields = new Map<string, Field>();
  for (const { in: place, name, schema, required, description = '' } of parameters) {
    fields.set(`${place} ${name}`, { place, name, type: typeOf(schema), required, description });
  }
  const replies = responses.filter(({ success }) => success).flatMap(({ contents }) => contents);
  const queue = [
    ...(body?.contents ?? []).map(({ schema }) => ({ place: 'body', prefix: '', schema, depth: 0 })),
    ...replies.map(({ schema }) => ({ place: 'reply', prefix: '', schema, depth: 0 })),
  ];
  for (const { place, prefix, schema, depth } of queue) {
    if (fields.size >= MAX_FIELDS || queue.length > 10 * MAX_FIELDS) break;
    const flat = flatten(document, schema);
    const inside = (member: Schema, name = ''): unknown =>
      depth < MAX_DEPTH && queue.push({ place, prefix: prefix + name, schema: member, depth: depth + 1 });
    for (const member of [flat.items ?? [], listOf(flat.oneOf), listOf(flat.anyOf)].flat()) inside(member);
    for (const [key, member] of Object.entries(flat.properties ?? {})) {
      const name = prefix + key;
      const description = String(flatten(document, member).description ?? '');
      const required = listOf(flat.required).includes(key);
      fields.set(`${place} ${name}`, { place, name, type: typeOf(member), required, description });
      inside(member, `${key}.`);
    }
  }
  return [...fields.values()];
}
