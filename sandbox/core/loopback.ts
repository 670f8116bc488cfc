import { isIPv4 } from 'node:net';

/** Judged by the URL's text alone, so that no DNS answer can point elsewhere. */
export function isLoopback({ hostname }: URL): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || (isIPv4(hostname) && hostname.startsWith('127.'));
}
