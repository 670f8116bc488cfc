import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { listOf, propertiesOf } from '../../model/schema-walk.js';
import type { SchemaObject } from '../../model/types.js';
import { readPattern } from '../../validators/patterns.js';
import {
  ANYTHING,
  all,
  among,
  any,
  atom,
  type Formula,
  field,
  has,
  implies,
  NOTHING,
  not,
  ofType,
  type Role,
} from '../logic/formula.js';
import type { Rule } from './assertions.js';

/** A schema that is being read, and the ways to read what it holds. */
export interface Reading {
  schema: SchemaObject;
  role: Role;
  /** The `readOnly` fields of a request, or the `writeOnly` ones of a reply. */
  behind: ReadonlySet<string>;
  /** The schema under these keys, which judges a part of the value. */
  part(...keys: (string | number)[]): Formula;
  /** The schema under these keys, which judges the same value. */
  same(...keys: (string | number)[]): Formula;
}

const keysOf = (map: unknown): string[] => (isJsonObject(map) ? Object.keys(map) : []);

/** A schema that allows all means what its absence means. */
export const saysSomething = (schema: unknown): boolean => schema === false || keysOf(schema).length > 0;

function matching(source: string): Formula {
  const pattern = readPattern(source);
  return pattern ? atom({ kind: 'pattern', pattern }) : NOTHING;
}

/** True of the names that `properties` or `patternProperties` cover. */
export function coveredNames(schema: SchemaObject): Formula {
  return any([among(keysOf(schema.properties)), ...keysOf(schema.patternProperties).map(matching)]);
}

export function objectRules({ schema, role, behind, part }: Reading): Rule[] {
  const fields = (keyword: string, names: Formula, value: Formula): Rule => [
    keyword,
    atom({ kind: 'fields', names, value }),
  ];
  const rules = propertiesOf(schema).map(([name]): Rule => {
    if (!behind.has(name)) return ['properties', field(name, part('properties', name))];
    return ['behind', field(name, role === 'sent' ? NOTHING : ANYTHING)];
  });
  for (const source of keysOf(schema.patternProperties))
    rules.push(fields('patternProperties', matching(source), part('patternProperties', source)));
  if (saysSomething(schema.additionalProperties))
    rules.push(fields('additionalProperties', not(coveredNames(schema)), part('additionalProperties')));
  if (saysSomething(schema.propertyNames)) rules.push(fields('propertyNames', not(part('propertyNames')), NOTHING));
  return rules;
}

export function arrayRules({ schema, part }: Reading): Rule[] {
  const rules = listOf(schema.prefixItems).map(
    (_, from): Rule => ['prefixItems', atom({ kind: 'items', from, to: from + 1, value: part('prefixItems', from) })],
  );
  if (saysSomething(schema.items))
    rules.push(['items', atom({ kind: 'items', from: rules.length, to: Infinity, value: part('items') })]);
  if (schema.contains === undefined) return rules;
  const count = (limit: unknown, isUpper: boolean): Rule => [
    'contains',
    atom({ kind: 'count', value: part('contains'), limit: Number(String(limit)), isUpper }),
  ];
  rules.push(count(schema.minContains ?? 1, false));
  return schema.maxContains === undefined ? rules : [...rules, count(schema.maxContains, true)];
}

export const withField = (name: string): Formula => all([ofType('object'), has(name)]);

export function conditionRules({ schema, same }: Reading): Rule[] {
  const rules = keysOf(schema.dependentSchemas).map(
    (name): Rule => ['dependentSchemas', implies(withField(name), same('dependentSchemas', name))],
  );
  if (schema.not !== undefined) rules.push(['not', { kind: 'not', of: same('not'), key: `!${same('not').key}` }]);
  if (schema.if === undefined) return rules;
  if (schema.then !== undefined) rules.push(['if', implies(same('if'), same('then'))]);
  if (schema.else !== undefined) rules.push(['if', any([same('if'), same('else')])]);
  return rules;
}
