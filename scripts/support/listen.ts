import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';

export type Answer = (request: Request, clientAddress: string) => Promise<Response | undefined>;

export interface ListenOptions {
  /** Replaces the global `Request` and `Response` with faster stand-ins. For a process that does nothing else. */
  ownsProcess?: boolean;
}

/** Serves on loopback. An answer of `undefined` drops the connection. */
export async function listenOnLoopback(
  answer: Answer,
  port: number,
  { ownsProcess = false }: ListenOptions = {},
): Promise<{ origin: string; close(): Promise<void> }> {
  const server = createAdaptorServer({
    overrideGlobalObjects: ownsProcess,
    fetch: async (request, { incoming: { socket } }) => {
      const response = await answer(request, socket.remoteAddress ?? '127.0.0.1');
      if (!response) socket.destroy();
      return response ?? new Response(null);
    },
  }) as Server;
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
