import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import type { Handler } from '../run/target.js';

export interface Listener {
  /** The origin, with no slash at its end. */
  url: string;
  close(): Promise<void>;
}

/** Serves a handler on a free loopback port. */
export async function listen(handler: Handler): Promise<Listener> {
  // The adapter's request is a stand-in, which `new Request` and `fetch` do not take.
  const fetch: Handler = async (request) => {
    const { url, method, headers } = request;
    const body = ['GET', 'HEAD'].includes(method) ? undefined : await request.arrayBuffer();
    return handler(new Request(url, { method, headers, body }));
  };
  const server = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }) as Server;
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
