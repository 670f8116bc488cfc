import { countOutcomes, type Run } from '../run/results.js';

export function jsonReport({ seed, suites }: Run): string {
  const summary = countOutcomes(suites.flatMap(({ results }) => results));
  return `${JSON.stringify({ version: 1, seed, summary, suites }, null, 2)}\n`;
}
