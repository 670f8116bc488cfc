import type { Cursor, Paging, Pointer } from '../../conventions.js';
import { valueAt } from '../../values/pointer.js';
import type { Listing } from '../contracts/call.js';
import type { Step } from '../contracts/stages.js';
import { valueText } from '../support/value-text.js';
import { badPage } from './paging.js';

// New items can push the same page back once or twice, but not for ever.
const MAX_SAME_PAGES = 5;

type InStyle<Style> = Extract<Paging, { style: Style }>;
type CursorIn<Place> = Omit<Cursor, 'next'> & { next: Place; cursorParam: string };

function stepByCursor(listing: Listing, parameter: string, given: unknown): Step {
  const nextCursor = String(given ?? '');
  if (!nextCursor || listing.hasMore === false) return {};
  const isRepeated = listing.metBefore(nextCursor) || nextCursor === listing.call.input.query?.[parameter];
  if (isRepeated) badPage(listing, 'the server repeated a cursor');
  return { nextCursor, next: { [parameter]: nextCursor } };
}

export function cursorStep(
  { next, cursorParam }: CursorIn<{ body: Pointer } | { header: string }>,
  listing: Listing,
): Step {
  const given = 'body' in next ? valueAt(listing.body, next.body) : listing.reply.headers.get(next.header);
  return stepByCursor(listing, cursorParam, given);
}

/** The cursor is a field of the last item, or of the first when the caller asked for the items before one. */
export function itemStep({ next, cursorParam, backParam = '' }: CursorIn<{ item: Pointer }>, listing: Listing): Step {
  const { items, hasMore, call } = listing;
  const backwards = !!call.input.query?.[backParam];
  const given = valueAt(items.at(backwards ? 0 : -1), next.item);
  if (items.length > 0 && hasMore !== false && (given ?? '') === '') badPage(listing, `an item has no ${next.item}`);
  return { ...stepByCursor(listing, backwards ? backParam : cursorParam, given), backwards };
}

function asked({ call }: Listing, parameter: string | undefined, otherwise: number | undefined): number {
  return Number(String(call.input.query?.[parameter ?? ''] ?? otherwise));
}

/** Items that arrive during a walk by position push those already given onto the next page. */
function positionStep({ id }: Paging, listing: Listing, parameter: string, position: number | undefined): Step {
  const { items, hasMore, metBefore } = listing;
  const ids = items.map((item) => (id === undefined ? undefined : valueAt(item, id)));
  const unseen = items.filter((_, at) => ids[at] == null || !metBefore(`item ${valueText(ids[at])}`));
  if (items.length === 0 || hasMore === false || position === undefined) return { items: unseen };

  const ends = valueText([0, items.length - 1].map((at) => ids[at] ?? items[at]));
  let times = 1;
  while (metBefore(`page ${times} ${ends}`)) times++;
  if (times > MAX_SAME_PAGES) badPage(listing, `the server ignores ${parameter} and sends one page again and again`);
  return { items: unseen, next: { [parameter]: position } };
}

export function offsetStep(paging: InStyle<'offset'>, listing: Listing): Step {
  const { offsetParam } = paging;
  return positionStep(paging, listing, offsetParam, asked(listing, offsetParam, 0) + listing.items.length);
}

export function pageStep(paging: InStyle<'page'>, listing: Listing): Step {
  const number = asked(listing, paging.pageParam, 1);
  const isLast = paging.pageCount && number >= Number(String(valueAt(listing.body, paging.pageCount)));
  return positionStep(paging, listing, paging.pageParam, isLast ? undefined : number + 1);
}

export function cappedStep({ limitParam, defaultLimit, maxLimit, cap }: InStyle<'capped'>, listing: Listing): Step {
  if (typeof listing.hasMore === 'boolean') return { truncated: listing.hasMore };
  const size = Math.min(asked(listing, limitParam, defaultLimit) || Infinity, cap ?? maxLimit ?? Infinity);
  // When the size is unknown, any list that is not empty may have been cut.
  return { truncated: listing.items.length >= (size === Infinity ? 1 : size) };
}
