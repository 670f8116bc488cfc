import { pick, rolesOf, SIDES, type Side } from '../change.js';
import { all, type Formula, not, ofType } from '../logic/formula.js';
import { declaredNames, type Shape, shapesOf, unsentFields } from '../logic/shapes.js';
import { isListed, isLoose, type Pairing, pairAlternatives, schemaNames } from './alternatives.js';
import { compareAnnotations, compareContent, isShapeRetired } from './annotations.js';
import { compareOverlap } from './overlap.js';
import { compareFields, compareItems } from './parts.js';
import { compareRules } from './rules.js';
import type { Visit } from './site.js';
import { compareListedValues, compareTypes } from './values.js';
import { subjectAt } from './wording.js';

/** Lists the differences at one place of a value. Between them they account for every value that is lost. */
export function compareSite(visit: Visit): void {
  const shapes = pick(visit.site.formulas, shapesOf);
  const { sent, taken } = rolesOf(shapes, visit.direction);
  compareTypes(visit, shapes);
  compareListedValues(visit, shapes);
  compareOverlap(visit, sent, taken);

  const pairings = pairAlternatives(sent, taken);
  const spare = taken.filter((shape) => !pairings.some((each) => each.isMutual && each.taken === shape));
  for (const pairing of pairings) comparePairing(visit, pairing, standIns(pairing, taken, spare), spare);
  const isOfSentType = (shape: Shape): boolean =>
    pairings.some(({ types }) => types.some((type) => shape.types.includes(type)));
  for (const shape of spare.filter((each) => !isListed(each) && isOfSentType(each)))
    reportAlternative(visit, shape, rolesOf(SIDES, visit.direction).taken);
}

/** @param spare The reader's alternatives that stand for none of the sender's. */
function comparePairing(
  visit: Visit,
  { sent, taken, types, isMutual }: Pairing,
  others: Shape[],
  spare: Shape[],
): void {
  if (!taken) return;
  const { direction, solver } = visit;
  const unsent = types.includes('object') ? unsentFields(sent, [taken, ...others].flatMap(declaredNames)) : [];
  const exposed = all([ofType(...types), ...sent.rules, ...unsent, ...others.map(({ rules }) => not(all(rules)))]);
  if (!isMutual && !isListed(sent) && !(others.includes(taken) && solver.find(exposed) === 'none')) {
    reportAlternative(visit, sent, rolesOf(SIDES, direction).sent, exposed);
    return;
  }
  const shapes = direction === 'request' ? { before: sent, after: taken } : { before: taken, after: sent };
  const match = { shapes, exposed };
  if (isMutual && String(types) !== 'null') compareAnnotations(visit, match);
  if (!isListed(sent) || !isListed(taken)) compareRules(visit, match, types);
  if (types.includes('object')) compareFields(visit, match, direction === 'request' ? spare : []);
  if (types.includes('array')) compareItems(visit, match);
  if (types.includes('string')) compareContent(visit, match);
}

/** The reader's other alternatives that may take a value. One that is about other fields takes it only by accident. */
function standIns({ sent, taken: partner, types, isMutual }: Pairing, taken: Shape[], spare: Shape[]): Shape[] {
  const others = taken.filter(
    (shape) => (shape !== partner || !isMutual) && shape.types.some((type) => types.includes(type)),
  );
  if (!types.includes('object') || others.length === 0) return others;
  const names = declaredNames(sent);
  const declaresAll = (shape: Shape): boolean => names.every((name) => declaredNames(shape).includes(name));
  return others.filter((shape) => spare.includes(shape) || (declaresAll(shape) && !isLoose(shape) && !isLoose(sent)));
}

function reportAlternative({ site, edit }: Visit, shape: Shape, side: Side, victims?: Formula): void {
  const { name, ...place } = subjectAt(site, side);
  const isRetired = side === 'before' && isShapeRetired(shape);
  const what = side === 'after' ? 'added' : isRetired ? 'removed after its sunset' : 'removed';
  const change = {
    rule: 'schema-combinator-changed',
    message: `${titleOf(shape, name)} of ${name} was ${what}.`,
    ...place,
  };
  // Though another alternative may take its values, callers know it by its fields.
  const verdict = declaredNames(shape).length > 0 ? 'unproven' : undefined;
  edit(victims && !isRetired ? { ...change, victims, verdict } : change);
}

function titleOf(shape: Shape, union: string): string {
  const name = schemaNames(shape).find((each) => union !== `\`${each}\``);
  if (name) return `The alternative \`${name}\``;
  const position = shape.sources.flatMap(({ pointer }) => /\/(?:any|one)Of\/(\d+)$/.exec(pointer)?.[1] ?? []).at(-1);
  return position ? `Alternative ${Number(position) + 1}` : 'An alternative';
}
