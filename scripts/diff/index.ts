import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { BundleOptions } from '../bundle/index.js';
import { findProject } from '../pipeline/project/index.js';
import type { Project } from '../pipeline/project/types.js';
import { type ApiSource, findSource, selectApis } from '../pipeline/sources.js';
import { loadApi } from '../pipeline/spec-to-model.js';
import { InputError } from '../support/input-error.js';
import { displayPath } from '../support/messages.js';
import { applyAccepted, readAccepted } from './accepted.js';
import { compareVersions } from './compare-versions.js';
import { GitRevision } from './git-revision.js';
import { ACCEPTED_FILE, type ApiDiff } from './report.js';

export interface DiffOptions extends Pick<BundleOptions, 'overlays' | 'allowRemote'> {
  apis?: readonly string[];
  /** The project of the working folder by default. */
  project?: Project;
  /** The file of accepted changes; by default the one in the project's folder, if there is one. */
  accept?: string;
  /** Told which specs were taken. */
  announce?(summary: string): void;
}

/** Compares two documents. Neither needs to be in git. */
export async function diffFiles(oldFile: string, newFile: string, options: DiffOptions = {}): Promise<ApiDiff[]> {
  const { project = findProject() } = options;
  const after = findSource(newFile, { ...options, project });
  const before = { ...after, file: findSource(oldFile, { project }).file };
  const loaded = { before: await loadApi(before), after: await loadApi(after) };
  return withAccepted([await compareVersions(after.name, loaded)], project, options.accept, false);
}

/** Compares each API as `ref` had it with the working tree. */
export async function diff(ref: string, options: DiffOptions = {}): Promise<ApiDiff[]> {
  const { project, sources, summary } = selectApis(options);
  const isWhole = !options.apis?.length;
  const isListed = (source: ApiSource): boolean => source.isListed === true;
  const revision = isWhole || sources.some(isListed) ? new GitRevision(ref, project.root) : undefined;
  const old = revision
    ? await asRefHadIt(ref, async () => findProject(project.root, revision).apis.filter(isListed))
    : [];
  const current = isWhole ? sources.filter(isListed) : sources;
  if (current.length + old.length === 0)
    throw new InputError('Name the documents to compare: paycontracts diff <git-ref> path/to/openapi.yaml');
  if (summary && current.length > 0) options.announce?.(summary);

  const diffs: ApiDiff[] = [];
  for (const source of current) {
    const files = revision && isListed(source) ? revision : new GitRevision(ref, dirname(source.file));
    const namesake = isListed(source) ? old.find(({ name }) => name === source.name) : undefined;
    const overlays = (options.overlays?.length || !namesake ? source : namesake).overlays?.filter((path) =>
      files.has(path),
    );
    diffs.push(
      await diffSource({ ...source, file: namesake?.file ?? source.file, overlays }, source, files, !namesake),
    );
  }
  const gone = isWhole ? old.filter(({ name }) => !current.some((source) => source.name === name)) : [];
  return withAccepted([...diffs, ...gone.map((source) => removal(source, ref))], project, options.accept, isWhole);
}

async function diffSource(old: ApiSource, source: ApiSource, files: GitRevision, mayBeNew: boolean): Promise<ApiDiff> {
  const after = await loadApi(source);
  if (mayBeNew && !files.has(old.file))
    return { api: source.name, status: 'added', versions: { after: after.api.version }, changes: [], fails: false };
  const before = await asRefHadIt(files.ref, () => loadApi(old, { readFile: (path) => files.read(path) }));
  return compareVersions(source.name, { before, after }, files.ref);
}

function asRefHadIt<Result>(ref: string, read: () => Promise<Result>): Promise<Result> {
  return read().catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`As ${ref} had it, ${error.message}`) : error;
  });
}

/** Callers import an API by its name, so one that is renamed is gone too. */
function removal({ name, file }: ApiSource, ref: string): ApiDiff {
  const change = { impact: 'breaking', rule: 'api-removed', message: `The API \`${name}\` was removed.` } as const;
  const changes = [{ ...change, affects: [], place: `${ref}:${displayPath(file)}` }];
  return { api: name, status: 'removed', versions: {}, changes, fails: true };
}

async function withAccepted(
  diffs: ApiDiff[],
  { root }: Project,
  given: string | undefined,
  isWhole: boolean,
): Promise<ApiDiff[]> {
  const path = given === undefined ? join(root, ACCEPTED_FILE) : resolve(given);
  return given !== undefined || existsSync(path) ? applyAccepted(diffs, await readAccepted(path), isWhole) : diffs;
}
