import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../support/input-error.js';
import { describeRun, type GenerateOptions, generateRun, type Run } from './generate.js';
import { findProject } from './project/index.js';
import { ROOT_FILES } from './project/locate.js';
import type { ApiSource } from './sources.js';

// Polling sees an editor's rename-and-replace, a file that does not exist yet and a mounted folder all alike.
const POLL_MS = 200;

/** Generates, then does so again for each API whose files change, until the signal aborts. */
export async function watch(options: GenerateOptions, signal?: AbortSignal): Promise<void> {
  const stampsByApi = new Map<string, Map<string, string>>();
  let run = describeRun(options);
  let lastFault = '';
  for (let isFirst = true; !signal?.aborted; isFirst = false) {
    const { stamp } = run.project;
    try {
      run = currentRun(options, run);
      lastFault = '';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.message !== lastFault) run.reporter.warn(error.message);
      lastFault = error.message;
    }
    const { sources } = run;
    const watched = sources.map(({ name }) => name);
    for (const source of sources.filter(
      ({ name }) => run.project.stamp !== stamp || hasChanged(stampsByApi.get(name)),
    )) {
      stampsByApi.set(source.name, await attempt({ ...run, watched }, [source]));
    }
    const gone = [...stampsByApi.keys()].filter((name) => !watched.includes(name));
    for (const name of gone) stampsByApi.delete(name);
    if (gone.length > 0) await attempt(run, []);
    if (isFirst) run.reporter.info('Watching for changes. Press Ctrl-C to stop.');
    await setTimeout(POLL_MS);
  }
}

/** The run as the project now stands. An editor may take a file away while it saves, and then the last run holds. */
function currentRun(options: GenerateOptions, last: Run): Run {
  const project = findProject(last.project.root);
  const isMidSave =
    last.project.kind === 'config'
      ? project.kind !== 'config' || project.root !== last.project.root
      : last.sources.some(
          ({ file }) => !existsSync(file) && existsSync(dirname(file)) && ROOT_FILES.includes(basename(file)),
        );
  return isMidSave ? last : describeRun({ ...options, project });
}

/** Returns the stamp of each file that was read, or tried. A fault is shown and the last output stays. */
async function attempt(run: Run, sources: ApiSource[]): Promise<Map<string, string>> {
  const stamps = new Map(sources.map(({ file }) => [file, stampOf(file)]));
  try {
    await generateRun({ ...run, sources, onRead: (path) => stamps.set(path, stamps.get(path) ?? stampOf(path)) });
  } catch (error) {
    // Even a fault of the tool's own may pass with the next save.
    run.reporter.warn(error instanceof InputError ? error.message : String((error as Error).stack));
  }
  return stamps;
}

function hasChanged(stamps: Map<string, string> | undefined): boolean {
  return !stamps || [...stamps].some(([path, stamp]) => stampOf(path) !== stamp);
}

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeMs, mtimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs} ${mtimeMs}`;
  } catch {
    return 'missing';
  }
}
