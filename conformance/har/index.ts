import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { bundleOptions, type DocumentFlags } from '../../scripts/pipeline/document-options.js';
import { findSource } from '../../scripts/pipeline/sources.js';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { InputError } from '../../scripts/support/input-error.js';
import { count, displayPath, oneLine, systemReason } from '../../scripts/support/messages.js';
import { judgeTraffic, type TrafficReport } from './judge-traffic.js';
import type { Finding } from './ledger.js';
import { readHar } from './read-har.js';

export interface HarFlags extends DocumentFlags {
  har: string;
  /** Where the API was served when it was recorded. Nothing is sent to it. */
  url?: string;
  report?: string[];
}

/** Options that only steer a run against a server. */
const LIVE_FLAGS = [
  'credentials',
  'allowWrites',
  'allowDestructive',
  'timeout',
  'target',
  'operation',
  'header',
  'minCoverage',
];

/** Judges recorded traffic offline. The exit code is 1 when it contradicts a fact of the spec; a refuted guess is news. */
export async function conformHar(apis: string[], flags: HarFlags): Promise<number> {
  const [name] = apis;
  if (name === undefined || apis.length > 1)
    throw new InputError('--har needs the one API that was recorded: conform <api> --har FILE');
  const live = LIVE_FLAGS.find((flag) => Object.hasOwn(flags, flag));
  if (live)
    throw new InputError(`--har sends nothing, so it takes no --${live.replace(/[A-Z]/g, '-$&').toLowerCase()}.`);
  const source = findSource(name, bundleOptions(flags));
  const reports = (flags.report ?? []).map((given) => reportPath(given, [flags.har, source.file]));
  const entries = readHar(resolve(flags.har));
  const report = judgeTraffic((await loadApi(source)).api, entries, flags.url);
  if (report.entries.judged === 0) {
    const advice = 'If it was served under another base path, give its address as --url.';
    throw new InputError(
      `${flags.har} holds no answered call to ${source.name} among its ${count(entries.length, 'request')}. ${advice}`,
    );
  }
  console.log(describeTraffic(report));
  for (const path of reports) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, `${JSON.stringify(report, null, 2)}\n`);
    } catch (error) {
      throw new InputError(`Cannot write ${displayPath(path)}: ${systemReason(error)}`);
    }
  }
  return report.mismatches.length > 0 ? 1 : 0;
}

function reportPath(given: string, inputs: string[]): string {
  if (!/\.json$/i.test(given)) throw new InputError(`--report ${given}: with --har the name must end in .json.`);
  const identity = (path: string) => statSync(path, { throwIfNoEntry: false })?.ino;
  if (identity(given) !== undefined && inputs.map(identity).includes(identity(given)))
    throw new InputError(`Cannot write ${given}: this run reads it`);
  return resolve(given);
}

export function describeTraffic({ api, entries, mismatches, lacking, skipped, guesses }: TrafficReport): string {
  const line = ({ where, what, count: times, entry }: Finding): string =>
    `${where}: ${what} (${times > 1 ? `${times} times, first in ` : ''}entry ${entry})`;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', title, ...lines.map((each) => `  ${each}`)] : [];
  const withVerdict = (wanted: string) => guesses.filter(({ verdict }) => verdict === wanted);
  const place = (pointer: string): string => pointer.replaceAll('~1', '/').replace(/^\/paths\//, '');
  const [refuted, confirmed, untested] = [withVerdict('refuted'), withVerdict('confirmed'), withVerdict('untested')];
  return [
    `${api}: judged ${entries.judged} of ${count(entries.total, 'request')}; ${entries.elsewhere} went elsewhere and ${entries.setAside} held no answered call.`,
    ...section('Against the spec', mismatches.map(line)),
    ...section('The spec lacks', lacking.map(line)),
    ...section(
      'Guesses refuted',
      refuted.flatMap(({ pointer, source, against }) => [
        `${place(pointer)}: ${source}`,
        ...against.map((each) => `  ${line(each)}`),
      ]),
    ),
    ...section(
      'Guesses confirmed',
      confirmed.map(({ pointer, agreeing }) => `${place(pointer)} (${count(agreeing, 'exchange')})`),
    ),
    ...section('Skipped', skipped.map(line)),
    '',
    `Against the spec: ${mismatches.length}. Guesses refuted: ${refuted.length}, confirmed: ${confirmed.length}, untested: ${untested.length}.`,
  ]
    .map(oneLine)
    .join('\n');
}
