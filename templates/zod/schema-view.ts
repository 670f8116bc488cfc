/** Puts a schema's rules, as the validators read them, in the terms that hey-api turns into Zod without loss. */
import type { Rules } from '../../scripts/validators/assertions.js';
import { literal, quote } from '../source-text.js';
import { ARRAY_KEYWORDS, arrayView, OBJECT_KEYWORDS, objectView, rulesIn } from './container-views.js';
import { listedView, NUMBER_KEYWORDS, numberView, STRING_KEYWORDS, stringView } from './scalar-views.js';
import { call, method, union, type View, withChecks } from './view-nodes.js';

const KEYWORDS_BY_TYPE = {
  object: OBJECT_KEYWORDS,
  array: ARRAY_KEYWORDS,
  string: STRING_KEYWORDS,
  number: NUMBER_KEYWORDS,
};

const has = (rules: Rules, keywords: string[]): boolean => keywords.some((keyword) => rules[keyword] !== undefined);

/** Whether a schema gives its values a type. Any other only adds a condition, and becomes a check. */
function hasShape(rules: Rules): boolean {
  if (has(rules, ['never', 'call', 'types', 'enum', 'const', 'properties', 'items', 'tagged'])) return true;
  const isUnion = (branches: unknown): boolean => Array.isArray(branches) && branches.every(hasShape);
  return rulesIn(rules.allOf).some(hasShape) || isUnion(rules.anyOf) || isUnion(rules.oneOf);
}

function typeView(rules: Rules, type: string): View {
  if (type === 'object') return objectView(rules, viewOf, (needs) => conditionOf(needs, ['object']));
  if (type === 'array') return arrayView(rules, viewOf);
  if (type === 'string') return stringView(rules);
  if (type === 'file') return call('rules.file');
  return type === 'integer' || type === 'number' ? numberView(rules, type === 'integer') : { type };
}

/** A schema that only judges, where the value is known to have one of these types. */
function conditionOf(rules: Rules, types: unknown): View {
  return viewOf({ types, ...rules }, true);
}

/** What a schema says by itself: a shape, and checks for the keywords that the shape leaves out. */
function ownParts(rules: Rules, isCondition: boolean): { shape: View | undefined; checks: View[] } {
  const listed = listedView(rules);
  // As in our types, `properties` or `items` stand for a missing `type`.
  const implied = isCondition ? undefined : rules.properties ? ['object'] : rules.items ? ['array'] : undefined;
  const types = (rules.types ?? implied) as string[] | undefined;
  if (types && !listed) return { shape: union(types.map((type) => typeView(rules, type))), checks: [] };
  const checks = Object.entries(KEYWORDS_BY_TYPE)
    .filter(([, keywords]) => has(rules, keywords))
    .map(([type]) => call('rules.ifType', quote(type), typeView(rules, type)));
  return { shape: listed, checks };
}

export function viewOf(rules: Rules, isCondition = false): View {
  if (rules.never) return call('z.never');
  if (rules.call) return { $ref: rules.call };
  const inner = (member: Rules): View => viewOf(member, isCondition);
  const condition = (member: unknown): View => conditionOf((member ?? {}) as Rules, rules.types);
  const { shape, checks } = ownParts(rules, isCondition);

  const shapes: View[] = [];
  for (const member of rulesIn(rules.allOf)) {
    if (hasShape(member) && !isCondition) shapes.push(inner(member));
    else checks.push(call('rules.also', condition(member)));
  }
  if (rules.tagged) shapes.push(call('rules.tagged', literal(rules.tagged), rulesIn(rules.branches).map(inner)));
  for (const keyword of ['anyOf', 'oneOf'].filter((name) => rules[name])) {
    const branches = rulesIn(rules[keyword]);
    if (!branches.every(hasShape)) checks.push(call(`rules.${keyword}`, branches.map(condition)));
    else shapes.push(keyword === 'anyOf' ? union(branches.map(inner)) : call('z.xor', branches.map(inner)));
  }
  if (rules.not) checks.push(call('rules.not', condition(rules.not)));
  if (rules.if) checks.push(call('rules.when', ...[rules.if, rules.then, rules.else].map(condition)));

  if (shape && (shapes.length === 0 || has(rules, ['properties', 'items', 'enum', 'const']))) shapes.push(shape);
  else if (shape) checks.push(call('rules.also', shape));
  const [first = call('z.unknown'), ...others] = shapes;
  return withChecks(
    others.reduce((all, next) => method(all, 'and', next), first),
    checks,
  );
}
