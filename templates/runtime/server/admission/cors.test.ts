import { expect, test } from 'vitest';
import { documentOf, echoServer } from '../testing/echo.js';

const SHOP = 'https://shop.example';
const responses = { 204: { description: 'Done' } };
const document = documentOf(
  {
    '/buttons': { post: { operationId: 'press', 'x-cors': { origins: [SHOP] }, responses } },
    '/payouts': { post: { operationId: 'payOut', security: [{ key: [] }], responses } },
  },
  { components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } } } },
);
const { createServer } = await echoServer(document, { authenticate: () => undefined });

async function ask(path, origin, cors) {
  const app = createServer({
    authenticate: () => undefined,
    fallback: () => new Response(null, { status: 204 }),
    cors,
  });
  const asking = { origin, 'access-control-request-method': 'POST', 'access-control-request-headers': 'x-key' };
  const replies = [
    await app.request(path, { method: 'OPTIONS', headers: asking }),
    await app.request(path, { method: 'POST', headers: { origin } }),
  ];
  return { replies, seen: replies.map(({ status, headers }) => [status, headers.get('access-control-allow-origin')]) };
}

test('a declared origin passes its preflight and reads the reply', async () => {
  const { replies, seen } = await ask('/buttons', SHOP);
  expect(seen).toEqual([
    [204, SHOP],
    [204, SHOP],
  ]);
  expect(Object.fromEntries(replies[0].headers)).toMatchObject({
    'access-control-allow-methods': 'POST',
    'access-control-allow-headers': 'x-key',
    vary: 'Origin',
  });
});

test('another origin, another operation and `cors: false` get no leave', async () => {
  expect((await ask('/buttons', `${SHOP}.evil.example`)).seen).toEqual([
    [405, null],
    [204, null],
  ]);
  expect((await ask('/payouts', SHOP)).seen).toEqual([
    [405, null],
    [401, null],
  ]);
  expect((await ask('/buttons', SHOP, false)).seen).toEqual([
    [405, null],
    [204, null],
  ]);
});

test('the option opens every operation, refusals included', async () => {
  const cors = { origins: (origin) => new URL(origin).hostname === 'localhost' };
  const local = 'http://localhost:5173';
  expect((await ask('/payouts', local, cors)).seen).toEqual([
    [204, local],
    [401, local],
  ]);
  expect((await ask('/payouts', 'null', cors)).seen).toEqual([
    [405, null],
    [401, null],
  ]);
});

test('a rule that answers with a promise admits nobody', async () => {
  await expect(ask('/payouts', SHOP, { origins: async () => false })).rejects.toThrow('must not be async');
  expect((await ask('/payouts', SHOP, { origins: () => Promise.resolve(false) })).seen).toEqual([
    [405, null],
    [401, null],
  ]);
});
