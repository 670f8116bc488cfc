import type { Paging } from '../../conventions.js';
import { valueAt } from '../../values/pointer.js';
import type { Completed, Intent, Listing } from '../contracts/call.js';
import { callError, InvalidResponseError, refuse } from '../contracts/errors.js';
import type { Step } from '../contracts/stages.js';
import type { Page, Pages } from '../contracts/types.js';
import { dispatch } from '../dispatch.js';
import { toReply } from '../reply/result.js';
import { prepare } from '../request/prepare.js';
import { warn } from '../support/hooks.js';
import { masker } from '../support/mask.js';
import { checkNames } from '../support/option-names.js';

export interface LoadedPage {
  page: Page<unknown>;
  completed: Completed;
  backwards: boolean | undefined;
  loadNext: (() => Promise<LoadedPage>) | undefined;
}

/** Adds a member that is not printed, copied or sent. */
function withHidden<Target>(target: Target, name: string, value: unknown): Target {
  return Object.defineProperty(target, name, { value, enumerable: false, writable: true, configurable: true });
}

export function badPage({ call, reply, body, data }: Completed, message: string): never {
  const facts = { status: reply.status, body: masker(call)(body, call.operation.sensitive?.response) };
  throw withHidden(callError(InvalidResponseError, call.name, message, facts), 'data', data);
}

/**
 * @param seen The number of the page on which each key was first met.
 * @param url Replaces the one that the input gives.
 */
export async function loadPage(
  intent: Intent,
  paging: Paging,
  seen = new Map<string, number>(),
  number = 0,
  url?: string,
): Promise<LoadedPage> {
  const { input, context } = intent;
  const call = await prepare(intent);
  call.url = url ?? call.url;
  const completed = await dispatch(call);
  let found = valueAt(completed.body, paging.items);
  // Some servers write an empty list as null.
  if (found !== null && !Array.isArray(found)) {
    found =
      (paging.isGuess && context.api.features.onlyList?.(completed)) ||
      badPage(completed, `the reply has no list at '${paging.items}'`);
  }
  const listing: Listing = {
    ...completed,
    items: (found ?? []) as unknown[],
    hasMore: paging.hasMore && valueAt(completed.body, paging.hasMore),
    metBefore(key) {
      if (!seen.has(key)) seen.set(key, number);
      return (seen.get(key) as number) < number;
    },
  };
  const step: Step = context.api.features[`${paging.step ?? paging.style}Step`]?.(paging as never, listing) ?? {};
  const { items = listing.items, next, nextCursor, truncated = !next && listing.hasMore === true } = step;
  const following = { ...intent, input: { ...input, query: { ...input.query, ...next } } };
  const loadNext = next && (async () => loadPage(following, paging, seen, number + 1, step.url?.()));
  const nextQuery = Object.keys(next ?? {}).length > 0 ? next : undefined;
  const fetchNext = async (): Promise<Page<unknown> | undefined> => (await loadNext?.())?.page;
  const page = { items, data: completed.data, hasMore: !!next, nextCursor, nextQuery, truncated, next: fetchNext };
  // A function cannot be cloned.
  withHidden(page, 'next', fetchNext);
  // `data` holds the items again.
  withHidden(page, 'toJSON', () => ({ ...page, data: undefined }));
  return { page, completed, backwards: step.backwards, loadNext };
}

export function paginate(intent: Intent, paging: Paging): Pages<unknown> {
  let loading: Promise<LoadedPage> | undefined;
  const load = (): Promise<LoadedPage> => (loading ??= loadPage(intent, paging));
  const first = async (): Promise<Page<unknown>> => (await load()).page;
  async function* items(): AsyncGenerator<unknown> {
    for (let loaded: LoadedPage | undefined = await load(); loaded; loaded = await loaded.loadNext?.()) {
      const { page } = loaded;
      if (page.truncated) warn(intent, 'truncatedList', 'the list may be cut short');
      yield* loaded.backwards ? [...page.items].reverse() : page.items;
    }
  }
  return {
    // biome-ignore lint/suspicious/noThenProperty: awaiting a list is how its first page is asked for
    then: (onValue, onError) => first().then(onValue, onError),
    catch: (onError) => first().catch(onError),
    finally: (onEnd) => first().finally(onEnd),
    [Symbol.toStringTag]: 'Pages',
    withResponse: () => load().then(({ page, completed }) => toReply(completed.call, completed, page)),
    async *pages() {
      for (let page: Page<unknown> | undefined = await first(); page; page = await page.next()) yield page;
    },
    [Symbol.asyncIterator]: items,
    async toArray(options = {}) {
      const { limit = Infinity } = options;
      // A bare number would pass for no limit at all.
      if (typeof options !== 'object' || limit < 0 || Math.floor(limit) !== limit) {
        refuse(intent, 'toArray takes { limit }, a whole number');
      }
      checkNames(intent, options, ['limit']);
      const found: unknown[] = [];
      if (limit) for await (const item of items()) if (found.push(item) === limit) break;
      return found;
    },
  };
}
