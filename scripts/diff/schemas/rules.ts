import { matchBy, type Pair, pick, rolesOf, SIDES } from '../change.js';
import { all, type Formula, type JsonType, not, ofType, only } from '../logic/formula.js';
import { declaredNames, type Shape } from '../logic/shapes.js';
import type { Match, Visit } from './site.js';
import { capital, quoted, subjectAt } from './wording.js';

/** Keywords that say one thing together. */
const FAMILIES = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
  ['enum', 'const'],
  ['contains', 'minContains', 'maxContains'],
  ['if', 'then', 'else'],
  ['members', 'anyOf', 'oneOf'],
];
/** Judged at the site itself, or at a part of the value. */
const JUDGED_ELSEWHERE = ['type', 'oneOf', 'required', 'discriminator'];

const familyOf = (keyword: string): string[] => FAMILIES.find((family) => family.includes(keyword)) ?? [keyword];

function isOwnRule({ kind, origin }: Formula): boolean {
  const isOfPart = kind === 'field' || kind === 'items' || (kind === 'fields' && origin?.keyword !== 'propertyNames');
  return !!origin && !isOfPart && !JUDGED_ELSEWHERE.includes(origin.keyword);
}

/** Compares the rules that judge the value itself, one family of keywords at a time. */
export function compareRules(visit: Visit, match: Match, types: JsonType[]): void {
  const titleOf = ({ origin }: Formula): string => familyOf(origin?.keyword ?? '')[0] as string;
  const own = pick(match.shapes, ({ rules }) => rules.filter(isOwnRule));
  for (const title of new Set([...own.before, ...own.after].map(titleOf))) {
    const rules = pick(own, (list) => list.filter((rule) => titleOf(rule) === title));
    const victims = victimsOf(visit, match, types, rules);
    if (!victims) continue;
    const side = rules.after.length > 0 ? 'after' : 'before';
    const { origin } = rules[side][0] as Formula;
    const { name, at, namesSchema } = subjectAt(visit.site, side, origin?.pointer);
    const { before, after } = pick(rules, (list) => written(list, familyOf(title)));
    const message =
      before === after
        ? `What \`${title}\` of ${name} refers to has changed.`
        : `\`${title === 'members' ? 'anyOf' : title}\` of ${name} was ${before} and is ${after}.`;
    const place = { namesSchema, at: { side: at.side, pointer: `${at.pointer}/${origin?.keyword}` } };
    // A union that was too large to open may hide a lost field.
    visit.edit({
      rule: 'schema-constraint-changed',
      message,
      ...place,
      victims,
      verdict: title === 'members' ? 'unproven' : undefined,
    });
  }
  if (types.includes('object')) compareRequired(visit, match);
}

/** The values that the reader's rules refuse, or `undefined` when both lists of rules come to the same. */
function victimsOf(
  { direction, solver }: Visit,
  match: Match,
  types: JsonType[],
  rules: Pair<Formula[]>,
): Formula | undefined {
  const { removed, added } = matchBy(rules, ({ key }) => key);
  if (removed.length + added.length === 0) return undefined;
  const changed = rolesOf({ before: removed, after: added }, direction);
  const { sent, taken } = rolesOf(match.shapes, direction);
  const escapes = ({ rules }: Shape, other: Formula[]): boolean =>
    solver.find(ofType(...types), ...rules, not(all(other))) !== 'none';
  return escapes(sent, changed.taken) || escapes(taken, changed.sent)
    ? all([match.exposed, not(all(changed.taken))])
    : undefined;
}

function written(rules: Formula[], family: string[]): string {
  const texts = rules.flatMap(({ origin }) =>
    family
      .filter((keyword) => origin?.schema[keyword] !== undefined)
      .map((keyword) => `${keyword === family[0] ? '' : `\`${keyword}\` `}${quoted(origin?.schema[keyword])}`),
  );
  return [...new Set(texts)].join(' with ') || 'not set';
}

function compareRequired(visit: Visit, match: Match): void {
  const { site, direction, edit } = visit;
  const declared = pick(match.shapes, declaredNames);
  const required = pick(match.shapes, ({ rules }) => [
    ...new Map(only('has', rules).map((rule) => [rule.name, rule])).values(),
  ]);
  const { removed, added } = matchBy(required, ({ name }) => name);
  // A field that is gone is reported as gone.
  const freed = removed.filter(({ name }) => declared.after.includes(name) || !declared.before.includes(name));
  for (const [side, rules, verb] of [
    ['before', freed, 'removed'],
    ['after', added, 'added'],
  ] as const) {
    if (rules.length === 0) continue;
    const { name, ...place } = subjectAt(site, side, rules[0]?.origin?.pointer);
    const message = `${capital(name)} ${side === 'after' ? 'now' : 'no longer'} requires ${rules.map((rule) => `\`${rule.name}\``).join(', ')}.`;
    const isDemand = rolesOf(SIDES, direction).taken === side;
    const victims = isDemand ? all([match.exposed, not(all(rules))]) : undefined;
    edit({ rule: `required-properties-${verb}`, message, ...place, victims });
  }
}
