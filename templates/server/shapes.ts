import { flatten, listOf, propertiesOf, typesOf } from '../../scripts/model/schema-walk.js';
import type { Document, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { Shape } from '../runtime/server/contracts/definition.js';
import { groupByName } from '../runtime/server/input/coerce.js';
import { isJsonObject } from '../runtime/values/json.js';

// Schemas can be cyclic, or share parts so that their tree is far larger than their text.
const MAX_NODES = 2000;
const MAX_REPEATS = 3;

/** How to read a value of this schema from text, or nothing when it is a plain string. */
export function shapeOf(document: Document, schema: Schema): Shape | undefined {
  const root: Shape = {};
  const pending: { shape: Shape; schemas: Schema[]; above: Schema[] }[] = [
    { shape: root, schemas: [schema], above: [] },
  ];
  // Breadth first, so that only the deepest values are left as text when the budget runs out.
  for (const [index, { shape, schemas, above }] of pending.entries()) {
    const isRepeated = (each: Schema): boolean => above.filter((other) => other === each).length >= MAX_REPEATS;
    if (index >= MAX_NODES || schemas.some(isRepeated)) continue;
    const child = (children: Schema[]): Shape => {
      const next = { shape: {}, schemas: children, above: [...above, ...schemas] };
      pending.push(next);
      return next.shape;
    };
    const branches = schemas.flatMap((each) => branchesOf(document, each, new Set()));
    Object.assign(shape, describe(branches, child));
  }
  return Object.keys(root).length > 0 ? root : undefined;
}

/** The schema and the members of its unions. */
function branchesOf(document: Document, schema: Schema, seen: Set<Schema>): SchemaObject[] {
  if (seen.has(schema)) return [];
  seen.add(schema);
  const flat = flatten(document, schema);
  const members = [...listOf(flat.oneOf), ...listOf(flat.anyOf)];
  return [flat, ...members.flatMap((member) => branchesOf(document, member, seen))];
}

function describe(branches: SchemaObject[], child: (schemas: Schema[]) => Shape): Shape {
  const having = (...types: string[]): SchemaObject[] =>
    branches.filter((branch) => typesOf(branch).some((type) => types.includes(type)));
  const strings = having('string');
  // Where any string will do, "17" is taken at its word.
  const isText = strings.some((each) =>
    [each.enum, each.const, each.pattern, each.format].every((rule) => rule === undefined),
  );
  const shape: Shape = {};
  if (!isText && having('number', 'integer', 'bigint').length > 0) shape.number = true;
  if (!isText && having('boolean').length > 0) shape.boolean = true;
  const takesEmptyText = isText && strings.some(({ minLength }) => !minLength);
  if (!takesEmptyText && having('null').length > 0) shape.null = true;
  if (strings.some(({ format }) => format === 'binary')) shape.file = true;

  const arrays = having('array');
  if (arrays.length > 0)
    shape.items = child(arrays.flatMap((each) => [...listOf(each.prefixItems), each.items ?? true]));
  const objects = having('object');
  if (objects.length > 0) {
    const properties = groupByName(objects.flatMap(propertiesOf));
    shape.properties = Object.fromEntries([...properties].map(([name, schemas]) => [name, child(schemas)]));
    const others = objects.flatMap(otherProperties);
    if (others.length > 0) shape.rest = child(others);
  }
  const hasScalar = having('string', 'number', 'integer', 'boolean').length > 0;
  if (hasScalar && (shape.items || shape.properties)) shape.orScalar = true;
  return shape;
}

function otherProperties({ additionalProperties, patternProperties }: SchemaObject): Schema[] {
  const patterned = isJsonObject(patternProperties) ? Object.values(patternProperties) : [];
  return additionalProperties ? [...patterned, additionalProperties] : patterned;
}
