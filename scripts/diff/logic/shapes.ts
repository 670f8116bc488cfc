import { type Formula, field, type JsonType, NOTHING, only, type Source, type Union } from './formula.js';
import { holds, typesLeft } from './holds.js';

/** One alternative of a schema, with its `$ref`s and `allOf`s opened. */
export interface Shape {
  types: JsonType[];
  rules: Formula[];
  /** The schemas that make it up, outermost first. */
  sources: Source[];
  /** The unions that it is a member of. */
  unions: Union[];
}

/** Unions inside `allOf` multiply. One that would pass this stays among the rules. */
const MAX_SHAPES = 1000;

const known = new WeakMap<Formula, Shape[]>();

export function shapesOf(formula: Formula): Shape[] {
  const shapes = known.get(formula) ?? split(formula);
  known.set(formula, shapes);
  return shapes;
}

function split(formula: Formula): Shape[] {
  if (formula.kind === 'schema') return shapesOf(formula.read());
  if (formula.kind === 'any' && formula.of.length === 0) return [];
  if (formula.kind === 'any' && formula.union) {
    const { union } = formula;
    return formula.of.flatMap(shapesOf).map((shape) => ({ ...shape, unions: [union, ...shape.unions] }));
  }
  if (formula.kind !== 'all') return [shapeOf([formula], [])];

  const opens = (part: Formula): boolean =>
    part.kind === 'any' ? !!part.union || part.of.length === 0 : part.kind === 'schema' || part.kind === 'all';
  const own = formula.of.filter((part) => !opens(part));
  let shapes = [shapeOf(own, formula.source ? [formula.source] : [])];
  for (const part of formula.of.filter(opens)) {
    const options = shapes.length * shapesOf(part).length > MAX_SHAPES ? [shapeOf([part], [])] : shapesOf(part);
    shapes = shapes
      .flatMap((shape) => options.map((option) => join(shape, option)))
      .filter(({ types }) => types.length > 0);
  }
  return shapes.filter(({ types }) => types.length > 0);
}

function shapeOf(rules: Formula[], sources: Source[]): Shape {
  return { types: typesLeft(rules), rules, sources, unions: [] };
}

function join(a: Shape, b: Shape): Shape {
  return {
    types: a.types.filter((type) => b.types.includes(type)),
    rules: [...new Set([...a.rules, ...b.rules])],
    sources: [...new Set([...a.sources, ...b.sources])],
    unions: [...a.unions, ...b.unions],
  };
}

/** The fields under `properties` that travel in the direction being read. */
export function declaredNames({ rules }: Shape): string[] {
  return only('field', rules).flatMap(({ name, origin }) => (origin?.keyword === 'properties' ? [name] : []));
}

/** The names that a shape speaks of in any way, its rivals in a `oneOf` aside. */
export function mentionedNames({ rules }: Shape): string[] {
  const names: string[] = [];
  const pending = new Set(rules.filter(({ origin }) => origin?.keyword !== 'oneOf'));
  for (const formula of pending) {
    if (formula.kind === 'has' || formula.kind === 'field') names.push(formula.name);
    if (formula.kind === 'schema') pending.add(formula.read());
    if ('of' in formula) for (const part of [formula.of].flat()) pending.add(part);
  }
  return names;
}

/**
 * The one assumption: nobody sends a field that their own schema says nothing of and that the other side names.
 * Without it every new optional field would be a break. Gives the rules that leave those fields out.
 */
export function unsentFields(sender: Shape, names: Iterable<string>, mentioned = mentionedNames(sender)): Formula[] {
  const maps = only('fields', sender.rules).filter(({ origin }) => origin?.keyword !== 'propertyNames');
  const spokenOf = new Set(mentioned);
  return [...new Set(names)]
    .filter((name) => !spokenOf.has(name) && !maps.some((map) => holds(map.names, name)))
    .map((name) => field(name, NOTHING));
}
