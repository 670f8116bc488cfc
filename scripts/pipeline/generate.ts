import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { own } from '../../templates/runtime/values/pointer.js';
import { toolDigest, upToDateLine, WORK_FOLDER } from '../output/freshness.js';
import { readManifest } from '../output/manifest.js';
import type { Plan, Update } from '../output/plan.js';
import { missingPackages } from '../output/shared-files.js';
import { writeUpdate } from '../output/write.js';
import { InputError } from '../support/input-error.js';
import { count, displayPath, type Reporter, SILENT } from '../support/messages.js';
import { BUNDLED_ORIGIN, DEFAULT_OUT } from './project/locate.js';
import { type ApiSource, forEachSource, type Request, type Selection, selectApis } from './sources.js';
import { type PrepareOptions, prepareOutput } from './wanted-files.js';

export interface GenerateOptions extends Request {
  out?: string;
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
  /** Every API of the project, when the run is for all of them. */
  survivors?: string[];
  /** The APIs that a watcher generates by itself, one after another. */
  watched?: string[];
  reporter: Reporter;
}

export function describeRun({ out, reporter = SILENT, ...request }: GenerateOptions): Run {
  if (out === '') throw new InputError('--out needs a folder.');
  const selection = selectApis(request);
  const { project, sources } = selection;
  const survivors = request.apis?.length ? undefined : sources.map(({ name }) => name);
  return { project, sources, survivors, out: resolve(out ?? usualOut(selection)), reporter };
}

/** Without a config, a document that the project does not name goes under the working folder. */
export function usualOut({ project, sources }: Selection): string {
  return project.kind === 'config' || sources.some(({ isListed }) => isListed) ? project.out : resolve(DEFAULT_OUT);
}

/** What a run asks of the output folder, given the APIs that it has built. */
export function updateOf({ project, sources, survivors }: Run, outputs: Update['outputs']): Update {
  const { stamp, apis, origin } = project;
  if (!stamp || !(survivors || sources.some(({ isListed }) => isListed))) return { outputs, survivors };
  const isBundled = origin === BUNDLED_ORIGIN || undefined;
  return { outputs, survivors, project: { stamp, apis: apis.map(({ name }) => name), isBundled } };
}

/** Lints, bundles and emits each API that has changed. If any fails, an `InputError` is thrown and nothing is written. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  return generateRun(describeRun(options));
}

export async function generateRun(run: Run): Promise<GenerateResult> {
  const { out, reporter, sources } = run;
  // The manifest may be about to change: another run is writing, or was killed and left its update to this one.
  const apis = existsSync(join(out, WORK_FOLDER)) ? {} : readManifest(out).apis;
  // Taken before the emitters load, so that it never vouches for code newer than what ran.
  toolDigest();
  const prepared = await forEachSource(sources, (source, onWaiting) =>
    prepareOutput(source, { ...run, onWaiting }, own(apis, source.name)),
  );
  for (const [at, { name }] of sources.entries()) {
    const built = prepared[at];
    for (const warning of built?.warnings ?? []) reporter.warn(warning);
    const size = built && `${count(built.operations, 'operation')}, ${count(built.webhooks, 'webhook')}`;
    reporter.info(size ? `${name}: ${size}` : upToDateLine(name));
  }
  const outputs = prepared.filter((output) => output !== undefined);
  const plan = await writeUpdate(out, updateOf(run, outputs));
  reportPlan(plan, run);
  const built = outputs.map(({ name }) => name);
  return { built, written: [...plan.writes.keys()], removed: plan.removals };
}

function reportPlan(plan: Plan, { out, reporter, survivors, project, watched = [] }: Run): void {
  const { previous, manifest, writes, removals, orphans, edited, packages } = plan;
  const folder = displayPath(out);
  for (const path of edited) reporter.warn(`warning: ${folder}/${path} was edited by hand, and is overwritten`);
  for (const path of orphans)
    reporter.warn(`warning: ${folder}/${path} is no longer generated; it was edited, so it stays`);
  for (const [name, now] of Object.entries(manifest.apis)) {
    const { title, overlays } = own(previous.apis, name) ?? now;
    if (now.title !== title) reporter.warn(`warning: ${folder}/${name} held "${title}" and now holds "${now.title}"`);
    if (overlays && !now.overlays) {
      const flags = overlays.map((file) => `--overlay ${file}`).join(' ');
      reporter.warn(`warning: ${folder}/${name} was made with ${flags}, and is now made without it`);
    }
  }
  const strays = Object.keys(manifest.apis).filter((name) => survivors?.includes(name) === false);
  if (strays.length > 0)
    reporter.info(`Left as they are in ${folder}, not being in ${project.origin}: ${strays.join(', ')}`);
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
