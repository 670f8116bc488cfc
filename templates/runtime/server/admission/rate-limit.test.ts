import { createServer as createCake } from '@paycontracts/apis/cake-merchant/server';
import { createServer as createInopay, createMemoryStore } from '@paycontracts/apis/inopay/server';
import { expect, test, vi } from 'vitest';
import { anyone, get, post, statusAndBody, statusOf } from '../testing/requests.js';

const START = 1_764_082_320_000;
const fallback = () => new Response(null, { status: 204 });
const limitsOf = ({ headers }) => ['limit', 'remaining', 'reset'].map((name) => headers.get(`x-ratelimit-${name}`));
const limitedTo = (limit, options = {}) =>
  createInopay({ authenticate: anyone, fallback, rateLimits: { client: { limit } }, ...options });

test('Inopay allows each client 1,000 requests a minute, with the headers and 429 of its reference', async () => {
  let time = START;
  const app = createInopay({ authenticate: anyone, fallback, now: () => time, requestId: () => 'req_a3f2b9c1' });
  const send = (headers?) => app.request('/v1/orders', get(headers));
  expect(limitsOf(await send())).toEqual(['1000', '999', '1764082380']);
  for (let sent = 1; sent < 1000; sent++) expect(await statusOf(send())).toBe(204);

  time += 33_000;
  const refused = await send();
  expect([...limitsOf(refused), refused.headers.get('retry-after')]).toEqual(['1000', '0', '1764082380', '27']);
  expect(await statusAndBody(refused)).toEqual([
    429,
    { code: 'rate_limit_exceeded', message: 'Rate limit reached. Retry in 27 seconds.', request_id: 'req_a3f2b9c1' },
  ]);
  expect(await statusOf(send({ authorization: 'Bearer other-fake-key' }))).toBe(204);
  time += 26_999;
  expect((await send()).headers.get('retry-after')).toBe('1');
  time += 1;
  expect(limitsOf(await send())).toEqual(['1000', '999', '1764082440']);
});

test("refusals carry the headers too, and a false credential does not use up a client's requests", async () => {
  const app = limitedTo(5, {
    authenticate: (credential) => (credential.value === 'fake-key' ? anyone(credential) : null),
  });
  const remaining = async (path, init) => {
    const response = await app.request(path, init);
    return `${response.status} ${limitsOf(response)[1]}`;
  };
  expect(await remaining('/v1/orders?limit=0', get())).toBe('422 4');
  expect(await remaining('/v1/orders', get({ authorization: 'Bearer wrong' }))).toBe('401 4');
  expect(await remaining('/v1/orders/ord_1', get())).toBe('204 3');
});

const CHARGE = 'ch_a1b2c3d4e5f6a7b8c9d0e1f2';
const KEYED = { 'x-api-key': 'fake-key' };

test.each([
  ['/api/charges', 30, post({ amount: 1 }, KEYED)],
  [`/api/charges/${CHARGE}/qr`, 60, get(KEYED)],
  [`/api/charges/${CHARGE}/public`, 120, {}],
  ['/api/charges', 500, get(KEYED)],
])('Cake allows an address to call %s %i times a minute', async (path, limit, init) => {
  const authenticate = vi.fn(anyone);
  const app = createCake({ authenticate, fallback, now: () => START });
  const from = (clientAddress) => app.request(path, init, { clientAddress });
  for (let sent = 0; sent < limit; sent++) expect(await statusOf(from('192.0.2.1'))).toBe(204);

  authenticate.mockClear();
  const refused = await from('192.0.2.1');
  expect([refused.status, refused.headers.get('retry-after'), await refused.json()]).toEqual([
    429,
    '60',
    { error: expect.any(String) },
  ]);
  expect(authenticate).not.toHaveBeenCalled();
  expect(await statusOf(from('192.0.2.2'))).toBe(204);
  // Only the general surface shares its count with the price.
  const price = app.request('/api/price/xmr', {}, { clientAddress: '192.0.2.1' });
  expect(await statusOf(price)).toBe(limit === 500 ? 429 : 204);
});

test('a forwarded address gets a count of its own only from a trusted proxy', async () => {
  const app = createCake({
    authenticate: anyone,
    fallback,
    trustedProxies: ['10.0.0.1'],
    rateLimits: { general: { limit: 1 } },
    now: () => START,
  });
  const via = (clientAddress, forwarded) =>
    statusOf(app.request('/api/price/xmr', get({ 'x-forwarded-for': forwarded }), { clientAddress }));
  expect([await via('10.0.0.1', '192.0.2.1'), await via('10.0.0.1', '192.0.2.2')]).toEqual([204, 204]);
  expect([await via('10.0.0.2', '192.0.2.3'), await via('10.0.0.2', '192.0.2.4')]).toEqual([204, 429]);
});

test('instances that share a store share the count', async () => {
  const store = createMemoryStore({ now: () => START });
  const send = () => statusOf(limitedTo(2, { store }).request('/v1/orders', get()));
  expect([await send(), await send(), await send()]).toEqual([204, 204, 429]);
});

test.each([false, { client: false }])('rateLimits: %j turns the limit and its headers off', async (rateLimits) => {
  expect(limitsOf(await limitedTo(0, { rateLimits }).request('/v1/orders', get()))).toEqual([null, null, null]);
});
