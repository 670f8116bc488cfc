import { bundleOptions, type DocumentFlags } from '../../scripts/pipeline/document-options.js';
import { type ApiSource, findSources } from '../../scripts/pipeline/sources.js';
import { type LoadedApi, loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { InputError } from '../../scripts/support/input-error.js';
import { suggestion } from '../../scripts/support/messages.js';
import { prepareReport } from '../reports/files.js';
import { terminalProgress, terminalReport } from '../reports/terminal.js';
import { type CredentialsFile, readCredentials } from './credentials.js';
import { countOutcomes, type Suite } from './results.js';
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
  timeout?: number;
  target?: string[];
  operation?: string[];
  report?: string[];
  seed: number;
}

/** Gives the way to make an API's sandbox, if it has one. */
export type SandboxFinder = (api: string) => Promise<SandboxFactory | undefined>;

/** Runs `paycontracts conform`, and returns its exit code. */
export async function conform(apis: string[], flags: ConformFlags, findSandbox: SandboxFinder): Promise<0 | 1> {
  refuseMixedFlags(apis, flags);
  const sources = findSources(apis);
  const inputs = [...sources.map(({ file }) => file), ...(flags.overlay ?? []), flags.credentials ?? []].flat();
  const writers = (flags.report ?? []).map((path) => prepareReport(path, inputs));
  const subjects: Subject[] = [];
  for (const source of sources) subjects.push(await loadSubject(source, flags, findSandbox));
  refuseUnknownOperations(subjects, flags.operation ?? []);

  const progress = terminalProgress(process.stderr);
  const options = { ...progress, seed: flags.seed, operations: flags.operation };
  const running =
    flags.url === undefined
      ? runOwnTargets(subjects, chosenTargets(flags), options)
      : runAgainstUrl(subjects[0] as Subject, flags.url, flags, options);
  const run = { seed: flags.seed, suites: await running.finally(progress.clear) };
  process.stdout.write(terminalReport(run));
  for (const write of writers) write(run);

  const counts = countOutcomes(run.suites.flatMap(({ results }) => results));
  if (counts.passed + counts.failed === 0) throw new InputError('No check could be run, for the reasons above.');
  return counts.failed > 0 ? 1 : 0;
}

function refuseMixedFlags(apis: string[], flags: ConformFlags): void {
  if (flags.url === undefined) {
    const { credentials, allowWrites, allowDestructive, timeout } = flags;
    const given = { credentials, 'allow-writes': allowWrites, 'allow-destructive': allowDestructive, timeout };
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
  const loaded = await loadApi(source.file, bundleOptions(flags));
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

function chosenTargets({ target: chosen, operation }: ConformFlags): OwnTarget[] {
  const unknown = chosen?.find((name) => !OWN_TARGETS.some((each) => each === name));
  if (unknown !== undefined) throw new InputError(`--target must be one of ${OWN_TARGETS.join(', ')}.`);
  if (operation && chosen?.some((name) => name !== 'sandbox'))
    throw new InputError('--operation works with --url or --target sandbox.');
  return operation ? ['sandbox'] : OWN_TARGETS.filter((name) => chosen?.includes(name) ?? true);
}

async function runAgainstUrl(
  loaded: LoadedApi,
  url: string,
  flags: ConformFlags,
  options: RunOptions,
): Promise<Suite[]> {
  const { api } = loaded;
  const none: CredentialsFile = { version: 1, api: api.name, credentials: [] };
  const credentials = flags.credentials === undefined ? none : await readCredentials(flags.credentials, api);
  if (flags.credentials === undefined && api.operations.some(({ security }) => security.length > 0)) {
    throw new InputError(
      `${api.name} needs credentials. Add --credentials FILE; docs/conformance.md shows the format.`,
    );
  }
  const { allowWrites, allowDestructive, timeout } = flags;
  const target = await urlTarget(api, {
    url,
    credentials,
    allowWrites,
    allowDestructive,
    timeoutMs: timeout && timeout * 1000,
  });
  return [await runAgainst(loaded, target, options)];
}
