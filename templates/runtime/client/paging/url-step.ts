import type { Cursor } from '../../conventions.js';
import { readNext } from '../../values/next-page.js';
import type { Call, Listing } from '../contracts/call.js';
import type { Step } from '../contracts/stages.js';
import { baseUrlOf } from '../request/base-url.js';
import { badPage } from './paging.js';

/** A walk in which each reply gives the URL of the following page, in its Link header or its body. */
export function urlStep({ next, cursorParam }: Cursor, listing: Listing): Step {
  const { call, reply, hasMore } = listing;
  const given = readNext(next, { ...listing, headers: reply.headers });
  if (!given || hasMore === false) return {};
  const url = withoutKeys(call, parsed(given, call.url) ?? badPage(listing, "the following page's URL is no URL"));
  const target = url.pathname + url.search;
  if (listing.metBefore(target) || url.href === call.url) badPage(listing, "the server repeated a page's URL");
  const cursor = cursorParam && url.searchParams.get(cursorParam);
  return {
    next: cursor ? { [cursorParam]: cursor } : {},
    nextCursor: cursor || url.href,
    // Asked only when the page is wanted, so that the items already here are not lost.
    url: () =>
      onOwnServer(call, url) ?? badPage(listing, 'the following page is at another origin, and was not fetched'),
  };
}

function parsed(reference: string, base?: string): URL | undefined {
  try {
    return new URL(reference, base);
  } catch {
    return undefined;
  }
}

/** A server may repeat an API key from the query. It is added anew to each request, and must not reach `nextCursor`. */
function withoutKeys({ context }: Call, url: URL): URL {
  for (const { in: part, name = '' } of Object.values(context.api.schemes)) {
    if (part === 'query' && url.searchParams.has(name)) url.searchParams.delete(name);
  }
  return url;
}

/** The URL on the origin that the client was given, which is the only one that its credentials go to. */
function onOwnServer(call: Call, url: URL): string | undefined {
  const own = new URL(call.url);
  const { pathname, search } = url;
  // A server behind a proxy that ends TLS often writes its own address with http.
  if (url.host === own.host) return own.origin + pathname + search;
  // With a `baseUrl`, such as a proxy's, the provider still writes its public address.
  const declared = parsed(call.operation.serverUrl ?? call.context.api.serverUrl ?? '');
  const root = declared?.pathname.replace(/\/+$/, '') ?? '';
  const isProviders = url.host === declared?.host && pathname.startsWith(`${root}/`);
  return isProviders ? baseUrlOf(call) + pathname.slice(root.length) + search : undefined;
}
