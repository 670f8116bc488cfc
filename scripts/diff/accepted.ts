import { pathToFileURL } from 'node:url';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { FileSet } from '../read/files.js';
import { describePlace, errorAt, placeAt } from '../read/places.js';
import { suggestion } from '../support/messages.js';
import { type ApiDiff, isOpenBreak } from './report.js';

export interface Acceptance {
  /** Without one it holds for every API. */
  api?: string;
  /** The message of a break, as the report gives it. */
  change: string;
  reason: string;
  place: string;
}

const FIELDS = ['api', 'change', 'reason'];

const tidy = (text: string): string => text.trim().replace(/\s+/g, ' ');

export async function readAccepted(path: string): Promise<Acceptance[]> {
  const { value, source } = await new FileSet().load(pathToFileURL(path).href);
  const placeOf = (pointer: string) => placeAt(Object(value), pointer) ?? { source, offset: 0 };
  if (!isJsonObject(value) || value.version !== 1)
    throw errorAt(placeOf('/version'), 'a file of accepted changes needs `version: 1`');
  const stray = Object.keys(value).find((key) => key !== 'version' && key !== 'accepted');
  const entries = value.accepted ?? [];
  if (stray || !Array.isArray(entries))
    throw errorAt(placeOf(`/${stray ?? 'accepted'}`), 'the changes must be a list under `accepted`');

  return entries.map((entry: unknown, index) => {
    const place = placeOf(`/accepted/${index}`);
    const fields = isJsonObject(entry) ? entry : {};
    const unknown = Object.keys(fields).find((key) => !FIELDS.includes(key));
    if (unknown) throw errorAt(place, `${unknown} is not a field of an accepted change.${suggestion(unknown, FIELDS)}`);
    const text = (key: string): string => {
      const given = fields[key];
      if (typeof given !== 'string' || !given.trim())
        throw errorAt(place, `an accepted change needs its \`${key}\`, as text`);
      return tidy(given);
    };
    return {
      api: 'api' in fields ? text('api') : undefined,
      change: text('change'),
      reason: text('reason'),
      place: describePlace(place),
    };
  });
}

/** @param isWhole Every API was compared, so an entry for any other is stale too. */
export function applyAccepted(diffs: ApiDiff[], entries: Acceptance[], isWhole: boolean): ApiDiff[] {
  const used = new Set<Acceptance>();
  const judged = diffs.map((diff) => {
    const changes = diff.changes.map((change) => {
      const entry =
        isOpenBreak(change) &&
        entries.find(({ api = diff.api, change: text }) => api === diff.api && text === tidy(change.message));
      if (entry) used.add(entry);
      return entry ? { ...change, accepted: entry.reason } : change;
    });
    return { ...diff, changes, fails: diff.fails && changes.some(isOpenBreak) };
  });
  const homeOf = ({ api }: Acceptance): ApiDiff | undefined =>
    judged.find((diff) => diff.api === api) ?? (isWhole || !api ? judged[0] : undefined);
  return judged.map((diff) => {
    const stale = entries.filter((entry) => !used.has(entry) && homeOf(entry) === diff);
    return stale.length > 0
      ? { ...diff, staleAcceptances: stale.map(({ change, place }) => ({ change, place })) }
      : diff;
  });
}
