import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { BundleOptions } from '../bundle/index.js';
import { toolDigest, upToDateLine, WORK_FOLDER } from '../output/freshness.js';
import { readManifest } from '../output/manifest.js';
import type { Plan } from '../output/plan.js';
import { missingPackages } from '../output/shared-files.js';
import { writeUpdate } from '../output/write.js';
import { InputError } from '../support/input-error.js';
import { count, displayPath, type Reporter, SILENT } from '../support/messages.js';
import { defaultOut, listApis, SPECS } from '../support/project.js';
import { type ApiSource, findSources, forEachSource } from './sources.js';
import { type PrepareOptions, prepareOutput } from './wanted-files.js';

export interface GenerateOptions extends BundleOptions {
  /** Names under specs/, or paths of documents. All of specs/ by default. */
  apis?: readonly string[];
  out?: string;
  /** The folder that stands for specs/. */
  specs?: string;
  /** Hears of progress and warnings. Nothing is printed by default. */
  reporter?: Reporter;
}

export interface GenerateResult {
  /** The APIs that were built; the others were up to date. */
  built: string[];
  /** Paths from the output folder. */
  written: string[];
  removed: string[];
}

/** The options of a run, with their defaults filled in. */
export interface Run extends PrepareOptions {
  sources: ApiSource[];
  /** Every API under specs/, when the run is for all of them. */
  survivors?: string[];
  /** The APIs that a watcher generates by itself, one after another. */
  watched?: string[];
  reporter: Reporter;
}

export function describeRun({ apis = [], out, specs = SPECS, reporter = SILENT, ...rest }: GenerateOptions): Run {
  if (out === '') throw new InputError('--out needs a folder.');
  if (rest.overlays?.length && apis.length !== 1)
    throw new InputError('--overlay applies to one API, so name just one.');
  const survivors = apis.length === 0 ? listApis(specs) : undefined;
  return { ...rest, sources: findSources(apis, specs), survivors, out: resolve(out ?? defaultOut()), specs, reporter };
}

/** Lints, bundles and emits each API that has changed. If any fails, an `InputError` is thrown and nothing is written. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  return generateRun(describeRun(options));
}

export async function generateRun(run: Run): Promise<GenerateResult> {
  const { out, reporter, survivors } = run;
  // The manifest may be about to change: another run is writing, or was killed and left its update to this one.
  const apis = existsSync(join(out, WORK_FOLDER)) ? {} : readManifest(out).apis;
  // Taken before the emitters load, so that it never vouches for code newer than what ran.
  toolDigest();
  const outputs = await forEachSource(run.sources, async (source) => {
    const { name } = source;
    const output = await prepareOutput(source, run, Object.hasOwn(apis, name) ? apis[name] : undefined);
    for (const warning of output?.warnings ?? []) reporter.warn(warning);
    const size = output && `${count(output.operations, 'operation')}, ${count(output.webhooks, 'webhook')}`;
    reporter.info(size ? `${name}: ${size}` : upToDateLine(name));
    return output;
  });
  const built = outputs.filter((output) => output !== undefined);
  const plan = await writeUpdate(out, { outputs: built, survivors });
  reportPlan(plan, run);
  return { built: built.map(({ name }) => name), written: [...plan.writes.keys()], removed: plan.removals };
}

function reportPlan(plan: Plan, { out, reporter, watched = [] }: Run): void {
  const { previous, manifest, writes, removals, orphans, edited, packages } = plan;
  const folder = displayPath(out);
  for (const path of edited) reporter.warn(`warning: ${folder}/${path} was edited by hand, and is overwritten`);
  for (const path of orphans)
    reporter.warn(`warning: ${folder}/${path} is no longer generated; it was edited, so it stays`);
  for (const [name, now] of Object.entries(manifest.apis)) {
    const { title, overlays } = (Object.hasOwn(previous.apis, name) && previous.apis[name]) || now;
    if (now.title !== title) reporter.warn(`warning: ${folder}/${name} held "${title}" and now holds "${now.title}"`);
    if (overlays && !now.overlays) {
      const flags = overlays.map((file) => `--overlay ${file}`).join(' ');
      reporter.warn(`warning: ${folder}/${name} was made with ${flags}, and is now made without it`);
    }
  }
  if (writes.size + removals.length === 0) return;

  const older = Object.entries(manifest.apis).filter(
    ([name, { tool }]) => tool !== toolDigest() && !watched.includes(name),
  );
  if (older.length > 0 && [...writes.keys()].some((path) => path.startsWith('_runtime/'))) {
    reporter.warn(
      `warning: the shared runtime changed, so generate these too: ${older.map(([name]) => name).join(', ')}`,
    );
  }
  const removed = removals.length > 0 ? `, removed ${removals.length}` : '';
  reporter.info(`Wrote ${count(writes.size, 'file')} to ${folder}${removed}.`);
  const missing = missingPackages(out, packages);
  if (missing.length > 0) reporter.info(`Install what the generated code imports: npm install ${missing.join(' ')}`);
}
