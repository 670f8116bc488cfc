import { equalityKey } from '../../../templates/runtime/validation/values.js';
import { type Pair, pick, rolesOf } from '../change.js';
import { all, among, any, type Formula, JSON_TYPES, not, ofType, only } from '../logic/formula.js';
import { holds } from '../logic/holds.js';
import { declaredNames, mentionedNames, type Shape, shapesOf, unsentFields } from '../logic/shapes.js';
import { isListed, type Pairing, pairAlternatives, schemaNames } from './alternatives.js';
import { compareAnnotations, compareContent, isShapeRetired } from './annotations.js';
import { compareFields, compareItems } from './parts.js';
import { compareRules } from './rules.js';
import type { Visit } from './site.js';
import { capital, listed, subjectAt, typeNames } from './wording.js';

const isLoose = ({ unions }: Shape): boolean => unions.some(({ kind }) => kind === 'loose');

/** Lists the differences at one place of a value. Between them they account for every value that is lost. */
export function compareSite(visit: Visit): void {
  const shapes = pick(visit.site.formulas, shapesOf);
  const { sent, taken } = rolesOf(shapes, visit.direction);
  const pairings = pairAlternatives(sent, taken);
  const spare = taken.filter((shape) => !pairings.some((each) => each.isMutual && each.taken === shape));
  compareTypes(visit, shapes);
  compareListedValues(visit, shapes);
  compareOverlap(visit, sent, taken);

  for (const pairing of pairings) {
    if (!pairing.taken) continue;
    const others = standIns(pairing, taken, spare);
    const unsent = pairing.types.includes('object') ? unsentFields(pairing.sent, others.flatMap(declaredNames)) : [];
    const refusals = others.map(({ rules }) => not(all(rules)));
    const exposed = all([ofType(...pairing.types), ...pairing.sent.rules, ...unsent, ...refusals]);
    const isLeftOver = !pairing.isMutual && !isListed(pairing.sent);
    if (isLeftOver && (visit.solver.find(exposed) !== 'none' || !others.some((other) => other === pairing.taken))) {
      reportAlternative(visit, pairing.sent, 'sent', exposed);
      continue;
    }
    const { sent: before, taken: after } = rolesOf({ before: pairing.sent, after: pairing.taken }, visit.direction);
    const match = { shapes: { before, after }, exposed };
    if (pairing.isMutual && String(pairing.types) !== 'null') compareAnnotations(visit, match);
    if (!isListed(pairing.sent) || !isListed(pairing.taken)) compareRules(visit, match, pairing.types);
    if (pairing.types.includes('object')) compareFields(visit, match, visit.direction === 'request' ? spare : []);
    if (pairing.types.includes('array')) compareItems(visit, match);
    if (pairing.types.includes('string')) compareContent(visit, match);
  }
  const isNew = (shape: Shape): boolean =>
    !isListed(shape) && pairings.some(({ types }) => types.some((type) => shape.types.includes(type)));
  for (const shape of spare.filter(isNew)) reportAlternative(visit, shape, 'taken');
}

/** The reader's other alternatives that may take a value. One that is about other fields takes it only by accident. */
function standIns({ sent, taken: partner, types, isMutual }: Pairing, taken: Shape[], spare: Shape[]): Shape[] {
  const others = taken.filter(
    (shape) => (shape !== partner || !isMutual) && shape.types.some((type) => types.includes(type)),
  );
  if (!types.includes('object') || others.length === 0) return others;
  const names = declaredNames(sent);
  const declaresAll = (shape: Shape): boolean => names.every((name) => declaredNames(shape).includes(name));
  const isApart = (shape: Shape): boolean => isLoose(shape) || isLoose(sent);
  return others.filter((shape) => spare.includes(shape) || (declaresAll(shape) && !isApart(shape)));
}

function reportAlternative(
  { site, direction, edit }: Visit,
  shape: Shape,
  role: 'sent' | 'taken',
  victims?: Formula,
): void {
  const side = rolesOf({ before: 'before', after: 'after' } as const, direction)[role];
  const { name, ...place } = subjectAt(site, side);
  const [title] = schemaNames(shape).filter((each) => name !== `\`${each}\``);
  const position = /\/(?:anyOf|oneOf)\/(\d+)$/.exec(
    shape.sources.findLast(({ pointer }) => /Of\/\d+$/.test(pointer))?.pointer ?? '',
  )?.[1];
  const which = title
    ? `The alternative \`${title}\``
    : position
      ? `Alternative ${Number(position) + 1}`
      : 'An alternative';
  const isRetired = side === 'before' && isShapeRetired(shape);
  const message = `${which} of ${name} was ${side === 'before' ? 'removed' : 'added'}${isRetired ? ' after its sunset' : ''}.`;
  const harm =
    victims && !isRetired
      ? ({ victims, verdict: declaredNames(shape).length > 0 ? 'unproven' : undefined } as const)
      : {};
  edit({ rule: 'schema-combinator-changed', message, ...place, ...harm });
}

function compareTypes({ site, direction, edit }: Visit, shapes: Pair<Shape[]>): void {
  const types = pick(shapes, (list) => JSON_TYPES.filter((type) => list.some((shape) => shape.types.includes(type))));
  const { sent, taken } = rolesOf(shapes, direction);
  const typesTaken = rolesOf(types, direction).taken;
  const lost = JSON_TYPES.filter((type) => !typesTaken.includes(type));
  const open = sent.filter((shape) => !isListed(shape) && shape.types.some((type) => lost.includes(type)));
  const isWidened = taken.some(
    (shape) => !isListed(shape) && shape.types.some((type) => !rolesOf(types, direction).sent.includes(type)),
  );
  if (open.length === 0 && !isWidened) return;
  const { name, ...place } = subjectAt(site, 'after');
  const message =
    types.before.length > 0 && types.after.length > 0
      ? `The type of ${name} was ${typeNames(types.before)} and is ${typeNames(types.after)}.`
      : `${capital(name)} is ${types.after.length > 0 ? 'no longer' : 'now'} forbidden.`;
  const living =
    direction === 'request' ? open.filter((shape) => !isShapeRetired(shape) || open.length === sent.length) : open;
  edit({
    rule: 'schema-type-changed',
    message,
    ...place,
    victims: all([ofType(...lost), any(living.map(({ rules }) => all(rules)))]),
  });
}

/** Each value of an `enum` or `const` is simply tried on the other version, wherever it is listed. */
function compareListedValues({ site, direction, edit }: Visit, shapes: Pair<Shape[]>): void {
  for (const [side, other, verb] of [
    ['before', 'after', 'removed'],
    ['after', 'before', 'added'],
  ] as const) {
    const isSent = rolesOf({ before: 'before', after: 'after' }, direction).sent === side;
    const lists = shapes[side].filter(
      (shape) => side === 'after' || !isShapeRetired(shape) || shapes.before.every(isShapeRetired),
    );
    const enums = lists.flatMap(({ rules }) => only('values', rules));
    const candidates = new Map(
      enums.flatMap(({ values }) => [...values.values()]).map((value) => [equalityKey(value), value]),
    );
    const values = [...candidates.values()].filter(
      (value) => holds(site.formulas[side], value) && !holds(site.formulas[other], value),
    );
    if (values.length === 0) continue;
    const { name, ...place } = subjectAt(site, side, enums.length === 1 ? enums[0]?.origin?.pointer : undefined);
    const message = `${capital(name)} ${side === 'before' ? 'can no longer' : 'can now'} be ${listed(values)}.`;
    edit({ rule: `enum-values-${verb}`, message, ...place, victims: isSent ? among(values) : undefined });
  }
}

/** A `oneOf` also refuses a value that several of its members take. */
function compareOverlap({ site, direction, solver, edit }: Visit, sent: Shape[], taken: Shape[]): void {
  const overlapsOf = (shapes: Shape[]): Formula[] => [
    ...new Set(shapes.flatMap(({ unions }) => unions.flatMap(({ overlap }) => overlap ?? []))),
  ];
  const overlaps = overlapsOf(taken).filter(
    ({ key }) =>
      !overlapsOf(sent).some(
        (own) => own.key === key && sent.every(({ unions }) => unions.some(({ overlap }) => overlap === own)),
      ),
  );
  const old = direction === 'request' ? sent : taken;
  if (overlaps.length === 0 || old.some(isLoose)) return;
  const names = taken.flatMap(mentionedNames);
  const options = sent.map((shape) => {
    // The members of an `anyOf` are meant to be combined.
    const kin = shape.unions.some(({ kind }) => kind === 'anyOf') && shape.unions.length === 1 ? sent : [shape];
    const unsent =
      shape.unions.length > 0
        ? unsentFields(shape, names, kin.flatMap(mentionedNames))
        : unsentFields(shape, taken.flatMap(declaredNames));
    return all([...shape.rules, ...unsent]);
  });
  // A `oneOf` inside one alternative refuses nothing that another alternative takes.
  const refusals = taken.map((shape) => any([not(all(shape.rules)), ...overlapsOf([shape])]));
  const victims = all([any(options), any(overlaps), ...refusals]);
  if (solver.find(victims) === 'none') return;
  const { name, ...place } = subjectAt(site, 'after');
  const message = `A value of ${name} ${direction === 'request' ? 'can now match several members of its `oneOf`, which refuses it' : 'can now be one that matched several members of its `oneOf`'}.`;
  edit({ rule: 'schema-combinator-changed', message, ...place, victims });
}
