import { matchBy, type Pair } from '../change.js';
import { JSON_TYPES, type JsonType, only } from '../logic/formula.js';
import { declaredNames, type Shape } from '../logic/shapes.js';

/** An alternative of the sender's, with the nearest of the reader's for some of its types. */
export interface Pairing {
  sent: Shape;
  taken: Shape | undefined;
  types: JsonType[];
  /** Each stands for the other. Otherwise `taken` is only the most alike. */
  isMutual: boolean;
}

const NAMED = /^\/components\/schemas\/([^/]+)$/;
/** Having the same name counts for more than any likeness. */
const NAME_WEIGHT = 1000;

export const isListed = ({ rules }: Shape): boolean => only('values', rules).length > 0;

export const isLoose = ({ unions }: Shape): boolean => unions.some(({ kind }) => kind === 'loose');

export const schemaNames = ({ sources }: Shape): string[] =>
  sources.flatMap(({ pointer }) => NAMED.exec(pointer)?.[1] ?? []);

/** The type of a value is no choice of the sender's, so alternatives are paired within each type. */
export function pairAlternatives(sent: Shape[], taken: Shape[]): Pairing[] {
  const pairings: Pairing[] = [];
  for (const type of JSON_TYPES) {
    const ofType = (shapes: Shape[]): Shape[] => shapes.filter(({ types }) => types.includes(type));
    for (const found of pairUp(ofType(sent), ofType(taken))) {
      const same = pairings.find((each) => each.sent === found.sent && each.taken === found.taken);
      if (same) same.types.push(type);
      else pairings.push({ ...found, types: [type] });
    }
  }
  return pairings;
}

function pairUp(sent: Shape[], taken: Shape[]): Omit<Pairing, 'types'>[] {
  if (sent.length === 1 && taken.length === 1) return [{ sent: sent[0] as Shape, taken: taken[0], isMutual: true }];
  const traits = new Map([...sent, ...taken].map((shape) => [shape, traitsOf(shape)]));
  const ranked = sent
    .flatMap((before) => taken.map((after) => ({ before, after })))
    .map((pair) => ({
      ...pair,
      score: likeness({ before: traits.get(pair.before) ?? [], after: traits.get(pair.after) ?? [] }),
    }))
    .sort((a, b) => b.score - a.score);
  const partners = new Map<Shape, Shape>();
  const claimed = new Set<Shape>();
  for (const { before, after, score } of ranked) {
    if (score <= 0 || partners.has(before) || claimed.has(after)) continue;
    partners.set(before, after);
    claimed.add(after);
  }
  return sent.map((shape) => ({
    sent: shape,
    taken: partners.get(shape) ?? ranked.find(({ before }) => before === shape)?.after,
    isMutual: partners.has(shape),
  }));
}

function traitsOf(shape: Shape): string[] {
  const rules = shape.rules.filter(({ origin }) => origin?.keyword !== 'oneOf');
  return [
    ...schemaNames(shape).map((name) => `/${name}`),
    ...declaredNames(shape).map((name) => `.${name}`),
    ...rules.flatMap(({ kind, key, origin }) => (kind === 'type' ? [] : [key, `:${origin?.keyword}`])),
    ...(isListed(shape) || declaredNames(shape).length > 0 ? [] : ['plain']),
  ].filter((trait) => trait !== ':properties' && trait !== ':required');
}

function likeness(traits: Pair<string[]>): number {
  const { kept, removed, added } = matchBy(traits, String);
  const shared = kept.reduce((sum, { before }) => sum + (before.startsWith('/') ? NAME_WEIGHT : 1), 0);
  return shared / (1 + (removed.length + added.length) / NAME_WEIGHT);
}
