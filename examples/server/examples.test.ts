import { once } from 'node:events';
import type { Server } from 'node:http';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';

const ORDER = {
  rcpt_to: 'sgi_partner_001',
  kyc_attestation_id: 'att_4XK9RZ',
  instrument: 'SNTS.BRVM',
  side: 'buy',
  qty: 10,
  limit_price_cents: 1250000,
};

// Hono and Node come last, because they replace the global Request and Response.
describe.each([
  ['Express', () => import('./express.js')],
  ['Fastify', () => import('./fastify.js')],
  ['Hono', () => import('./hono.js')],
  ['Node', () => import('./node.js')],
])('served by %s', (host, load) => {
  let server: Server;
  let origin = '';
  const headers = { authorization: 'Bearer fake-token', 'content-type': 'application/json' };
  const post = (body, key = crypto.randomUUID()) =>
    fetch(`${origin}/v1/orders`, {
      method: 'POST',
      headers: { ...headers, 'idempotency-key': key },
      body,
      duplex: 'half',
    });

  beforeAll(async () => {
    vi.stubEnv('PORT', '0');
    vi.spyOn(console, 'log').mockImplementation(() => {});
    ({ server } = await load());
    if (!server.listening) await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => {
    server.close();
    server.closeAllConnections();
  });

  test('creates an order once and reads it back', async () => {
    const key = crypto.randomUUID();
    const first = await post(JSON.stringify(ORDER), key);
    expect(first.status).toBe(201);
    const order = await first.json();
    expect(order).toMatchObject({ side: 'buy', qty: 10 });
    expect(await (await post(JSON.stringify(ORDER), key)).json()).toEqual(order);
    expect(await (await fetch(`${origin}/v1/orders/${order.id}`, { headers })).json()).toEqual(order);
  });

  test("refuses in the API's shape, not the host's", async () => {
    const replies = [
      await post('{"qty":'),
      await post(JSON.stringify({ ...ORDER, qty: 0 })),
      await fetch(`${origin}/v1/orders/ord_1`),
      await fetch(`${origin}/v1/nowhere`),
      await fetch(`${origin}/v1/orders`, { headers }),
    ];
    expect(await Promise.all(replies.map(async (reply) => [reply.status, (await reply.json()).code]))).toEqual([
      [400, 'malformed_body'],
      [422, 'validation_error'],
      [401, 'unauthorized'],
      [404, 'not_found'],
      [501, 'not_implemented'],
    ]);
  });

  test('answers a chunked body past the limit', async () => {
    const reply = await post(new Blob([new Uint8Array(2 ** 20 + 1)]).stream());
    expect([reply.status, (await reply.json()).code]).toEqual([413, 'body_too_large']);
  });

  if (host !== 'Node') {
    test("leaves the host's own routes alone", async () => {
      expect(await (await fetch(`${origin}/health`)).json()).toEqual({ up: true });
    });
  }
});
