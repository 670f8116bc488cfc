import { isIPv4 } from 'node:net';

/** Judged by the URL's text alone, so that no DNS answer can point elsewhere. */
export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || (isIPv4(hostname) && hostname.startsWith('127.'));
}

/** Whether an `Origin` is that of a page on this machine. Browsers keep every `.localhost` name on loopback. */
export function isLocalPage(origin: string): boolean {
  if (!URL.canParse(origin)) return false;
  const url = new URL(origin);
  return isLoopback(url) || url.hostname.endsWith('.localhost');
}

/** False for a request that a page of another origin made, directly or by rebinding its own name to loopback. */
export function isFromOwnOrigin({ url, headers }: Request): boolean {
  const own = new URL(url);
  // A browser sends no `Origin` with an image or a script, but it does say what site asked.
  const site = headers.get('Sec-Fetch-Site') ?? 'none';
  const isOwn = (headers.get('Origin') ?? own.origin) === own.origin && ['none', 'same-origin'].includes(site);
  return isOwn && isLoopback(own);
}
