import type { LoadedApi } from '../../scripts/pipeline/spec-to-model.js';
import type { Checked, Result, Suite } from './results.js';
import { nothingChecked } from './results.js';
import { type CheckOptions, runChecks } from './run-checks.js';
import { type SandboxFactory, sandboxTarget, type Target } from './target.js';

export const OWN_TARGETS = ['sandbox', 'prism', 'proxy', 'dredd'] as const;

export type OwnTarget = (typeof OWN_TARGETS)[number];

export interface Progress {
  onResult?(api: string, result: Result): void;
  onSuite?(suite: Suite): void;
  onWait?(seconds: number, surface: string): void;
}

export type RunOptions = Progress & Omit<CheckOptions, 'onResult'>;

export interface Subject extends LoadedApi {
  /** Absent for an API that has no sandbox. */
  createSandbox?: SandboxFactory;
}

/** Checks one API against a server that is already running. */
export function runAgainst(loaded: LoadedApi, target: Target, options: RunOptions): Promise<Suite> {
  return runSuite(loaded, target.name, options, (checkOptions) => runChecks(loaded.api, target, checkOptions));
}

/** Checks APIs against the targets that we start ourselves. */
export async function runOwnTargets(
  subjects: Subject[],
  targets: readonly OwnTarget[],
  options: RunOptions,
): Promise<Suite[]> {
  const suites: Suite[] = [];
  for (const subject of subjects) {
    for (const target of targets) {
      suites.push(await runSuite(subject, target, options, (each) => runOwn(subject, target, each)));
    }
  }
  return suites;
}

async function runOwn({ api, createSandbox }: Subject, name: OwnTarget, options: CheckOptions): Promise<Checked> {
  if (name === 'prism')
    return { results: await (await import('../tools/prism/index.js')).checkAgainstPrism(api, options) };
  if (!createSandbox) return { results: nothingChecked('this API has no sandbox; give --url to check a server') };
  const target = await sandboxTarget(createSandbox);
  if (name === 'sandbox') return runChecks(api, target, options);
  const check =
    name === 'proxy'
      ? (await import('../tools/prism/index.js')).checkThroughProxy
      : (await import('../tools/dredd/index.js')).replayWithDredd;
  return { results: await check(api, options, target) };
}

async function runSuite(
  { api, locate }: LoadedApi,
  target: string,
  { onResult, onSuite, ...options }: RunOptions,
  run: (options: CheckOptions) => Promise<Checked>,
): Promise<Suite> {
  const start = performance.now();
  const checked = await run({ ...options, onResult: (result) => onResult?.(api.name, result) });
  const results = checked.results.map((result) =>
    'expected' in result ? { ...result, place: locate(result.pointer) } : result,
  );
  const suite = { api: api.name, target, seconds: Math.round(performance.now() - start) / 1000, ...checked, results };
  onSuite?.(suite);
  return suite;
}
