import { existsSync } from 'node:fs';
import { bundleOptions, type DocumentFlags } from '../../scripts/pipeline/document-options.js';
import { type ApiSource, selectApis } from '../../scripts/pipeline/sources.js';
import { type LoadedApi, loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { InputError } from '../../scripts/support/input-error.js';
import { oneLine, suggestion } from '../../scripts/support/messages.js';
import { prepareReport } from '../reports/files.js';
import { terminalProgress, terminalReport } from '../reports/terminal.js';
import { withCoverageCheck } from './coverage.js';
import { type CredentialsFile, readCredentials } from './credentials.js';
import { readHeaders } from './given-headers.js';
import { acceptKnown, readKnownFindings, updateKnownFindings } from './known-findings.js';
import { isNamedBy } from './policy.js';
import { countOutcomes, FAMILIES, type Suite } from './results.js';
import {
  OWN_TARGETS,
  type OwnTarget,
  type RunOptions,
  runAgainst,
  runOwnTargets,
  type Subject,
} from './run-targets.js';
import type { SandboxFactory } from './target.js';
import { urlTarget } from './url-target.js';

export interface ConformFlags extends DocumentFlags {
  url?: string;
  credentials?: string;
  allowWrites?: boolean;
  allowDestructive?: boolean;
  header?: string[];
  timeout?: number;
  check?: string[];
  skip?: string[];
  known?: string;
  updateKnown?: boolean;
  strict?: boolean;
  budget?: number;
  minCoverage?: number;
  target?: string[];
  operation?: string[];
  report?: string[];
  seed: number;
  /** No flag sets it: see `SessionOptions`. */
  runId?: string;
}

/** Gives the way to make an API's sandbox, if it has one. */
export type SandboxFinder = (api: string) => Promise<SandboxFactory | undefined>;

/** Runs `paycontracts conform`, and returns its exit code. */
export async function conform(apis: string[], flags: ConformFlags, findSandbox: SandboxFinder): Promise<0 | 1> {
  refuseMixedFlags(apis, flags);
  const { sources, summary } = selectApis({ ...bundleOptions(flags), apis });
  if (summary) process.stdout.write(`${oneLine(summary)}\n`);
  const inputs = [
    ...sources.flatMap(({ file, overlays = [] }) => [file, ...overlays]),
    flags.credentials ?? [],
    flags.known ?? [],
  ].flat();
  const isNew = flags.updateKnown && !existsSync(flags.known ?? '');
  let known = flags.known === undefined || isNew ? [] : await readKnownFindings(flags.known);
  const writers = (flags.report ?? []).map((path) => prepareReport(path, inputs));
  const subjects: Subject[] = [];
  for (const source of sources) subjects.push(await loadSubject(source, flags, findSandbox));
  refuseUnknownOperations(subjects, flags.operation ?? []);

  const progress = terminalProgress(process.stderr);
  const { seed, runId, operation: operations, check: checks, skip: skips, strict, budget } = flags;
  const options = { ...progress, seed, runId, operations, checks, skips, strict, budget };
  const running =
    flags.url === undefined
      ? runOwnTargets(subjects, chosenTargets(flags), options)
      : runAgainstUrl(subjects[0] as Subject, flags.url, flags, options);
  const suites = await running.finally(progress.clear);
  if (flags.known !== undefined && flags.updateKnown) known = updateKnownFindings(flags.known, known, suites);
  const run = { seed, suites: suites.map((suite) => acceptKnown(withCoverageCheck(suite, flags.minCoverage), known)) };
  process.stdout.write(terminalReport(run));
  for (const write of writers) write(run);

  const counts = countOutcomes(run.suites.flatMap(({ results }) => results));
  refuseIdleChoices(suites, [...(checks ?? []), ...(skips ?? [])]);
  if (counts.passed + counts.failed + counts.differs + counts.known === 0)
    throw new InputError('No check could be run, for the reasons above.');
  return counts.failed > 0 ? 1 : 0;
}

function refuseMixedFlags(apis: string[], flags: ConformFlags): void {
  if (flags.updateKnown && flags.known === undefined)
    throw new InputError('--update-known needs --known FILE to write to.');
  if (flags.url === undefined) {
    const { credentials, header, allowWrites, allowDestructive, timeout } = flags;
    const given = { credentials, header, 'allow-writes': allowWrites, 'allow-destructive': allowDestructive, timeout };
    const stray = Object.entries(given).find(([, value]) => value !== undefined);
    if (stray)
      throw new InputError(`--${stray[0]} goes with --url. Without both, the checks start servers of their own.`);
  } else if (apis.length !== 1) {
    throw new InputError('--url checks one API. Name it: paycontracts conform <api> --url URL --credentials FILE');
  } else if (flags.target) {
    throw new InputError('Give --url or --target, not both.');
  }
}

async function loadSubject(source: ApiSource, flags: ConformFlags, findSandbox: SandboxFinder): Promise<Subject> {
  const loaded = await loadApi(source);
  return {
    ...loaded,
    createSandbox: source.isOurs && flags.url === undefined ? await findSandbox(source.name) : undefined,
  };
}

function refuseUnknownOperations(subjects: Subject[], chosen: string[]): void {
  const names = ['webhooks', ...subjects.flatMap(({ api }) => api.operations.map(({ name }) => name))];
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`No operation is named ${JSON.stringify(unknown)}.${suggestion(unknown, names)}`);
}

/** The names of checks come from the spec and the replies, so a slip shows only once they have run. */
function refuseIdleChoices(suites: Suite[], choices: string[]): void {
  const idle = choices.find((choice) => !suites.some(({ results }) => results.some((each) => isNamedBy(choice, each))));
  if (idle !== undefined)
    throw new InputError(
      `No family or check is named ${JSON.stringify(idle)}.${suggestion(idle, FAMILIES)} The families are ${FAMILIES.join(', ')}.`,
    );
}

function chosenTargets({ target: chosen, ...flags }: ConformFlags): OwnTarget[] {
  const narrowing = (['operation', 'check', 'skip'] as const).find((name) => flags[name]);
  const unknown = chosen?.find((name) => !OWN_TARGETS.some((each) => each === name));
  if (unknown !== undefined) throw new InputError(`--target must be one of ${OWN_TARGETS.join(', ')}.`);
  if (narrowing && chosen?.some((name) => name !== 'sandbox'))
    throw new InputError(`--${narrowing} works with --url or --target sandbox.`);
  return narrowing ? ['sandbox'] : OWN_TARGETS.filter((name) => chosen?.includes(name) ?? true);
}

async function runAgainstUrl(
  loaded: LoadedApi,
  url: string,
  flags: ConformFlags,
  options: RunOptions,
): Promise<Suite[]> {
  const { api } = loaded;
  const none: CredentialsFile = { version: 1, api: api.name, credentials: [] };
  const file = flags.credentials === undefined ? none : await readCredentials(flags.credentials, api);
  const { headers, credentials: inHeaders } = readHeaders(api, flags.header ?? []);
  const credentials = { ...file, credentials: [...file.credentials, ...inHeaders] };
  if (flags.credentials === undefined && !flags.header && api.operations.some(({ security }) => security.length > 0)) {
    throw new InputError(
      `${api.name} needs credentials. Add --credentials FILE; docs/conformance.md shows the format.`,
    );
  }
  const { allowWrites, allowDestructive, timeout } = flags;
  const target = await urlTarget(api, {
    url,
    credentials,
    headers,
    allowWrites,
    allowDestructive,
    timeoutMs: timeout && timeout * 1000,
  });
  return [await runAgainst(loaded, target, options)];
}
