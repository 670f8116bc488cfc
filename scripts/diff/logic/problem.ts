import { type Atom, type Formula, only } from './formula.js';
import { holds } from './holds.js';

/** A value, a proof that there is none, or neither. */
export type Outcome = { value: unknown } | 'none' | 'unknown';

/** The search for a value of one type. */
export interface Problem {
  /** The atoms that must be true of it, and those that must be false. */
  kept: Atom[];
  broken: Atom[];
  /** Searches for a part of it. */
  solve(goal: Formula[]): Outcome;
}

/** Longer strings, lists and objects are not built. */
export const MAX_SIZE = 100_000;

export function fits({ kept, broken }: Problem, value: unknown): boolean {
  return kept.every((atom) => holds(atom, value)) && !broken.some((atom) => holds(atom, value));
}

export function firstFit(problem: Problem, candidates: Iterable<unknown>): { value: unknown } | undefined {
  for (const value of candidates) if (fits(problem, value)) return { value };
  return undefined;
}

/** The first value that an attempt gives. There is none only if each proves so. */
export function firstOf<Option>(options: Iterable<Option>, attempt: (option: Option) => Outcome): Outcome {
  let result: Outcome = 'none';
  for (const option of options) {
    const outcome = attempt(option);
    if (typeof outcome === 'object') return outcome;
    if (outcome === 'unknown') result = outcome;
  }
  return result;
}

/** What is left of a limit on a size or count once it must be broken. */
export function opposite<Limit extends { limit: number; isUpper: boolean }>(rule: Limit): Limit {
  return { ...rule, limit: rule.limit + (rule.isUpper ? 1 : -1), isUpper: !rule.isUpper };
}

export function sizeRange({ kept, broken }: Problem): { least: number; most: number } {
  const limits = [...only('size', kept), ...only('size', broken).map(opposite)];
  const limitsOf = (upper: boolean): number[] =>
    limits.filter(({ isUpper }) => isUpper === upper).map(({ limit }) => limit);
  return { least: Math.max(0, ...limitsOf(false)), most: Math.min(...limitsOf(true)) };
}
