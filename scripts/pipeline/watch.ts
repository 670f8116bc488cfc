import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../support/input-error.js';
import { describeRun, type GenerateOptions, generateRun, type Run } from './generate.js';
import { type ApiSource, findSources } from './sources.js';

// Polling sees an editor's rename-and-replace, a file that does not exist yet and a mounted folder all alike.
const POLL_MS = 200;

/** Generates, then does so again for each API whose files change, until the signal aborts. */
export async function watch(options: GenerateOptions, signal?: AbortSignal): Promise<void> {
  const run = describeRun(options);
  const stampsByApi = new Map<string, Map<string, string>>();
  let { sources } = run;
  for (let isFirst = true; !signal?.aborted; isFirst = false) {
    if (run.survivors) sources = currentSources(run.specs, sources);
    const watched = sources.map(({ name }) => name);
    const survivors = run.survivors && watched;
    for (const source of sources.filter(({ name }) => hasChanged(stampsByApi.get(name)))) {
      stampsByApi.set(source.name, await attempt({ ...run, survivors, watched }, [source]));
    }
    const gone = [...stampsByApi.keys()].filter((name) => !sources.some((source) => source.name === name));
    for (const name of gone) stampsByApi.delete(name);
    if (gone.length > 0) await attempt({ ...run, survivors }, []);
    if (isFirst) run.reporter.info('Watching for changes. Press Ctrl-C to stop.');
    await setTimeout(POLL_MS);
  }
}

/** An editor may take a root file away while it saves, so a known API counts as long as its folder is there. */
function currentSources(specs: string, known: ApiSource[]): ApiSource[] {
  const remaining = known.filter(({ file }) => existsSync(dirname(file)));
  return [...new Map([...remaining, ...findSources([], specs)].map((source) => [source.name, source])).values()];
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
