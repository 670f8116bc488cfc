import { createHash } from 'node:crypto';
import type { Api, Operation } from '../../scripts/model/types.js';
import type { Paging } from '../../templates/runtime/conventions.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { nextQuery, readNext } from '../../templates/runtime/values/next-page.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, itemsOf, succeeded } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import { isInferred } from '../inference/inferred.js';
import { shapeOf } from '../inference/wrappers.js';
import { Mismatch } from '../run/verdicts.js';

// These bound the cost on a list of any length. A walk that is cut short is compared as far as it went.
const MOST_LARGE_PAGES = 10;
// Few servers cap a page below this without saying so.
const USUAL_LIMIT = 25;

export interface Page {
  exchange: Exchange;
  items: unknown[];
  /** What tells each item from the others. */
  ids: string[];
  /** The query that asks for the next page; absent on the last. */
  next?: Record<string, unknown>;
}

export interface Walk {
  /** The page size that was asked for, if any. */
  size: number | undefined;
  pages: Page[];
  ids: string[];
  /** `cut` means that we stopped asking. */
  end: 'reached' | 'looped' | 'cut';
}

/** Follows a list from its first page, as the spec says to. */
export async function walk(session: Session, first: Draft, size: number | undefined, maxPages: number): Promise<Walk> {
  const pages: Page[] = [];
  const asked = new Set<string>();
  let end: Walk['end'] = 'cut';
  while (end === 'cut' && pages.length < maxPages) {
    const page = await readPage(session, first, size, pages.at(-1)?.next);
    pages.push(page);
    const next = stringifyJson(page.next);
    if (!page.next) end = 'reached';
    else if (asked.has(next)) end = 'looped';
    asked.add(next);
  }
  return { size, pages, ids: pages.flatMap(({ ids }) => ids), end };
}

/** As much of a list as a few large pages hold. */
export function walkWidely(session: Session, first: Draft): Promise<Walk> {
  const { maxLimit, defaultLimit, limitParam } = first.operation.paging ?? {};
  return walk(session, first, limitParam ? (maxLimit ?? defaultLimit ?? USUAL_LIMIT) : undefined, MOST_LARGE_PAGES);
}

export async function readPage(session: Session, first: Draft, size?: number, position = {}): Promise<Page> {
  const paging = first.operation.paging as Paging;
  const query = { ...first.query, ...(paging.limitParam && size && { [paging.limitParam]: size }), ...position };
  const exchange = await session.send({ ...first, query });
  const items = succeeded(exchange) ? itemsOf(exchange) : undefined;
  if (!items)
    throw new Mismatch(`a page, with its items at ${paging.items || 'the top'}`, exchange).given(
      succeeded(exchange) ? { restsOn: [`${first.operation.pointer}/x-pagination/items`] } : {},
    );
  const ids = items.map((item) => idOf(paging, item));
  return { exchange, items, ids, next: nextOf(session.api, paging, exchange, items.length) };
}

/** An item with no id is known by a digest, since its text may hold what a report must not show. */
function idOf({ id }: Paging, item: unknown): string {
  const value = id === undefined ? undefined : valueAt(item, id);
  if (value !== undefined && typeof value !== 'object') return String(value);
  return `the item ${createHash('sha256')
    .update(stringifyJson(value ?? item))
    .digest('hex')
    .slice(0, 12)}`;
}

export function hasMoreOf(paging: Paging, { json }: Exchange): unknown {
  return paging.hasMore === undefined ? undefined : valueAt(json, paging.hasMore);
}

/** Some APIs count their pages from 0. */
function firstPageOf(api: Api, { parameters }: Operation, name: string): number {
  const { minimum, default: usual } = shapeOf(api, parameters.find((each) => each.name === name)?.schema);
  return (usual ?? minimum) === 0 ? 0 : 1;
}

function nextOf(api: Api, paging: Paging, exchange: Exchange, count: number): Page['next'] {
  const hasMore = hasMoreOf(paging, exchange);
  if (paging.style === 'capped' || hasMore === false) return undefined;
  if (paging.style === 'cursor') {
    const reply = { body: exchange.json, items: itemsOf(exchange) ?? [], headers: exchange.headers };
    // A field that was only inferred to hold a cursor may hold the next page's URL.
    const holdsUrl =
      isInferred(paging) && 'body' in paging.next && /^(?:https?:|\/).*\?|^\?/.test(readNext(paging.next, reply));
    return nextQuery(holdsUrl && 'body' in paging.next ? { next: { url: paging.next.body } } : paging, reply);
  }
  if (count === 0 && hasMore !== true) return undefined;
  const { query } = exchange.draft;
  if (paging.style === 'offset') return { [paging.offsetParam]: Number(query[paging.offsetParam] ?? 0) + count };
  const first = firstPageOf(api, exchange.draft.operation, paging.pageParam);
  const page = Number(query[paging.pageParam] ?? first);
  const pageCount = paging.pageCount === undefined ? undefined : valueAt(exchange.json, paging.pageCount);
  return page - first + 1 >= Number(pageCount) ? undefined : { [paging.pageParam]: page + 1 };
}
