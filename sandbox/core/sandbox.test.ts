import { createClient } from '@paycontracts/apis/bbpay';
import { verifyWebhook } from '@paycontracts/apis/bbpay/webhooks';
import { createSandbox, sandboxNames } from 'paycontracts/sandbox';
import { describe, expect, test } from 'vitest';
import { listenAsShop } from '../testing/shop-server.js';

const NOW = Date.UTC(2026, 0, 1);
const body = { paymentType: 'DEPOSIT', amount: 5, currency: 'EUR', card: { cardNumber: '4000000000000408' } };

async function forwarding() {
  const shop = await listenAsShop((request) => verifyWebhook(request, { secret: sandbox.credentials.webhookSecret }));
  const sandbox = await createSandbox('bbpay', { now: NOW, forwardTo: `${shop.origin}/hooks` });
  return { shop, sandbox, control: sandbox.control, bbpay: createClient(sandbox.clientOptions) };
}

test('a reset brings back the start, and keeps the keys and the forwarding', async () => {
  const { shop, sandbox, control, bbpay } = await forwarding();
  const { now } = control;
  const samples = (await bbpay.listPayments()).items;
  const first = await bbpay.createPayment({ body });
  await control.advance(3600);
  control.injectFault({ status: 500, times: 9 });
  control.subscribe({ receiver: () => new Response() });

  expect((await sandbox.fetch(`${sandbox.baseUrl}/_sandbox/reset`, { method: 'POST' })).status).toBe(200);
  expect([now(), control.deliveries()]).toEqual([NOW, []]);
  expect((await bbpay.listPayments()).items).toEqual(samples);
  expect(await bbpay.createPayment({ body })).toEqual(first);
  await control.settle();
  expect([shop.events.length, control.deliveries().length]).toEqual([2, 1]);
});

test('a reset drops the webhooks that wait their turn', async () => {
  const { control } = await createSandbox('bbpay');
  let heard = 0;
  control.subscribe({
    receiver() {
      heard++;
      control.reset();
      return new Response();
    },
  });
  await control.emitSamples();
  expect(heard).toBe(1);
});

test("forwarding gets an event once, whatever the payment's own webhookUrl", async () => {
  const { shop, control, bbpay } = await forwarding();
  for (const webhookUrl of ['no URL', `${shop.origin}/hooks`])
    await bbpay.createPayment({ body: { ...body, webhookUrl } });
  await control.settle();
  expect(shop.events).toHaveLength(2);
});

describe.each(sandboxNames)('%s', async (api) => {
  const lines = [];
  const sandbox = await createSandbox(api, { log: (line) => lines.push(line) });
  const { origin } = new URL(sandbox.baseUrl);
  const PATHS = { baynoy: '/balance', bbpay: '/api/v1/payments', inopay: '/orders', paylony: '/bank_list' };
  const url = sandbox.baseUrl + (PATHS[api] ?? '/api/charges');

  test('logs nothing of its sample records, and no secret', async () => {
    const { credentials, signingKey = '', webhookSecret } = sandbox.credentials;
    const secrets = [...credentials.map(({ value }) => value.clientSecret ?? value), webhookSecret];
    expect(lines).toEqual([]);
    for (const secret of [...secrets, signingKey || webhookSecret]) {
      await sandbox.fetch(`${origin}/${secret}?key=${secret}`, { headers: { Authorization: secret } });
      expect(lines.at(-1)).toMatch(/^--> GET \/\w{0,15}\*{3}\?key=\*{3} 404 \(\d+ ms\)$/);
    }
  });

  test.each([
    ['http://localhost:5173', true],
    ['http://shop.localhost', true],
    ['https://127.0.0.1:3000', true],
    ['https://localhost.example.test', false],
    ['null', false],
  ])('lets a page at %s call its API: %s', async (Origin, isLet) => {
    const preflight = { method: 'OPTIONS', headers: { Origin, 'Access-Control-Request-Method': 'GET' } };
    for (const init of [preflight, { headers: { Origin } }]) {
      expect((await sandbox.fetch(url, init)).headers.get('Access-Control-Allow-Origin')).toBe(isLet ? Origin : null);
      const { status, headers } = await sandbox.fetch(`${origin}/_sandbox/now`, init);
      expect([status, headers.get('Access-Control-Allow-Origin')]).toEqual([403, null]);
    }
  });
});

test('a line shows no card number, cannot be forged, and tells of a lost reply and a retry', async () => {
  const lines = [];
  const sandbox = await createSandbox('bbpay', { log: (line) => lines.push(line.replace(/ \(\d+ ms\)/, '')) });
  await sandbox.fetch(`${sandbox.baseUrl}/4000%200000%200000%200408/%0A%1B[2J`);
  sandbox.control.subscribe({ receiver: () => new Response(null, { status: 503 }) });
  sandbox.control.injectFault({ loseReply: true });
  await expect(createClient(sandbox.clientOptions).createPayment({ body })).rejects.toThrow();
  await sandbox.control.settle();
  expect(lines.sort()).toEqual([
    '--> GET /***/??[2J 404',
    '--> POST /api/v1/payments reply dropped',
    '<-- webhook paymentProcessed: The endpoint answered 503; next attempt in 60 s',
  ]);
});
