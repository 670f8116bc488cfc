/** How a reply names the following page, for the clients and checks that read it and the servers that write it. */
import type { Cursor, NextPlace } from '../conventions.js';
import { nextLink } from './link-header.js';
import { valueAt } from './pointer.js';

export interface PageReply {
  body: unknown;
  items: unknown[];
  headers: Pick<Headers, 'get'>;
}

/** Whether the place holds the following page's URL, and not a bare cursor. */
export function holdsUrl(next: NextPlace): boolean {
  return 'url' in next || ('header' in next && next.header.toLowerCase() === 'link');
}

/** The cursor or URL reference that a reply gives, or the empty string. */
export function readNext(next: NextPlace, { body, items, headers }: PageReply): string {
  if ('body' in next) return String(valueAt(body, next.body) ?? '');
  if ('item' in next) return String(valueAt(items.at(-1), next.item) ?? '');
  if ('header' in next) {
    const value = headers.get(next.header) ?? '';
    return holdsUrl(next) ? (nextLink(value) ?? '') : value;
  }
  const found = valueAt(body, next.url);
  const link = Array.isArray(found) ? found.find((each) => valueAt(each, '/rel') === 'next') : found;
  return String((typeof link === 'object' ? valueAt(link, '/href') : link) ?? '');
}

/** The query parameters that ask for the following page, if there is one. */
export function nextQuery({ next, cursorParam = '' }: Cursor, reply: PageReply): Record<string, string> | undefined {
  const given = readNext(next, reply);
  if (!given) return undefined;
  if (!holdsUrl(next)) return { [cursorParam]: given };
  const query: Record<string, string> = {};
  new URLSearchParams(/\?([^#]*)/.exec(given)?.[1]).forEach((value, name) => {
    query[name] = value;
  });
  return query;
}

/** What a server puts in the place for a handler's `nextCursor`. With no cursor parameter, that is a URL reference. */
export function writeNext({ next, cursorParam }: Cursor, cursor: string, requestUrl: string): unknown {
  if (!holdsUrl(next)) return cursor;
  const url = new URL(cursorParam ? '' : cursor, requestUrl);
  if (cursorParam) url.searchParams.set(cursorParam, cursor);
  if (!('url' in next)) return `<${url.href}>; rel="next"`;
  if (next.as === 'links') return [{ rel: 'next', href: url.href }];
  return next.as === 'link' ? { href: url.href } : url.href;
}
