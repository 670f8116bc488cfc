import { count, oneLine } from '../../scripts/support/messages.js';
import { FAMILIES, FAMILY_TITLES, type Result, type Run, type Suite } from '../run/results.js';
import type { Progress } from '../run/run-targets.js';
import { coverageLines, factsOf, findingsOf, groupBy, inferenceLines, tally, titleOf } from './text.js';

const FINDINGS_SHOWN = 40;
const PLACES_SHOWN = 8;
const INFERENCES_SHOWN = 20;
const REASONS_SHOWN = 8;
const REDRAW_MS = 100;

type Stream = Pick<NodeJS.WriteStream, 'write'> & Partial<Pick<NodeJS.WriteStream, 'isTTY' | 'columns'>>;

/** On a terminal, one line that follows the run; anywhere, a line for each suite that ends and each wait. */
export function terminalProgress(stream: Stream): Required<Progress> & { clear(): void } {
  let done = 0;
  let drawnAt = 0;
  const clear = (): void => void (stream.isTTY && stream.write('\r\x1b[K'));
  const say = (line: string): void => {
    clear();
    stream.write(`${oneLine(line)}\n`);
  };
  return {
    clear,
    onResult(api, { operation }) {
      done++;
      if (!stream.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
      drawnAt = Date.now();
      stream.write(
        `\r\x1b[K${oneLine(`${count(done, 'check')}, now ${api} ${operation}`).slice(0, (stream.columns || 80) - 1)}`,
      );
    },
    onSuite: (suite) => say(`${titleOf(suite)}: ${tally(suite.results)} (${suite.seconds.toFixed(1)} s)`),
    onWait: (seconds, surface) => say(`Waiting ${seconds} s to stay under the ${surface} rate limit`),
  };
}

export function terminalReport({ seed, suites }: Run): string {
  const all = suites.flatMap(({ results }) => results);
  const families = FAMILIES.map(
    (family) => `  ${FAMILY_TITLES[family].padEnd(20)}${tally(all.filter((result) => result.family === family))}`,
  );
  const sections = [
    ...suites.map(inferenceSection),
    ...findingSections(suites, 'differs', 'DIFFERS FROM OUR GUESS'),
    ...findingSections(suites, 'failed', 'FAILED'),
    reasonLines(all),
    ['By family:', ...families],
    suites.flatMap(coverageSection),
    [`${tally(all)} (seed ${seed})`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? `\n${lines.map(oneLine).join('\n')}\n` : [])).join('');
}

function findingSections(suites: Suite[], outcome: 'failed' | 'differs', label: string): string[][] {
  const sections = suites.flatMap((suite) =>
    findingsOf(suite, outcome).map(({ cause, places: [first, ...others] }) => [
      `${label} ${cause} (${count(others.length + 1, 'place')}, ${titleOf(suite)})`,
      `  ${'at'.padEnd(9)}[${FAMILY_TITLES[first.family]}] ${first.operation}: ${first.check}`,
      ...factsOf(first).map(([name, text]) => `  ${name.padEnd(9)}${text}`),
      ...firstFew(
        others.map(({ operation, check }) => `${operation}: ${check}`),
        PLACES_SHOWN,
      ).map((line) => `  ${'also'.padEnd(9)}${line}`),
    ]),
  );
  const hidden = sections.length - FINDINGS_SHOWN;
  return hidden > 0
    ? [...sections.slice(0, FINDINGS_SHOWN), [`${count(hidden, 'more finding')}; --report lists them all.`]]
    : sections;
}

function firstFew(lines: string[], most: number): string[] {
  return lines.length > most + 1
    ? [...lines.slice(0, most), `${lines.length - most} more, which --report lists`]
    : lines;
}

function inferenceSection(suite: Suite): string[] {
  const lines = suite.target === 'sandbox' ? [] : firstFew(inferenceLines(suite), INFERENCES_SHOWN);
  return lines.length > 0 ? ['Inferred from the document:', ...lines.map((line) => `  ${line}`)] : [];
}

function coverageSection(suite: Suite): string[] {
  const lines = coverageLines(suite).map((line, index) => (index === 0 ? `${titleOf(suite)}: ${line}` : `  ${line}`));
  return [...lines, ...(suite.warnings ?? []).map((warning) => `Warning: ${warning}`)];
}

function reasonLines(results: Result[]): string[] {
  const reasons = results.flatMap((result) => (result.outcome === 'not-applicable' ? result.reason : []));
  const groups = [...groupBy(reasons, (reason) => reason)].sort(([, a], [, b]) => b.length - a.length);
  const lines = groups
    .slice(0, REASONS_SHOWN)
    .map(([reason, { length }]) => `  ${String(length).padStart(5)}  ${reason}`);
  const rest = groups.slice(REASONS_SHOWN).flatMap(([, group]) => group).length;
  if (rest > 0) lines.push(`  ${String(rest).padStart(5)}  for other reasons, which --report lists`);
  return lines.length > 0 ? ['Not applicable:', ...lines] : [];
}
