import type { Paging } from '../conventions.js';
import { valueAt } from '../pointer.js';
import type { Intent } from './call.js';
import { type Completed, send } from './dispatch.js';
import { callError, InvalidResponseError } from './errors.js';
import { warn } from './hooks.js';
import { masker } from './mask.js';
import { toReply } from './reply.js';
import type { Page, Pages } from './types.js';
import { valueText } from './values.js';

// New items can push the same page back once or twice, but not for ever.
const MAX_SAME_PAGES = 5;

/** What one walk through a list has met. */
export interface Trail {
  /** The number of the page on which each cursor or item id was first met. */
  seen: Map<string, number>;
  number: number;
  lastItems?: string;
  samePages: number;
}

export interface LoadedPage {
  page: Page<unknown>;
  completed: Completed;
  loadNext?: () => Promise<LoadedPage>;
}

function badPage({ call, reply, body }: Completed, message: string): never {
  throw callError(InvalidResponseError, call.name, message, { status: reply.status, body: masker(call)(body) });
}

/** Whether an earlier page had this key. Fetching one page twice does not count. */
function metBefore({ seen, number }: Trail, key: string): boolean {
  if (!seen.has(key)) seen.set(key, number);
  return (seen.get(key) as number) < number;
}

/** The query parameter and value that ask for the following page, if there is one. */
function nextStep(
  paging: Paging,
  completed: Completed,
  count: number,
  hasMore: unknown,
): [string, unknown] | undefined {
  const { body, reply, call } = completed;
  const asked = (name: string, first: number): number => Number(String(call.input.query?.[name] ?? first));
  if (hasMore === false || paging.style === 'capped') return undefined;
  if (paging.style === 'cursor') {
    const cursor = 'body' in paging.next ? valueAt(body, paging.next.body) : reply.headers.get(paging.next.header);
    return cursor == null || cursor === '' ? undefined : [paging.cursorParam, String(cursor)];
  }
  if (count === 0) return undefined;
  if (paging.style === 'offset') return [paging.offsetParam, asked(paging.offsetParam, 0) + count];
  const number = asked(paging.pageParam, 1);
  const last = paging.pageCount && Number(String(valueAt(body, paging.pageCount)));
  return last && number >= last ? undefined : [paging.pageParam, number + 1];
}

function isFull(paging: Paging, { input }: Intent, count: number): boolean {
  if (paging.style !== 'capped') return false;
  const asked = Number(String(input.query?.[paging.limitParam ?? ''] ?? paging.defaultLimit)) || Infinity;
  const size = Math.min(asked, paging.cap ?? paging.maxLimit ?? Infinity);
  // When the size is unknown, any list that is not empty may have been cut.
  return count >= (size === Infinity ? 1 : size);
}

export async function loadPage(
  intent: Intent,
  paging: Paging,
  trail: Trail = { seen: new Map(), number: 0, samePages: 0 },
): Promise<LoadedPage> {
  const completed = await send(intent);
  const found = valueAt(completed.body, paging.items);
  // Some servers write an empty list as null.
  if (found !== null && !Array.isArray(found)) badPage(completed, `the reply has no list at '${paging.items}'`);
  const all: unknown[] = found ?? [];
  const saysMore = paging.hasMore === undefined ? undefined : valueAt(completed.body, paging.hasMore);
  const step = nextStep(paging, completed, all.length, saysMore);
  const isCursor = paging.style === 'cursor';
  const idOf = (item: unknown): unknown => (paging.id === undefined ? undefined : valueAt(item, paging.id));
  if (isCursor) metBefore({ ...trail, number: -1 }, String(intent.input.query?.[paging.cursorParam] ?? ''));

  const loadNext =
    step &&
    (async (): Promise<LoadedPage> => {
      const lastItems = isCursor ? undefined : valueText(all.map((item) => idOf(item) ?? item));
      const samePages = lastItems === trail.lastItems && !isCursor ? trail.samePages + 1 : 0;
      if (samePages >= MAX_SAME_PAGES)
        badPage(completed, `the server ignores ${step[0]} and sends one page again and again`);
      if (isCursor && metBefore(trail, step[1] as string)) badPage(completed, 'the server repeated a cursor');
      const input = { ...intent.input, query: { ...intent.input.query, [step[0]]: step[1] } };
      return loadPage({ ...intent, input }, paging, {
        seen: trail.seen,
        number: trail.number + 1,
        lastItems,
        samePages,
      });
    });
  const page: Page<unknown> = {
    // Items that arrive during a walk by position push those already given onto the next page.
    items: isCursor ? all : all.filter((item) => idOf(item) == null || !metBefore(trail, valueText(idOf(item)))),
    data: completed.data,
    hasMore: !!step,
    nextCursor: isCursor ? (step?.[1] as string | undefined) : undefined,
    truncated: !step && (saysMore === true || (saysMore !== false && isFull(paging, intent, all.length))),
    next: async () => (await loadNext?.())?.page,
  };
  return { page, completed, loadNext };
}

export function paginate(intent: Intent, paging: Paging): Pages<unknown> {
  let loading: Promise<LoadedPage> | undefined;
  const load = (): Promise<LoadedPage> => (loading ??= loadPage(intent, paging));
  const first = async (): Promise<Page<unknown>> => (await load()).page;
  async function* pages(): AsyncGenerator<Page<unknown>> {
    for (let page: Page<unknown> | undefined = await first(); page; page = await page.next()) yield page;
  }
  return {
    // biome-ignore lint/suspicious/noThenProperty: awaiting a list is how its first page is asked for
    then: (onValue, onError) => first().then(onValue, onError),
    catch: (onError) => first().catch(onError),
    finally: (onEnd) => first().finally(onEnd),
    [Symbol.toStringTag]: 'Pages',
    withResponse: () => load().then(({ page, completed }) => toReply(completed.call, completed, page)),
    pages,
    async *[Symbol.asyncIterator]() {
      for await (const page of pages()) {
        if (page.truncated)
          warn(intent, 'truncatedList', 'the list may be cut short, and the API cannot give the rest');
        yield* page.items;
      }
    },
  };
}
