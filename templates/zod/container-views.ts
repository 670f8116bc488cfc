import type { Rules } from '../../scripts/validators/assertions.js';
import { readPattern } from '../../scripts/validators/patterns.js';
import { literal, quote } from '../source-text.js';
import { call, method, type View, withChecks } from './view-nodes.js';

export const ARRAY_KEYWORDS = ['items', 'prefixItems', 'contains', 'minItems', 'maxItems', 'uniqueItems'];
export const OBJECT_KEYWORDS = `properties required additionalProperties patternProperties propertyNames minProperties
  maxProperties dependentRequired dependentSchemas unevaluatedProperties`.split(/\s+/);

/** Makes the view of a schema inside this one. */
type ViewOf = (rules: Rules) => View;

export const rulesIn = (value: unknown): Rules[] => [value ?? []].flat() as Rules[];
const entriesOf = <Value = Rules>(map: unknown): [string, Value][] => Object.entries(map ?? {});
const allowsAll = (rules: unknown): boolean => Object.keys(rules ?? {}).length === 0;

export function arrayView(rules: Rules, viewOf: ViewOf): View {
  const { items = {}, contains, minItems, maxItems, minContains = 1, maxContains } = rules;
  const prefix = rulesIn(rules.prefixItems);
  let view = call('z.array', viewOf(prefix.length > 0 ? {} : (items as Rules)));
  if (minItems !== undefined) view = method(view, 'min', String(minItems));
  if (maxItems !== undefined) view = method(view, 'max', String(maxItems));
  const checks = prefix.map((item, at) => call('rules.members', `(key) => key === '${at}'`, viewOf(item)));
  if (prefix.length > 0 && !allowsAll(items)) {
    checks.push(call('rules.members', `(key) => Number(key) >= ${prefix.length}`, viewOf(items as Rules)));
  }
  if (contains) {
    checks.push(call('rules.contains', viewOf(contains as Rules), literal({ min: minContains, max: maxContains })));
  }
  if (rules.uniqueItems) checks.push(call('rules.uniqueItems'));
  return withChecks(view, checks);
}

/** The source of a test for the keys that none of these schemas names or matches. */
function isOtherKey(schemas: Rules[]): string {
  const names = schemas.flatMap(({ properties }) => entriesOf(properties).map(([name]) => name));
  const patterns = schemas.flatMap(({ patternProperties }) => entriesOf(patternProperties));
  const sources = patterns.map(([pattern]) => String(readPattern(pattern)));
  return `rules.otherKey(${literal([...new Set(names)])}, [${sources.join(', ')}])`;
}

/** A schema with all that may judge the same value, whether or not their branch is the one taken. */
function inPlace(rules: Rules): Rules[] {
  const branches = ['allOf', 'anyOf', 'oneOf', 'branches', 'if', 'then', 'else'].flatMap((key) => rulesIn(rules[key]));
  const dependent = entriesOf(rules.dependentSchemas).map(([, each]) => each);
  return [rules, ...[...branches, ...dependent].flatMap(inPlace)];
}

function keyChecks(rules: Rules, viewOf: ViewOf): View[] {
  const { additionalProperties, patternProperties, unevaluatedProperties, propertyNames } = rules;
  const members = (test: string, schema: unknown): View => call('rules.members', test, viewOf(schema as Rules));
  const checks = entriesOf(patternProperties).map(([pattern, schema]) =>
    members(`(key) => ${readPattern(pattern)}.test(key)`, schema),
  );
  if (!allowsAll(additionalProperties) && !isOwnCatchAll(rules)) {
    checks.push(members(isOtherKey([rules]), additionalProperties));
  }
  const judges = allowsAll(unevaluatedProperties) ? [] : inPlace(rules);
  const takesTheRest = (each: Rules): unknown =>
    each.call ?? each.additionalProperties ?? (each !== rules && each.unevaluatedProperties);
  if (judges.length > 0 && !judges.some(takesTheRest)) checks.push(members(isOtherKey(judges), unevaluatedProperties));
  if (propertyNames) checks.push(call('rules.keys', viewOf({ types: ['string'], ...propertyNames })));
  return checks;
}

/** Zod would find `constructor` on any object. hey-api prints the key `007` as 7, and stops at half a character. */
function fitsShape(name: string): boolean {
  const isRespelt = /^[\d.]/.test(name) && ![name, 'NaN'].includes(String(Number(name)));
  return !(name in Object.prototype || isRespelt || /\p{Cs}/u.test(name));
}

/** Whether the fields outside Zod's shape are just those that `additionalProperties` governs. */
function isOwnCatchAll({ properties, required, patternProperties }: Rules): boolean {
  const declared = Object.keys(properties ?? {});
  const isDeclared = (name: string): boolean => declared.includes(name);
  return !patternProperties && declared.every(fitsShape) && ((required ?? []) as string[]).every(isDeclared);
}

/** @param conditionOf Makes the view of a schema that judges this same object. */
export function objectView(rules: Rules, viewOf: ViewOf, conditionOf: ViewOf): View {
  const { minProperties, maxProperties } = rules;
  const required = (rules.required ?? []) as string[];
  const declared = new Map(entriesOf(rules.properties));
  const fields = [...new Set([...declared.keys(), ...required])].map((name): [string, View] => {
    const field = declared.get(name) ?? {};
    return [name, allowsAll(field) && required.includes(name) ? call('rules.present') : viewOf(field)];
  });
  const apart = fields
    .filter(([name]) => !fitsShape(name))
    .map(([name, field]) => call('rules.field', quote(name), field, String(required.includes(name))));
  const properties = Object.fromEntries(fields.filter(([name]) => fitsShape(name)));
  let view: View = { type: 'object', properties, required };
  const others = rules.additionalProperties as Rules;
  if (!allowsAll(others) && isOwnCatchAll(rules)) {
    view = others.never ? { ...view, 'x-object': 'strictObject' } : method(view, 'catchall', viewOf(others));
  }

  const dependents = [
    ...entriesOf<string[]>(rules.dependentRequired).map(([name, names]): [string, Rules] => [
      name,
      { required: names },
    ]),
    ...entriesOf(rules.dependentSchemas),
  ];
  const counts = literal({ min: minProperties, max: maxProperties });
  return withChecks(view, [
    ...apart,
    ...keyChecks(rules, viewOf),
    ...dependents.map(([name, needs]) => call('rules.withField', quote(name), conditionOf(needs))),
    ...(counts === '{}' ? [] : [call('rules.fieldCount', counts)]),
  ]);
}
