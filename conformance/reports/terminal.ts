import { count, oneLine } from '../../scripts/support/messages.js';
import { FAMILIES, FAMILY_TITLES, failuresOf, type Result, type Run, type Suite } from '../run/results.js';
import type { Progress } from '../run/run-targets.js';
import { factsOf, groupBy, tally, titleOf } from './text.js';

const FAILURES_SHOWN = 40;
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
    ...failureSections(suites),
    reasonLines(all),
    ['By family:', ...families],
    [`${tally(all)} (seed ${seed})`],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? `\n${lines.map(oneLine).join('\n')}\n` : [])).join('');
}

function failureSections(suites: Suite[]): string[][] {
  const sections = suites.flatMap((suite) =>
    failuresOf(suite.results).map((failure) => [
      `FAILED [${FAMILY_TITLES[failure.family]}] ${failure.operation}: ${failure.check} (${titleOf(suite)})`,
      ...factsOf(failure).map(([label, text]) => `  ${label.padEnd(9)}${text}`),
    ]),
  );
  const hidden = sections.length - FAILURES_SHOWN;
  return hidden > 0
    ? [...sections.slice(0, FAILURES_SHOWN), [`${count(hidden, 'more failure')}; --report lists them all.`]]
    : sections;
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
