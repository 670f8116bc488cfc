import type { Paging } from '../../conventions.js';
import { valueAt } from '../../values/pointer.js';
import type { Completed, Intent, Listing } from '../contracts/call.js';
import { callError, InvalidResponseError, refuse } from '../contracts/errors.js';
import type { Page, Pages } from '../contracts/types.js';
import { send } from '../dispatch.js';
import { toReply } from '../reply/result.js';
import { warn } from '../support/hooks.js';
import { masker } from '../support/mask.js';
import { checkNames } from '../support/option-names.js';

export interface LoadedPage {
  page: Page<unknown>;
  completed: Completed;
  loadNext: (() => Promise<LoadedPage>) | undefined;
}

export function badPage({ call, reply, body }: Completed, message: string): never {
  throw callError(InvalidResponseError, call.name, message, { status: reply.status, body: masker(call)(body) });
}

/** @param seen The number of the page on which each key was first met. */
export async function loadPage(
  intent: Intent,
  paging: Paging,
  seen = new Map<string, number>(),
  number = 0,
): Promise<LoadedPage> {
  const completed = await send(intent);
  const found = valueAt(completed.body, paging.items);
  // Some servers write an empty list as null.
  if (found !== null && !Array.isArray(found)) badPage(completed, `the reply has no list at '${paging.items}'`);
  const listing: Listing = {
    ...completed,
    items: (found ?? []) as unknown[],
    hasMore: paging.hasMore && valueAt(completed.body, paging.hasMore),
    metBefore(key) {
      if (!seen.has(key)) seen.set(key, number);
      return (seen.get(key) as number) < number;
    },
  };
  const { input, context } = intent;
  const step = context.api.features[`${paging.style}Step`]?.(paging as never, listing) ?? {};
  const { items = listing.items, next, nextCursor, truncated = !next && listing.hasMore === true } = step;
  const loadNext =
    next &&
    (() => loadPage({ ...intent, input: { ...input, query: { ...input.query, ...next } } }, paging, seen, number + 1));
  const following = async (): Promise<Page<unknown> | undefined> => (await loadNext?.())?.page;
  const page = { items, data: completed.data, hasMore: !!next, nextCursor, truncated, next: following };
  return { page, completed, loadNext };
}

export function paginate(intent: Intent, paging: Paging): Pages<unknown> {
  let loading: Promise<LoadedPage> | undefined;
  const load = (): Promise<LoadedPage> => (loading ??= loadPage(intent, paging));
  const first = async (): Promise<Page<unknown>> => (await load()).page;
  async function* pages(): AsyncGenerator<Page<unknown>> {
    for (let page: Page<unknown> | undefined = await first(); page; page = await page.next()) yield page;
  }
  async function* items(): AsyncGenerator<unknown> {
    for await (const page of pages()) {
      if (page.truncated) warn(intent, 'truncatedList', 'the list may be cut short');
      yield* page.items;
    }
  }
  const list = {
    async toArray(options: { limit?: number | undefined } = {}): Promise<unknown[]> {
      checkNames(intent, options, ['limit']);
      const { limit = Infinity } = options;
      // A bare number would pass for no limit at all.
      if (typeof options !== 'object' || !(limit >= 0) || Math.floor(limit) !== limit) {
        refuse(intent, 'toArray takes { limit }, a whole number');
      }
      const found: unknown[] = [];
      if (limit) for await (const item of items()) if (found.push(item) === limit) break;
      return found;
    },
  };
  return {
    ...list,
    // biome-ignore lint/suspicious/noThenProperty: awaiting a list is how its first page is asked for
    then: (onValue, onError) => first().then(onValue, onError),
    catch: (onError) => first().catch(onError),
    finally: (onEnd) => first().finally(onEnd),
    [Symbol.toStringTag]: 'Pages',
    withResponse: () => load().then(({ page, completed }) => toReply(completed.call, completed, page)),
    pages,
    [Symbol.asyncIterator]: items,
  };
}
