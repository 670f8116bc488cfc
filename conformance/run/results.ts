import type { Pointer } from '../../templates/runtime/conventions.js';

export const FAMILY_TITLES = {
  envelope: 'Envelope',
  scopes: 'Scopes',
  pagination: 'Pagination',
  'error-shapes': 'Error shapes',
  idempotency: 'Idempotency',
  'signatures-limits': 'Signatures, limits',
} as const;

export type Family = keyof typeof FAMILY_TITLES;

export const FAMILIES = Object.keys(FAMILY_TITLES) as Family[];

/** What a check found. One that had too little data to tell is `not-applicable`, never `passed`. */
export type Verdict =
  | { outcome: 'passed' }
  | { outcome: 'not-applicable'; reason: string }
  | { outcome: 'failed'; expected: string; actual: string; curl?: string };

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
  /** The same place as `file:line:column`, added to failures when a suite ends. */
  place?: string;
};

export const WHOLE_API = '(whole API)';

/** The one result of a suite that could not run at all. */
export function nothingChecked(reason: string): Result[] {
  return [
    { operation: WHOLE_API, family: 'envelope', check: 'every check', pointer: '', outcome: 'not-applicable', reason },
  ];
}

/** The results of one API against one target. */
export interface Suite {
  api: string;
  /** `sandbox`, `prism`, `proxy`, `dredd` or a URL. */
  target: string;
  seconds: number;
  results: Result[];
}

export interface Run {
  seed: number;
  suites: Suite[];
}

export function countOutcomes(results: readonly Result[]): Record<Outcome, number> {
  const counts = { passed: 0, failed: 0, 'not-applicable': 0 };
  for (const { outcome } of results) counts[outcome]++;
  return counts;
}

export function failuresOf(results: readonly Result[]): (Result & { outcome: 'failed' })[] {
  return results.filter((result) => result.outcome === 'failed');
}
