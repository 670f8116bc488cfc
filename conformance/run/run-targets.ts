import type { LoadedApi } from '../../scripts/pipeline/spec-to-model.js';
import type { Result, Suite } from './results.js';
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

export interface RunOptions extends Progress {
  seed: number;
  /** Names of the operations to check. All by default. */
  operations?: readonly string[];
}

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

async function runOwn({ api, createSandbox }: Subject, name: OwnTarget, options: CheckOptions): Promise<Result[]> {
  if (name === 'prism') return (await import('../tools/prism/index.js')).checkAgainstPrism(api, options);
  if (!createSandbox) return nothingChecked('this API has no sandbox; give --url to check a server');
  const target = await sandboxTarget(createSandbox);
  if (name === 'proxy') return (await import('../tools/prism/index.js')).checkThroughProxy(api, options, target);
  if (name === 'dredd') return (await import('../tools/dredd/index.js')).replayWithDredd(api, options, target);
  return runChecks(api, target, options);
}

async function runSuite(
  { api, locate }: LoadedApi,
  target: string,
  { seed, operations, onResult, onSuite, onWait }: RunOptions,
  run: (options: CheckOptions) => Promise<Result[]>,
): Promise<Suite> {
  const start = performance.now();
  const found = await run({ seed, operations, onWait, onResult: (result) => onResult?.(api.name, result) });
  const results = found.map((result) =>
    result.outcome === 'failed' ? { ...result, place: locate(result.pointer) } : result,
  );
  const suite = { api: api.name, target, seconds: Math.round(performance.now() - start) / 1000, results };
  onSuite?.(suite);
  return suite;
}
