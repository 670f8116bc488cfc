import { type Pair, pick, rolesOf, SIDES } from '../change.js';
import { all, among, any, JSON_TYPES, type JsonType, ofType, only } from '../logic/formula.js';
import { holds } from '../logic/holds.js';
import { declaredNames, type Shape } from '../logic/shapes.js';
import { isListed } from './alternatives.js';
import { isShapeRetired } from './annotations.js';
import type { Visit } from './site.js';
import { capital, listed, subjectAt, typeNames } from './wording.js';

/** An old alternative may go once its own sunset is past. A sunset of the whole allows only the removal of the whole. */
function promised(shapes: Pair<Shape[]>): Pair<Shape[]> {
  const living = shapes.before.filter((shape) => !isShapeRetired(shape));
  return living.length > 0 ? { ...shapes, before: living } : shapes;
}

export function compareTypes({ site, direction, edit }: Visit, shapes: Pair<Shape[]>): void {
  const types = pick(shapes, (list) => JSON_TYPES.filter((type) => list.some((shape) => shape.types.includes(type))));
  const beyond = (list: Shape[], known: JsonType[]): Shape[] =>
    list.filter((shape) => !isListed(shape) && shape.types.some((type) => !known.includes(type)));
  if (beyond(shapes.before, types.after).length + beyond(shapes.after, types.before).length === 0) return;

  const { name, ...place } = subjectAt(site, 'after');
  const message =
    types.before.length > 0 && types.after.length > 0
      ? `The type of ${name} was ${typeNames(types.before)} and is ${typeNames(types.after)}.`
      : `${capital(name)} is ${types.after.length > 0 ? 'no longer' : 'now'} forbidden.`;
  const { taken } = rolesOf(types, direction);
  const refused = beyond(rolesOf(promised(shapes), direction).sent, taken).map(({ rules }) => all(rules));
  const victims = all([ofType(...JSON_TYPES.filter((type) => !taken.includes(type))), any(refused)]);
  const wasRecord = shapes.before.length > 0 && shapes.before.every((shape) => declaredNames(shape).length > 0);
  edit({
    rule: 'schema-type-changed',
    message,
    ...place,
    victims,
    losesField: wasRecord && !types.after.includes('object'),
  });
}

/** Each value of an `enum` or `const` is simply tried on the other version, wherever it is listed. */
export function compareListedValues({ site, direction, edit }: Visit, shapes: Pair<Shape[]>): void {
  for (const side of [SIDES.before, SIDES.after]) {
    const isOld = side === 'before';
    const [own, other] = [site.formulas[side], site.formulas[isOld ? 'after' : 'before']];
    const enums = promised(shapes)[side].flatMap(({ rules }) => only('values', rules));
    const candidates = new Map(enums.flatMap(({ values }) => [...values]));
    const values = [...candidates.values()].filter((value) => holds(own, value) && !holds(other, value));
    if (values.length === 0) continue;
    const { name, ...place } = subjectAt(site, side, enums.length === 1 ? enums[0]?.origin?.pointer : undefined);
    const message = `${capital(name)} ${isOld ? 'can no longer' : 'can now'} be ${listed(values)}.`;
    const victims = rolesOf(SIDES, direction).sent === side ? among(values) : undefined;
    edit({ rule: isOld ? 'enum-values-removed' : 'enum-values-added', message, ...place, victims });
  }
}
