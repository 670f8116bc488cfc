import type { Collection, PageQuery } from '../core/collection.js';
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
