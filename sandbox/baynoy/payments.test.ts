import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { refusalOf, START, start } from './testing/start.js';

test('payments are found by status, method, customer and text', async () => {
  const { control, baynoy } = await start();
  const { id: customerId } = await baynoy.createCustomer({ body: { name: 'Test Customer' } });
  const first = await control.trigger('pay', { amount: 100, customerId, description: 'Blue (large)' });
  await control.trigger('pay', { amount: 200, customerId, method: 'sepa', status: 'pending' });
  await control.trigger('pay', { amount: 300, method: 'sepa' });
  const find = async (query = {}) => (await baynoy.listPayments({ query })).items.map(({ amount }) => amount);
  expect(await find()).toEqual(['300', '200', '100']);
  expect(await find({ status: 'succeeded' })).toEqual(['300', '100']);
  expect(await find({ customerId })).toEqual(['200', '100']);
  expect(await find({ method: 'sepa', customerId })).toEqual(['200']);
  expect(await find({ q: 'blue (' })).toEqual(['100']);
  expect(await find({ q: first.id })).toEqual(['100']);
  expect(await find({ customerId: 'cus_unknown' })).toEqual([]);
});

test.each(['listPayments', 'listCustomers', 'listRefunds', 'listPayouts'] as const)(
  '%s has several pages of samples, newest first',
  async (list) => {
    const { baynoy } = await start({ empty: false });
    expect((await baynoy[list]()).items).toHaveLength(25);
    const times = [];
    for await (const { createdAt } of baynoy[list]()) times.push(createdAt);
    expect(times.length).toBeGreaterThan(50);
    expect(times).toEqual([...new Set(times)].sort().reverse());
    await expect(baynoy[list]({ query: { cursor: 'inv_test01' } })).rejects.toMatchObject(refusalOf('cursor'));
  },
);

test('a filtered walk goes on when the payment that is its cursor leaves the filter', async () => {
  const { control, baynoy } = await start();
  for (const amount of [100, 200, 300]) await control.trigger('pay', { amount });
  const seen = [];
  for await (const { id, amount } of baynoy.listPayments({ query: { status: 'succeeded', pageSize: 1 } })) {
    seen.push(amount);
    await baynoy.createRefund({ body: { paymentId: id, amount: Number(amount) } });
  }
  expect(seen).toEqual(['300', '200', '100']);
});

test.each([
  [{ amount: 19.99 }, 'amount must be a whole number'],
  [{ amount: 0 }, 'amount must be a whole number'],
  [{ currency: 'usd' }, 'currency must be'],
  [{ method: 'cash' }, 'method must be one of'],
  [{ status: 'refunded' }, 'status must be one of'],
  [{ customerId: 'cus_unknown' }, 'No customer has the id'],
])('nobody can pay with %j', async (input, message) => {
  const { control, baynoy } = await start();
  await expect(control.trigger('pay', { amount: 100, ...input })).rejects.toThrow(message);
  expect((await baynoy.listPayments()).items).toEqual([]);
});

test('only a success sends a webhook, which is signed afresh when it is tried again', async () => {
  const { control } = await start();
  const requests: Request[] = [];
  const { secret } = control.subscribe({
    receiver: (request) => new Response(null, { status: requests.push(request) === 1 ? 503 : 200 }),
  });
  await control.trigger('pay', { amount: 100, status: 'failed' });
  const { id } = await control.trigger('pay', { amount: 4900 });
  await control.advance(86_400);

  expect(requests).toHaveLength(2);
  const retry = requests[1] as Request;
  const body = await retry.text();
  const event = JSON.parse(body);
  expect(event).toEqual({
    id: expect.stringMatching(/^evt_/),
    type: 'payment.succeeded',
    created: START / 1000,
    data: { object: { id, amount: 4900, currency: 'usd', status: 'succeeded', customer: null } },
  });
  const time = START + 60_000;
  expect(Object.fromEntries(retry.headers)).toMatchObject({
    'baynoy-signature': `t=${time},v1=${createHmac('sha256', secret).update(`${time}.${body}`).digest('hex')}`,
    'baynoy-event-id': event.id,
    'baynoy-event-type': 'payment.succeeded',
  });
});
