import type { Paging } from '../../conventions.js';
import { isJsonObject } from '../../values/json.js';
import { setOwn, setValueAt } from '../../values/pointer.js';
import type { OperationDefinition } from '../contracts/definition.js';
import type { AnyReply, Page } from '../contracts/types.js';
import { compileTemplate } from './template.js';

/** Puts a handler's payload, or its page of items, into the body of a success as it is sent. */
export function createWrapper(
  { envelope, paging, lastCursor }: OperationDefinition,
  now: () => number,
): (reply: AnyReply, requestId: string, next: unknown) => unknown {
  const fill = envelope && compileTemplate(envelope.body);
  const usesTime = JSON.stringify(envelope?.body ?? '').includes('"$now"');

  return ({ status, body, page }, requestId, next) => {
    const time = usesTime ? new Date(now()).toISOString() : undefined;
    const outer = fill?.({ data: paging ? undefined : body, status, now: time, requestId });
    if (paging) return withPage(outer, paging, body, page ?? {}, next, lastCursor);
    if (!envelope) return body;
    return envelope.data === '' && body !== undefined ? merge(outer, body) : outer;
  };
}

function withPage(
  outer: unknown,
  paging: Paging,
  items: unknown,
  page: Page,
  next: unknown,
  lastCursor: null | '' | undefined,
): unknown {
  if (!Array.isArray(items)) throw new TypeError('The body of a paged reply must be the array of items');
  let body = setValueAt(outer, paging.items, items);
  if (paging.hasMore) body = setValueAt(body, paging.hasMore, page.hasMore ?? !!page.nextCursor);
  if (paging.style === 'cursor') {
    const place = paging.next;
    // A client would take this for the end of the list.
    if (page.hasMore && !page.nextCursor && !('item' in place))
      throw new TypeError('A page with hasMore needs a nextCursor');
    if ('body' in place) body = setValueAt(body, place.body, next ?? lastCursor);
    if ('url' in place) body = setValueAt(body, place.url, next ?? (place.as === 'links' ? [] : lastCursor));
  }
  return paging.style === 'page' && paging.pageCount ? setValueAt(body, paging.pageCount, page.pageCount) : body;
}

/** Lays one value over another, object by object. Neither is changed, since a handler may have returned its own records. */
export function merge(base: unknown, over: unknown): unknown {
  if (!isJsonObject(base) || !isJsonObject(over) || 'toJSON' in over) return over;
  const merged = { ...base };
  for (const [key, value] of Object.entries(over)) {
    if (value !== undefined) setOwn(merged, key, Object.hasOwn(base, key) ? merge(base[key], value) : value);
  }
  return merged;
}
