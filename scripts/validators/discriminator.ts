import { isJsonObject } from '../../templates/runtime/values/json.js';
import { resolveRef } from '../model/schema-walk.js';
import type { Schema, SchemaObject } from '../model/types.js';
import type { SchemaGraph } from './schema-graph.js';

export interface TaggedUnion {
  keyword: 'oneOf' | 'anyOf';
  property: string;
  /** Null has no tag, so it passes when the union or a branch has that type. */
  nullable: boolean;
  /** `position` is the branch's place in the union's list. */
  branches: { tags: string[]; schema: SchemaObject; position: number }[];
}

/** Which tags choose which branch of a union, or `undefined` when the tag alone cannot decide. */
export function readTaggedUnion(union: SchemaObject, graph: SchemaGraph): TaggedUnion | undefined {
  const keyword = union.oneOf ? 'oneOf' : 'anyOf';
  const members = union[keyword];
  const property = union.discriminator?.propertyName;
  if (typeof property !== 'string' || !Array.isArray(members) || !members.every(isJsonObject)) return undefined;

  const mapping = Object.entries(union.discriminator?.mapping ?? {});
  const targetOf = (reference: unknown): Schema => resolveRef(graph.document, String(reference));
  const objects = members.filter(({ type }) => String(type) !== 'null');
  const nullable = objects.length < members.length || [union.type].flat().includes('null');
  const branches = objects.map((schema) => {
    const target = schema.$ref ? targetOf(schema.$ref) : schema;
    const tags = mapping.filter(([, reference]) => targetOf(reference) === target).map(([tag]) => tag);
    const position = members.indexOf(schema);
    return { schema, position, tags: tags.length > 0 ? tags : impliedTags(schema, property, graph) };
  });

  const tags = branches.flatMap((branch) => branch.tags);
  const decides =
    tags.length > 0 && new Set(tags).size === tags.length && branches.every(({ tags }) => tags.length > 0);
  return decides ? { keyword, property, nullable, branches } : undefined;
}

/** A branch that the mapping leaves out goes by the values that it allows, or else by its name. */
function impliedTags(branch: SchemaObject, property: string, graph: SchemaGraph): string[] {
  const lists = graph
    .propertySchemas(branch, property)
    .map((part) => (part.const === undefined ? part.enum : [part.const]))
    .filter((list) => Array.isArray(list));
  if (lists[0]) {
    const allowed = lists[0].filter((value) => lists.every((list) => list.includes(value)));
    return allowed.every((value) => typeof value === 'string') ? allowed : [];
  }
  const name = /^#\/components\/schemas\/([\w.-]+)$/.exec(String(branch.$ref))?.[1];
  return name ? [name] : [];
}
