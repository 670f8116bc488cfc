import { createHmac } from 'node:crypto';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { verifyWebhook } from '@paycontracts/apis/inopay/webhooks';
import { expect, onTestFinished, test } from 'vitest';
import { ORDER, START, start } from './testing/start.js';

test('all eight events are sent and verify', async () => {
  const { control } = await start({ empty: true });
  const types = new Set();
  const { secret } = control.subscribe({
    receiver: async (request): Promise<Response> => {
      const event = await verifyWebhook(request, { secret, now: control.now });
      if (event.known) types.add(event.type);
      return event.reply();
    },
  });
  await control.emitSamples();
  expect([...types].sort().join(' ')).toBe(
    'audit.snapshot kyc.attested kyc.revoked order.created order.executed order.failed order.routed webhook.test',
  );
});

test('a refused event comes again after 30 s, 5 min, 30 min, 2 h, 6 h and 24 h under one key', async () => {
  const { control } = await start({ empty: true });
  const keys = new Set();
  control.subscribe({
    events: ['webhook.test'],
    receiver: ({ headers }) => {
      keys.add(headers.get('X-Inopay-Idempotency-Key'));
      return new Response(null, { status: 500 });
    },
  });
  await control.trigger('sendTestEvent');
  await control.advance(7 * 86_400);
  const [delivery] = control.deliveries();
  expect(delivery?.attempts.map(({ at }) => (at - START) / 1000)).toEqual([0, 30, 330, 2130, 9330, 30_930, 117_330]);
  expect(delivery?.state).toBe('failed');
  expect([...keys]).toEqual([expect.stringMatching(/^[\da-f-]{36}$/)]);
});

test('an endpoint registered through the API gets its events, signed with its own secret', async () => {
  const { control, inopay } = await start();
  const received: { body: string; headers: object }[] = [];
  const server = createServer(async (request, response) => {
    received.push({ body: await text(request), headers: request.headers });
    response.writeHead(204, { Connection: 'close' }).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${Object(server.address()).port}/`;

  const { secret } = await inopay.createWebhookEndpoint({ body: { url, events: ['order.routed'] } });
  const order = await inopay.createOrder({ body: ORDER });
  await control.settle();

  const body = String(received[0]?.body);
  const mac = createHmac('sha256', String(secret)).update(`${START / 1000}.${body}`);
  const signature = `t=${START / 1000},v1=${mac.digest('hex')}`;
  expect(received).toMatchObject([
    { headers: { 'x-inopay-signature': signature, 'user-agent': 'Inopay-Webhooks/1.0' } },
  ]);
  expect(JSON.parse(body)).toMatchObject({ type: 'order.routed', livemode: false, data: { order_id: order.id } });
});

test('an endpoint may be empty, but not have a bad url or an unknown event', async () => {
  const { inopay } = await start({ empty: true });
  const register = (body = {}) => inopay.createWebhookEndpoint({ body });
  expect(await register()).toMatchObject({ url: null });
  await expect(register({ url: 'not a URL' })).rejects.toMatchObject({ status: 422, details: [{ field: 'url' }] });
  await expect(register({ events: ['order.paid'] })).rejects.toMatchObject({ details: [{ field: 'events' }] });
});
