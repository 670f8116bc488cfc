import { isDeepStrictEqual } from 'node:util';
import type { LoadedApi } from '../pipeline/spec-to-model.js';
import { type Change, type Pair, pick } from './change.js';
import { compareModels } from './compare-models.js';
import type { ApiDiff, PlacedChange } from './report.js';
import { isNewMajor } from './versions.js';

type Located = Omit<Change, 'at'> & { place: string };

/** @param ref Leads each place in the old version. */
export async function compareVersions(api: string, loaded: Pair<LoadedApi>, ref?: string): Promise<ApiDiff> {
  const apis = pick(loaded, (each) => each.api);
  const heading = { api, versions: pick(apis, ({ version }) => version) };
  if (isDeepStrictEqual(apis.before.document, apis.after.document))
    return { ...heading, status: 'unchanged', changes: [], fails: false };

  const located = (await compareModels(apis)).map(({ at, ...change }) => ({
    ...change,
    place: `${ref && at.side === 'before' ? `${ref}:` : ''}${loaded[at.side].locate(at.pointer)}`,
  }));
  const changes = mergeAlike(located)
    .map(naming)
    .sort((a, b) => weight(b) - weight(a));
  const fails = changes[0]?.impact === 'breaking' && !isNewMajor(apis.before.version, apis.after.version);
  return { ...heading, status: changes.length > 0 ? 'changed' : 'documentation', changes, fails };
}

function weight({ impact, unproven }: PlacedChange): number {
  return impact === 'breaking' ? (unproven ? 1 : 2) : 0;
}

/** One edit to something shared is one change, however many operations it reaches. Its gravest effect counts. */
function mergeAlike(changes: Located[]): Located[] {
  const groups = new Map<string, Located[]>();
  for (const change of changes) {
    const key = JSON.stringify([change.message, change.place]);
    groups.set(key, [...(groups.get(key) ?? []), change]);
  }
  return [...groups.values()].map((group) => {
    const [gravest] = group.sort((a, b) => weight(b) - weight(a) || Number(!!b.witness) - Number(!!a.witness)) as [
      Located,
    ];
    const alike = group.filter(({ impact }) => impact === gravest.impact);
    return { ...gravest, affects: [...new Set(alike.flatMap(({ affects }) => affects))] };
  });
}

function naming({ namesSchema, ...change }: Located): PlacedChange {
  const [first, ...others] = change.affects;
  if (namesSchema || first === undefined) return change;
  return {
    ...change,
    message: `\`${first}\`${others.length > 0 ? ` and ${others.length} more` : ''}: ${change.message}`,
  };
}
