// Each request that bbpay's reference shows, with this sandbox's key and ids in place of its own.
import { expect, test } from 'vitest';
import { openByHand } from '../testing/by-hand.js';

const { send, auth, control } = await openByHand('bbpay');
const call = (line, body?) => send(line, { Authorization: `Bearer ${auth.BearerAuth}` }, body);
const success = (result) => ({ status: 200, body: { timestamp: expect.any(String), status: 200, result } });
const DEPOSIT = { paymentType: 'DEPOSIT', currency: 'EUR' };

async function deposit(fields, { paid }) {
  const { id } = (await call('POST /api/v1/payments', { ...DEPOSIT, amount: 11.12, ...fields })).body.result;
  if (paid) await control.trigger('payCheckout', { id });
  return id;
}

test.each([
  'created.gte=2021-10-13T10:26:18',
  'created.lt=2021-10-13T10:39:34',
  'updated.gte=2021-10-13T10:26:18',
  'updated.lt=2021-10-13T10:39:34',
  'referenceId.eq=order-12345',
])('payments with %s', async (filter) => {
  const hasMore = filter.includes('.gte');
  expect(await call(`GET /api/v1/payments?${filter}`)).toMatchObject({
    status: 200,
    body: { hasMore, result: { length: hasMore ? 50 : 0 } },
  });
});

test('a deposit with no amount', async () => {
  expect(await call('POST /api/v1/payments', DEPOSIT)).toMatchObject(success({ ...DEPOSIT, state: 'CHECKOUT' }));
});

test('a deposit is executed', async () => {
  const id = await deposit({}, { paid: false });
  expect(await call(`PATCH /api/v1/payments/${id}`, { customerIp: '203.0.113.10' })).toMatchObject(success({ id }));
});

test('a pre-authorization is captured', async () => {
  const id = await deposit({ preAuth: true }, { paid: true });
  const reply = await call(`POST /api/v1/payments/${id}/capture`, { amount: 11.12 });
  expect(reply).toMatchObject(success({ amount: 11.12, state: 'COMPLETED' }));
});

test('a subscription is cancelled', async () => {
  const id = await deposit({ startRecurring: true, subscription: { frequency: 1 } }, { paid: true });
  const state = 'CANCELLED';
  expect(await call(`PATCH /api/v1/subscriptions/${id}`, { state })).toMatchObject(success({ state }));
});
