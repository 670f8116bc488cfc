import { createHmac } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../../scripts/support/listen.js';
import { openShop, statusOf } from './testing/shop.js';

async function receive(status: number) {
  const requests: { body: string; signature: string | null }[] = [];
  const { origin, close } = await listenOnLoopback(async (request) => {
    requests.push({ body: await request.text(), signature: request.headers.get('X-CAKEMERCHANT-SIGNATURE') });
    return new Response(null, { status });
  }, 0);
  onTestFinished(close);
  return { url: `${origin}/hook`, requests };
}

test("a webhook gets the default events, signed with its own secret by the reference's recipe", async () => {
  const { cake, sell } = await openShop();
  const { url, requests } = await receive(204);
  const { secret, ...webhook } = await cake.createWebhook({ body: { url } });
  expect(secret).toMatch(/^[0-9a-f]{64}$/);
  expect(webhook).toMatchObject({ events: ['charge.confirmed', 'charge.expired'], use_tor: 0, status: 'active' });
  expect(await cake.listWebhooks()).toEqual({ webhooks: [webhook] });
  await sell({ amount: 1 });
  expect(requests.map(({ body }) => JSON.parse(body).event)).toEqual(['charge.confirmed']);
  expect(requests[0]?.signature).toBe(createHmac('sha256', secret).update(String(requests[0]?.body)).digest('hex'));

  await cake.deleteWebhook({ path: { id: webhook.id } });
  await sell({ amount: 1 });
  expect(requests).toHaveLength(1);
  expect(await statusOf(cake.deleteWebhook({ path: { id: webhook.id } }))).toBe(404);
});

test('a failing delivery is tried after 5 and 10 more seconds, unchanged, and stays in the log for 30 days', async () => {
  const { cake, control, sell } = await openShop();
  const { url, requests } = await receive(503);
  const path = { id: (await cake.createWebhook({ body: { url } })).id };
  const charge = await sell({ amount: 1 });
  const counts = [];
  for (const seconds of [4, 1, 9, 1, 3600]) {
    await control.advance(seconds);
    counts.push(requests.length);
  }
  expect(counts).toEqual([1, 2, 2, 3, 3]);
  expect(requests[2]).toEqual(requests[0]);
  expect((await cake.listWebhookDeliveries({ path })).items).toMatchObject([
    { status: 'failed', attempts: 3, status_code: 503, payload: { data: { id: charge.id } } },
  ]);
  expect((await cake.listAllWebhookDeliveries({ query: { limit: 2 } })).items).toMatchObject([
    { event: 'charge.confirmed' },
    { event: 'charge.confirmed' },
  ]);
  await control.advance(30 * 86_400);
  expect((await cake.listAllWebhookDeliveries()).items).toEqual([]);
});

test('an eleventh webhook is refused until one is deleted', async () => {
  const { cake } = await openShop({ empty: false });
  const { url } = await receive(200);
  const create = () => cake.createWebhook({ body: { url } });
  const { id } = await create();
  for (let count = 1; count < 10; count++) await create();
  expect(await statusOf(create())).toBe(400);
  await cake.deleteWebhook({ path: { id } });
  expect(await statusOf(create())).toBe(200);
});
