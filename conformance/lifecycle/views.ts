import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Context } from '../checks/probe.js';
import { summaryOf } from '../checks/refusals.js';
import { walkWidely } from '../checks/walk.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { depthOf, idIn, pathValues, type Resource } from '../inference/resources.js';
import { ignoreVerdict, Skip } from '../run/verdicts.js';
import type { Made } from '../safety/ledger.js';

/** The path values of the record that a create or an update is about. */
export function idsOf(resource: Resource, write: Exchange): unknown[] | undefined {
  const values = pathValues(write.draft);
  if (resource.updates.includes(write.draft.operation)) return values;
  const id = write.draft.operation === resource.create ? idIn(resource, write) : undefined;
  return id === undefined ? undefined : [...values.slice(0, depthOf(resource.route)), id];
}

/** The ids above a record's own, if it has any. */
export function parentsOf(ids: unknown[]): unknown[] | undefined {
  return ids.length > 1 ? ids.slice(0, -1) : undefined;
}

export function readRecord({ inputs }: Context, { read }: Resource, ids: unknown[]): Promise<Exchange> {
  if (!read) throw new Skip('no operation reads one such record');
  return inputs.send(read, { ids });
}

/** The same, for a check that needs the record to be readable. */
export async function requireRecord(context: Context, resource: Resource, ids: unknown[]): Promise<Exchange> {
  const exchange = await readRecord(context, resource, ids);
  if (!succeeded(exchange)) throw new Skip(`the record could not be read (${summaryOf(context.api, exchange)})`);
  return exchange;
}

/** The reply to a write, and then a read of its record where there is a way to. */
export async function viewsAfter(context: Context, resource: Resource, write: Exchange): Promise<Exchange[]> {
  const ids = idsOf(resource, write);
  if (!ids) return [];
  const read = resource.read && (await readRecord(context, resource, ids).catch(ignoreVerdict));
  return read ? [write, read] : [write];
}

/** A new record, with its optional fields filled in. */
export async function makeRecord(
  { api, session, variety }: Context,
  { create }: Resource,
  ids?: unknown[],
): Promise<Made> {
  const obstacle = create ? session.forbids(create) : 'no operation makes one';
  if (!create || obstacle) throw new Skip(`it needs a record of its own, but ${obstacle}`);
  const exchange = await variety.send(create, { ids });
  const made = session.ledger.madeBy(exchange);
  if (!made) throw new Skip(`${create.name} made no record (${summaryOf(api, exchange)})`);
  return made;
}

/** Looks for a record in its list. `isWhole` says that the walk came to the end, so that absence proves something. */
export async function findInList(
  context: Context,
  { resource, ids }: Pick<Made, 'resource' | 'ids'>,
  change: Partial<Draft> = {},
): Promise<{ item: unknown; exchange?: Exchange; isWhole: boolean }> {
  const { list } = resource;
  if (!list || list.path.split('{').length !== ids.length) throw new Skip('no list shows such records');
  const first = { ...(await context.inputs.draft(list, { ids: ids.slice(0, -1) })), ...change };
  const walked = await walkWidely(context.session, first).catch(ignoreVerdict);
  if (!walked) throw new Skip(`${list.name} could not be read`);
  const isIt = (item: unknown): boolean => String(valueAt(item, resource.id)) === String(ids.at(-1));
  const page = walked.pages.find(({ items }) => items.some(isIt)) ?? walked.pages.at(-1);
  const isWhole =
    walked.end === 'reached' && (list.paging?.style !== 'capped' || walked.ids.length < (walked.size ?? 20));
  return { item: page?.items.find(isIt), exchange: page?.exchange, isWhole };
}
