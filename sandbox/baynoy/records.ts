import type { Collection, PageQuery } from '../core/collection.js';
import { ControlError } from '../core/control-input.js';
import { invalidField } from '../core/invalid-field.js';

/** Fixes the id and time of a sample record. */
export interface Origin {
  id?: string;
  time?: number;
}

interface PageReply<View> {
  status: 200;
  body: View[];
  page: { nextCursor: string | null };
}

/** One page, newest first. A cursor is the id of the last item of the page before. */
export function pageReply<Item extends { id: string }, Index extends string, View>(
  records: Collection<Item, Index>,
  { pageSize, cursor }: { pageSize: number; cursor?: string },
  view: (item: Item) => View,
  query: Pick<PageQuery<Item, Index>, 'where' | 'filter'> = {},
): PageReply<View> {
  const before = cursor === undefined ? undefined : records.positionOf(cursor);
  if (cursor !== undefined && before === undefined) {
    throw invalidField('cursor', 'exists', 'must be the nextCursor of an earlier page of this list');
  }
  const { items, hasMore } = records.page({ ...query, limit: pageSize, before });
  return { status: 200, body: items.map(view), page: { nextCursor: hasMore ? (items.at(-1)?.id ?? null) : null } };
}

/** The record that a trigger names. */
export function triggerTarget<Item extends object>(
  records: Pick<Collection<Item>, 'get'>,
  kind: string,
  id: string,
): Item {
  const record = records.get(id);
  if (!record) throw new ControlError(`No ${kind} has the id ${JSON.stringify(id)}`);
  return record;
}

export function oneOf<const Value extends string>(field: string, value: string, allowed: readonly Value[]): Value {
  if (allowed.includes(value as Value)) return value as Value;
  throw new ControlError(`${field} must be one of ${allowed.join(', ')}`);
}
