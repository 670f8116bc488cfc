import { dirname } from 'node:path';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { BundleOptions } from '../bundle/index.js';
import { type ApiSource, findSources } from '../pipeline/sources.js';
import { type LoadedApi, loadApi } from '../pipeline/spec-to-model.js';
import { InputError } from '../support/input-error.js';
import { isInRepository, listApis, SPECS, specFile } from '../support/project.js';
import type { Change, Pair } from './change.js';
import { compareModels } from './compare-models.js';
import { GitRevision } from './git-revision.js';
import { redoclyChanges } from './redocly-changes.js';
import { isNewMajor } from './versions.js';

export interface PlacedChange extends Omit<Change, 'at'> {
  /** `file:line:column`, led by the git ref when it is in the old version. */
  place: string;
}

export interface ApiDiff {
  api: string;
  /** `documentation` when the bundle differs in nothing that callers meet. */
  status: 'unchanged' | 'documentation' | 'changed' | 'added' | 'removed';
  versions: Partial<Pair<string>>;
  /** Breaks come first. */
  changes: PlacedChange[];
  /** It breaks callers, and `info.version` does not say so. */
  fails: boolean;
}

export interface DiffOptions extends BundleOptions {
  apis?: readonly string[];
  /** The folder of specs, for tests. */
  specs?: string;
}

/** Compares each API as `ref` had it with the working tree. */
export async function diff(ref: string, { apis = [], specs, ...options }: DiffOptions = {}): Promise<ApiDiff[]> {
  if (apis.length === 0 && specs === undefined && !isInRepository())
    throw new InputError('Name the documents to compare: paycontracts diff <git-ref> path/to/openapi.yaml');
  const folder = specs ?? SPECS;
  const diffs: ApiDiff[] = [];
  for (const source of findSources(apis, folder)) diffs.push(await diffSource(source, ref, options));
  return apis.length > 0 ? diffs : [...diffs, ...removedApis(new GitRevision(ref, folder), folder)];
}

async function diffSource(source: ApiSource, ref: string, options: BundleOptions): Promise<ApiDiff> {
  const after = await loadApi(source.file, options);
  const revision = new GitRevision(ref, dirname(source.file));
  if (!revision.has(source.file))
    return { api: source.name, status: 'added', versions: { after: after.api.version }, changes: [], fails: false };
  const overlays = options.overlays?.filter((path) => revision.has(path));
  const readFile = (path: string): Uint8Array => revision.read(path);
  const before = await loadApi(source.file, { ...options, overlays, readFile }).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`As ${ref} had it, ${error.message}`) : error;
  });
  return compareVersions(source.name, { before, after }, ref);
}

async function compareVersions(api: string, loaded: Pair<LoadedApi>, ref: string): Promise<ApiDiff> {
  const apis = { before: loaded.before.api, after: loaded.after.api };
  const heading = { api, versions: { before: apis.before.version, after: apis.after.version } };
  const [before, after] = [apis.before, apis.after].map(({ document }) => stringifyJson(document, { sortKeys: true }));
  if (before === after) return { ...heading, status: 'unchanged', changes: [], fails: false };

  const paired = compareModels(apis);
  const placed = [...paired.changes, ...(await redoclyChanges(apis, paired))].map(({ at, ...change }) => ({
    ...change,
    place: `${at.side === 'before' ? `${ref}:` : ''}${loaded[at.side].locate(at.pointer)}`,
  }));
  const changes = mergeAlike(placed).sort((a, b) => Number(b.impact === 'breaking') - Number(a.impact === 'breaking'));
  const fails = changes[0]?.impact === 'breaking' && !isNewMajor(apis.before.version, apis.after.version);
  return { ...heading, status: changes.length > 0 ? 'changed' : 'documentation', changes, fails };
}

/** One edit to something shared is one change, however many operations it reaches. */
function mergeAlike(changes: PlacedChange[]): PlacedChange[] {
  const merged = new Map<string, PlacedChange>();
  for (const change of changes) {
    const key = JSON.stringify([change.impact, change.message, change.place]);
    const affects = new Set([...(merged.get(key)?.affects ?? []), ...change.affects]);
    merged.set(key, { ...change, affects: [...affects] });
  }
  return [...merged.values()];
}

function removedApis(revision: GitRevision, specs: string): ApiDiff[] {
  const current = listApis(specs);
  return revision
    .list(specs)
    .filter((name) => !current.includes(name) && revision.has(specFile(name, specs)))
    .map((name) => {
      const place = `${revision.ref}:specs/${name}/openapi.yaml`;
      const change = { impact: 'breaking', rule: 'api-removed', message: 'The API was removed.' } as const;
      return { api: name, status: 'removed', versions: {}, changes: [{ ...change, affects: [], place }], fails: true };
    });
}
