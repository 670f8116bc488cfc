import * as baynoy from '@paycontracts/apis/baynoy/server';
import * as cake from '@paycontracts/apis/cake-merchant/server';
import { createServer, Refusal } from '@paycontracts/apis/inopay/server';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { expect, test } from 'vitest';
import { anyone, get, ORDER, post, REFUND } from './testing/requests.js';

const getOrder = ({ path }) => ({ status: 200, body: { id: path.id, status: 'routed' } });
const createOrder = ({ body }) => ({ status: 201, body: { id: `ord_${body.qty}`, status: 'routed' } });

test("it mounts in a Hono app, behind that app's middleware", async () => {
  const api = createServer({ authenticate: anyone, handlers: { createOrder } });
  const host = new Hono().use(cors()).all('/v1/*', (context) => api.fetch(context.req.raw, context.env));
  const reply = await host.request('/v1/orders', post(ORDER, { 'idempotency-key': crypto.randomUUID() }));
  expect([reply.status, (await reply.json()).id]).toEqual([201, 'ord_10']);
  expect(reply.headers.get('access-control-allow-origin')).toBe('*');
});

test('`request` takes a path, a URL or a Request, and HEAD has no body', async () => {
  const app = createServer({ authenticate: anyone, handlers: { getOrder } });
  const url = 'http://localhost/v1/orders/ord_1';
  for (const input of ['/v1/orders/ord_1', 'v1/orders/ord_1', url, new URL(url), new Request(url)]) {
    expect((await (await app.request(input, get())).json()).id).toBe('ord_1');
  }
  const head = await app.request(url, { ...get(), method: 'HEAD' });
  expect([head.status, head.body]).toEqual([200, null]);
});

test('hooks hear of each request and reply, masked, and may throw', async () => {
  const events = [];
  const record = (event) => {
    events.push(event);
    throw new Error('The logger is broken');
  };
  const app = createServer({
    authenticate: anyone,
    handlers: { getOrder },
    hooks: { onRequest: record, onResponse: record },
  });
  expect((await app.request('/v1/orders/ord_1?api_key=fake-1&n=4111+1111+1111+1111', get())).status).toBe(200);
  await app.request('/v1/nowhere');
  const request = { operation: 'getOrder', method: 'GET', url: '/v1/orders/ord_1?api_key=***&n=***' };
  expect(events).toMatchObject([
    { ...request, headers: { authorization: '***' } },
    { ...request, status: 200, durationMs: expect.any(Number), request: events[0] },
    { operation: undefined },
    { operation: undefined, status: 404 },
  ]);
});

test('every 401 has a challenge', async () => {
  const expired = () => {
    throw new Refusal('unauthenticated', 'Expired');
  };
  const signed = post(REFUND, { 'baynoy-signature': 't=1,v1=00' });
  const replies = await Promise.all([
    createServer({ authenticate: expired }).request('/v1/orders/ord_1', get()),
    createServer({ authenticate: anyone, handlers: { getOrder: expired } }).request('/v1/orders/ord_1', get()),
    baynoy.createServer({ authenticate: anyone, basePath: '' }).request('/refunds', signed),
    cake.createServer({ authenticate: anyone, basePath: '' }).request('/api/charges'),
  ]);
  expect(replies.map(({ status, headers }) => [status, headers.get('www-authenticate')])).toEqual([
    [401, 'Bearer'],
    [401, 'Bearer'],
    [401, 'Bearer'],
    [401, expect.stringMatching(/^ApiKey in="header", name="X-API-Key"/i)],
  ]);
});

test('a misspelt option is refused', () => {
  expect(() => createServer({ authenticate: anyone, stores: {} })).toThrow('stores must be store');
  expect(() => createServer({ authenticate: anyone, idempotency: { leaseMS: 1 } })).toThrow('leaseMS must be leaseMs');
});
