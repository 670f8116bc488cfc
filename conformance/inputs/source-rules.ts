import { schemaAt } from '../../scripts/model/schema-walk.js';
import type { Api, Operation } from '../../scripts/model/types.js';
import { pointerKeys, setValueAt, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import type { Session } from '../http/session.js';
import { isId, pathNames, resourceNamedBy } from '../inference/resources.js';
import { inFirstItems, type Source, sourcesOf } from '../inference/sources.js';
import { recordOf, shapeOf } from '../inference/wrappers.js';
import type { Made } from '../safety/ledger.js';
import type { Recipe } from './recipes.js';
import { scalarsOf } from './sample.js';

/** A record that a request may name. */
export interface Found {
  value: unknown;
  record: unknown;
  /** The ids before its own in its path. */
  parents: unknown[];
  source: Source;
}

/**
 * The order in which sources are tried. A write names records made for it, so that the target's own stay as they are.
 * A read of one record prefers a listed one, which may hold what none of ours does.
 */
export function preferredSources(
  { target }: Session,
  operation: Operation,
  sources: Source[],
  { own }: Recipe,
): Source[] {
  const [making, others] = [sources.filter(({ makes }) => makes), sources.filter(({ makes }) => !makes)];
  const [first] = sources;
  if (operation.writes) {
    // What no operation makes, such as a bank, may be referred to.
    const isCatalogue = first?.in !== 'path' && making.length === 0 && !first?.resource?.create;
    return target.allowDestructive || isCatalogue ? [...making, ...others] : making;
  }
  if (first?.by === 'extension' && !own) return sources;
  const listed = sources.filter(({ from }) => from.paging && operation === first?.resource?.read && !own);
  return [...new Set([...listed, ...(target.allowWrites ? [...making, ...others] : [...others, ...making])])];
}

/** Where a draft takes values from a source. A body field gets one when the example has it, or the spec has no example. */
export function placesFor(
  api: Api,
  draft: Draft,
  source: Source,
  { bare }: Recipe,
): { name: string; isNeeded: boolean }[] {
  if (source.in !== 'body') return [{ name: source.name, isNeeded: true }];
  const content = draft.operation.body?.contents[0];
  const keys = pointerKeys(source.name);
  const parent = toPointer(keys.slice(0, -1));
  const { required = [], items } = shapeOf(api, schemaAt(api.document, content?.schema ?? true, parent));
  const isNeeded = source.by === 'extension' || items !== undefined || required.includes(keys.at(-1) ?? '');
  const given = scalarsOf(draft.body)
    .filter(([pointer, value]) => value !== undefined && [pointer, inFirstItems(pointer)].includes(source.name))
    .map(([name]) => ({ name, isNeeded }));
  const hasNoExample = Object.keys(content?.examples ?? {}).length === 0;
  const fits = source.by === 'extension' || (!bare && valueAt(draft.body, parent) !== undefined);
  return given.length === 0 && hasNoExample && fits ? [{ name: source.name, isNeeded }] : given;
}

/** Records that one request names must belong together: an invoice's customer is that of its order. */
export function agreeWith(api: Api, draft: Draft, records: Found[]): void {
  const { operation } = draft;
  const keys = sourcesOf(api, operation).flatMap(([first]) =>
    first?.in === 'body' && first.by === 'name' ? first : [],
  );
  for (const { name, resource, pointer } of keys.filter((each) => valueAt(draft.body, each.name) !== undefined)) {
    const isOnlyOne =
      keys.filter((each) => each.resource === resource).length === 1 && !/parent|^\/(?:to|target|dest)/i.test(name);
    const inPath = pathNames(operation)
      .slice(0, operation.path.endsWith('}') ? -1 : undefined)
      .find((each) => resourceNamedBy(api, operation, each) === resource);
    const fromPath = isOnlyOne && inPath !== undefined && pointer === resource?.id ? draft.path[inPath] : undefined;
    const others = records.filter(
      ({ source }) => source.resource !== resource && !source.resource?.updates.includes(operation),
    );
    const value = [fromPath, ...others.map(({ record }) => valueAt(record, name))].find(isId);
    if (value !== undefined) setValueAt(draft.body, name, value);
  }
}

/** Points the body's first foreign key of a kind at a certain record. */
export function referTo(
  { api, ledger }: Session,
  draft: Draft,
  { resource, ids }: Pick<Made, 'resource' | 'ids'>,
): void {
  const keys = sourcesOf(api, draft.operation).flatMap(([first]) =>
    first?.in === 'body' && first.resource === resource ? first : [],
  );
  const key = keys.find(({ name }) => valueAt(draft.body, name) !== undefined) ?? keys[0];
  const made = ledger.find(resource, ids);
  const value =
    key?.pointer === resource.id ? ids.at(-1) : made && valueAt(recordOf(made.exchange), key?.pointer ?? '');
  if (key) draft.body = setValueAt(draft.body, key.name, value);
}
