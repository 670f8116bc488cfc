import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { transmit } from './transmit.js';

async function served(answer) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return () =>
    transmit(undefined, { method: 'GET', url: `http://127.0.0.1:${server.address().port}/`, headers: {} }, 20_000);
}

test('a kept connection that the server has dropped is no failure', async () => {
  const used = new WeakSet();
  const send = await served(({ socket }, response) =>
    used.has(socket) ? socket.destroy() : used.add(socket) && response.end('1'),
  );
  expect([(await send()).json, (await send()).json]).toEqual([1, 1]);
});

test('a request that always loses its connection is one', async () => {
  let count = 0;
  const send = await served(({ socket }, response) => (count++ === 0 ? response.end() : socket.destroy()));
  await send();
  await expect(send()).rejects.toThrow('the connection failed (ECONNRESET)');
});

test('a stream that never ends gives what has come', async () => {
  const send = await served((_, response) =>
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n'),
  );
  expect((await send()).text).toBe('data: 1\n\n');
});
