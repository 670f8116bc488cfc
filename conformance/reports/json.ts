import { countOutcomes, type Run } from '../run/results.js';
import { findingsOf } from './text.js';

export function jsonReport({ seed, suites }: Run): string {
  const summary = countOutcomes(suites.flatMap(({ results }) => results));
  const withFindings = suites.map((suite) => ({
    ...suite,
    findings: (['failed', 'differs', 'known'] as const).flatMap((outcome) =>
      findingsOf(suite, outcome).map(({ cause, places }) => ({
        outcome,
        cause,
        places: places.map(({ operation, check }) => ({ operation, check })),
      })),
    ),
  }));
  return `${JSON.stringify({ version: 1, seed, summary, suites: withFindings }, null, 2)}\n`;
}
