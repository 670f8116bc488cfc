import { toPointer } from '../../../templates/runtime/values/pointer.js';
import { type Pair, pick, rolesOf } from '../change.js';
import { removalOf } from '../deprecation.js';
import { ANYTHING, all, among, atom, type Formula, field, has, not, ofType, only } from '../logic/formula.js';
import { rulesOfField } from '../logic/objects.js';
import { declaredNames, type Shape, shapesOf, unsentFields } from '../logic/shapes.js';
import { annotationsOf } from './annotations.js';
import type { Match, Visit } from './site.js';
import { subjectAt } from './wording.js';

const together = (formulas: Formula[]): Formula => (formulas.length === 1 ? (formulas[0] as Formula) : all(formulas));

/** @param spare The new alternatives that a field of a request may have moved to. */
export function compareFields(visit: Visit, match: Match, spare: Shape[]): void {
  const { shapes, exposed } = match;
  const { sent, taken } = rolesOf(shapes, visit.direction);
  const declared = pick(shapes, (shape) => new Set(declaredNames(shape)));
  const fields = pick(shapes, ({ rules }) => only('field', rules));
  const names = new Set([...fields.before, ...fields.after].map(({ name }) => name));
  const unsent = new Set(only('field', unsentFields(sent, declaredNames(taken))).map(({ name }) => name));

  for (const name of names) {
    const values = pick(shapes, ({ rules }) => together(rulesOfField(rules, name)));
    const isLost = declared.before.has(name) && !declared.after.has(name);
    if (isLost && !spare.some((shape) => declaredNames(shape).includes(name))) reportLoss(visit, match, name, values);
    else if (
      !unsent.has(name) &&
      (declared.after.has(name) === declared.before.has(name) || isRuled(taken, name, visit, values))
    )
      visit.descend(`.${name}`, values, (part) => all([exposed, not(field(name, not(part)))]));
    if (declared.before.has(name) || !declared.after.has(name)) continue;
    const { name: owner, ...place } = subjectAt(
      visit.site,
      'after',
      fields.after.find((each) => each.name === name)?.origin?.pointer,
    );
    const at =
      values.after.kind === 'schema' && values.after.pointer.startsWith(place.at.pointer)
        ? { ...place.at, pointer: values.after.pointer }
        : place.at;
    visit.edit({ rule: 'added', message: `Property \`${name}\` of ${owner} was added.`, ...place, at });
  }
  compareMaps(visit, match, [...names]);
}

/** Whether the reader limits a field that only one version declares. */
function isRuled(taken: Shape, name: string, { solver, direction }: Visit, values: Pair<Formula>): boolean {
  const roles = rolesOf(values, direction);
  return rulesOfField(taken.rules, name).length > 0 && solver.find(roles.sent, not(roles.taken)) !== 'none';
}

/** A server may ignore a field that it no longer takes, but the callers' code that names it no longer compiles. */
function reportLoss(
  { site, direction, edit }: Visit,
  { shapes, exposed }: Match,
  name: string,
  values: Pair<Formula>,
): void {
  const origin = only('field', shapes.before.rules).find((each) => each.name === name)?.origin;
  const { name: owner, at, namesSchema } = subjectAt(site, 'before', origin?.pointer);
  const [shape] = shapesOf(values.before);
  const { impact, rule, message } = removalOf(
    `Property \`${name}\` of ${owner}`,
    'property-removed',
    shape ? annotationsOf(shape) : {},
  );
  const isBehind = only('field', shapes.after.rules).some(
    (each) => each.name === name && each.origin?.keyword === 'behind',
  );
  const reason = isBehind
    ? message.replace(' was removed', ` became ${direction === 'request' ? 'read' : 'write'}-only`)
    : message;
  const place = { namesSchema, at: { ...at, pointer: at.pointer + toPointer(['properties', name]) } };
  const wasPromised = only('has', shapes.before.rules).some((each) => each.name === name);
  const refused = direction === 'request' ? field(name, values.after) : wasPromised ? has(name) : ANYTHING;
  const harm = { victims: all([exposed, not(refused)]), verdict: 'breaking', losesField: true } as const;
  edit({ rule, message: reason, ...place, ...(impact === 'breaking' && harm) });
}

/** The fields that have no name of their own, taken in the groups that either version makes of them. */
function compareMaps({ solver, descend }: Visit, { shapes, exposed }: Match, named: string[]): void {
  const maps = pick(shapes, ({ rules }) =>
    only('fields', rules).filter(({ origin }) => origin?.keyword !== 'propertyNames'),
  );
  for (const group of new Map([...maps.before, ...maps.after].map(({ names }) => [names.key, names])).values()) {
    const names = all([ofType('string'), group, not(among(named))]);
    const values = pick(maps, (list) =>
      together(list.filter((map) => solver.find(names, not(map.names)) === 'none').map(({ value }) => value)),
    );
    descend('.*', values, (part) => all([exposed, not(atom({ kind: 'fields', names, value: not(part) }))]));
  }
}

export function compareItems({ descend }: Visit, { shapes, exposed }: Match): void {
  const lists = pick(shapes, ({ rules }) => only('items', rules));
  const tail = Math.max(0, ...[...lists.before, ...lists.after].map(({ from, to }) => (to < Infinity ? to : from)));
  for (let from = 0; from <= tail; from++) {
    const to = from < tail ? from + 1 : Infinity;
    const values = pick(lists, (list) =>
      together(list.filter((each) => each.from <= from && from < each.to).map(({ value }) => value)),
    );
    descend(from < tail ? `[${from}]` : '[]', values, (part) =>
      all([exposed, not(atom({ kind: 'items', from, to, value: not(part) }))]),
    );
  }
}
