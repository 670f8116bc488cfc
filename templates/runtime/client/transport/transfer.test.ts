// What a stub cannot show: how the platform's own fetch reports each fault, over loopback sockets.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { failureOf } from '../testing/replies.js';
import { ORDER, stubClient } from '../testing/stub.js';

async function listen(handle) {
  const received = [];
  const server = createServer((request, response) => {
    let body = '';
    request.on('data', (chunk) => (body += chunk));
    request.on('end', () => handle(response, received.push({ ...request.headers, url: request.url, body })));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return { received, close, options: { fetch: undefined, baseUrl: `http://127.0.0.1:${server.address().port}` } };
}

const hangUp = (response) => response.destroy();
const hangUpInBody = (response) =>
  response.writeHead(200, { 'content-length': 99 }).write('{', () => response.destroy());
const succeed = (response) => response.writeHead(200, { 'content-type': 'application/json' }).end('{"id":"1"}');

test('a closed port is a plain failure', async () => {
  const { options, close } = await listen(succeed);
  await close();
  const error = await failureOf(stubClient('cake', [], options).client.sweepPayout());
  expect(error).toMatchObject({ name: 'NetworkError', cause: { code: 'ECONNREFUSED' } });
});

test.each([
  ['before the reply', hangUp],
  ['during the body', hangUpInBody],
])('a connection that breaks %s is retried only with a key', async (_, fault) => {
  const { options, received } = await listen((response, number) => (number < 3 ? fault : succeed)(response));
  expect((await failureOf(stubClient('cake', [], options).client.sweepPayout())).name).toBe('OutcomeUnknownError');
  expect(await stubClient('inopay', [], options).client.createOrder({ body: ORDER })).toEqual({ id: '1' });
  const keys = received.map((headers) => headers['idempotency-key']);
  expect(keys).toEqual([undefined, expect.any(String), keys[1]]);
});

test('an abort closes the socket, and leaves the write unknown', async () => {
  const controller = new AbortController();
  const closings = [];
  const { options } = await listen((response) => {
    closings.push(once(response, 'close'));
    controller.abort();
  });
  const error = await failureOf(stubClient('cake', [], options).client.sweepPayout({}, { signal: controller.signal }));
  expect([error.name, error.cause.name]).toEqual(['OutcomeUnknownError', 'AbortError']);
  await closings[0];
});

test('an API key does not follow a redirect to another origin', async () => {
  const other = await listen(succeed);
  const { options, received } = await listen((response) =>
    response.writeHead(302, { location: other.options.baseUrl }).end(),
  );
  expect(await stubClient('cake', [], options).client.getCharge({ path: { id: '1' } })).toEqual({ id: '1' });
  expect([...received, ...other.received].map((headers) => headers['x-api-key'])).toEqual(['fake-cake-key', undefined]);
});

test.each([
  ['the global one', fetch],
  ['(request)', (request) => fetch(request)],
  ['(url, init) that reads the URL as text', (url, init) => fetch(new URL(url), init)],
  ['(url, init) that adds a header', (url, init) => fetch(url, { ...init, headers: { ...init?.headers, a: 'b' } })],
])('a fetch that is %s sends the whole write', async (_, custom) => {
  const { options, received } = await listen(succeed);
  const { client } = stubClient('inopay', [], { ...options, fetch: custom });
  await client.createOrder({ body: ORDER }, { idempotencyKey: 'mine' });
  expect(received).toMatchObject([
    {
      url: '/orders',
      authorization: 'Bearer fake-inopay-token',
      'idempotency-key': 'mine',
      body: JSON.stringify(ORDER),
    },
  ]);
});
