import type { Pointer } from '../../templates/runtime/conventions.js';

export const FAMILY_TITLES = {
  envelope: 'Envelope',
  scopes: 'Scopes',
  pagination: 'Pagination',
  'error-shapes': 'Error shapes',
  idempotency: 'Idempotency',
  'signatures-limits': 'Signatures, limits',
  search: 'Search',
  lifecycle: 'Life cycle',
  accounts: 'Accounts',
} as const;

export type Family = keyof typeof FAMILY_TITLES;

export const FAMILIES = Object.keys(FAMILY_TITLES) as Family[];

/** A reply that was not as expected. Only `failed` fails a run. */
export interface Difference {
  /** `differs` departs from a guess of ours; `known` is a failure that the user's file accepts. */
  outcome: 'failed' | 'differs' | 'known';
  expected: string;
  actual: string;
  /** What differences with one root share. */
  cause?: string;
  /** Why the expectation is only a guess. */
  guess?: string;
  /** Commands for the requests that led up to it. */
  before?: string[];
  curl?: string;
  /** What to put in place of each mask in `curl`. */
  masked?: string[];
}

/** What a check found. One that had too little data to tell is `not-applicable`, never `passed`. */
export type Verdict = { outcome: 'passed' } | { outcome: 'not-applicable'; reason: string } | Difference;

export type Outcome = Verdict['outcome'];

/** Every text in a result is already free of secrets. */
export type Result = Verdict & {
  /** An operation's name, `webhook <type>`, or `WHOLE_API`. */
  operation: string;
  family: Family;
  /** What must hold, such as `refuses a false credential`. */
  check: string;
  /** Where the bundle declares it. */
  pointer: Pointer;
  /** The same place as `file:line:column`, added to differences when a suite ends. */
  place?: string;
};

export type Failure = Result & Difference;

export const WHOLE_API = '(whole API)';

/** The one result of a suite that could not run at all. */
export function nothingChecked(reason: string): Result[] {
  return [
    { operation: WHOLE_API, family: 'envelope', check: 'every check', pointer: '', outcome: 'not-applicable', reason },
  ];
}

export interface Coverage {
  operations: number;
  /** How many of them got a success. */
  reached: number;
  unreached: { operation: string; cause: string }[];
}

/** What a run of checks gives. Prism and Dredd give results alone. */
export interface Checked {
  results: Result[];
  coverage?: Coverage;
  /** What was worked out where no extension says it. */
  inferred?: { operation: string; facts: string[] }[];
  warnings?: string[];
}

/** The results of one API against one target. */
export interface Suite extends Checked {
  api: string;
  /** `sandbox`, `prism`, `proxy`, `dredd` or a URL. */
  target: string;
  seconds: number;
}

export interface Run {
  seed: number;
  suites: Suite[];
}

export function countOutcomes(results: readonly Result[]): Record<Outcome, number> {
  const counts = { passed: 0, failed: 0, 'not-applicable': 0, differs: 0, known: 0 };
  for (const { outcome } of results) counts[outcome]++;
  return counts;
}

export function failuresOf(results: readonly Result[], outcome: Difference['outcome'] = 'failed'): Failure[] {
  return results.filter((result): result is Failure => result.outcome === outcome);
}
