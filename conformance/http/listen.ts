import { listenOnLoopback } from '../../scripts/support/listen.js';
import type { Handler } from '../run/target.js';

export interface Listener {
  /** The origin, with no slash at its end. */
  url: string;
  close(): Promise<void>;
}

/** Serves a handler on a free loopback port. The adapter's request is a stand-in, so the handler gets a real copy. */
export async function listen(handler: Handler): Promise<Listener> {
  const { origin, close } = await listenOnLoopback(async (request) => {
    const { url, method, headers } = request;
    const body = ['GET', 'HEAD'].includes(method) ? undefined : await request.arrayBuffer();
    return handler(new Request(url, { method, headers, body }));
  }, 0);
  return { url: origin, close };
}
