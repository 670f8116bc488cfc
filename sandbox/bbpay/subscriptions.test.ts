import type { SubscriptionRequest } from '@paycontracts/apis/bbpay';
import { expect, test } from 'vitest';
import { APPROVED, openShop } from './testing/shop.js';

const DAY = 86_400;

async function subscribe(subscription: SubscriptionRequest) {
  const shop = await openShop();
  const { id } = await shop.pay({ card: APPROVED, startRecurring: true, subscription });
  const read = () => shop.bbpay.getSubscription({ path: { id } });
  const cancel = () => shop.bbpay.updateSubscription({ path: { id }, body: { state: 'CANCELLED' } });
  return { ...shop, id, read, cancel };
}

test('monthly charges from 31 January keep to the end of each month, and then complete', async () => {
  const { control, read, cancel, balance, heard, id } = await subscribe({
    frequency: 1,
    frequencyUnit: 'MONTH',
    numberOfCycles: 3,
    amount: 0.1,
  });
  await control.advance(365 * DAY);
  expect(await read()).toMatchObject({
    state: 'COMPLETED',
    startTime: '2031-02-28T10:00:00',
    cycles: ['02-28', '03-31', '04-30'].map((day) => ({ type: 'REGULAR', startTime: `2031-${day}T10:00:00` })),
  });
  expect(await balance()).toBe('100.3');
  expect(heard.filter(({ parentPaymentId }) => parentPaymentId === id)).toHaveLength(3);
  await expect(cancel()).rejects.toMatchObject({ status: 400 });
});

test('billing begins at startTime and stops when it is cancelled', async () => {
  const plan = { frequency: 2, frequencyUnit: 'WEEK', startTime: '2031-02-01T00:00:00' } as const;
  const { control, read, cancel } = await subscribe(plan);
  await control.advance(15 * DAY);
  expect((await cancel()).state).toBe('CANCELLED');
  await control.advance(100 * DAY);
  expect((await read()).cycles).toMatchObject([{ startTime: plan.startTime }, { startTime: '2031-02-15T00:00:00' }]);
});

test('with no retry strategy, one declined charge cancels', async () => {
  const { control, read, id } = await subscribe({ frequency: 1 });
  await control.trigger('declineCharges', { id });
  await control.advance(5 * DAY);
  expect(await read()).toMatchObject({ state: 'CANCELLED', cycles: [{ paymentState: 'DECLINED' }] });
});

test.each([
  [2, 'COMPLETED', 'COMPLETED'],
  [3, 'DECLINED', 'CANCELLED'],
])('after %i declines the second retry is %s and the subscription %s', async (count, paymentState, state) => {
  const retryStrategy = { frequency: 1, numberOfCycles: 2, amountAdjustments: [90, 50] };
  const { control, read, id } = await subscribe({ frequency: 10, numberOfCycles: 1, amount: 11.12, retryStrategy });
  await control.trigger('declineCharges', { id, count });
  await control.advance(30 * DAY);
  expect(await read()).toMatchObject({
    state,
    cycles: [
      { type: 'REGULAR', amount: 11.12, startTime: '2031-02-10T10:00:00' },
      { type: 'RETRY', amount: 10.008, startTime: '2031-02-11T10:00:00' },
      { type: 'RETRY', amount: 5.56, startTime: '2031-02-12T10:00:00', paymentState },
    ],
  });
});

test('an endless subscription stops at 1,000 charges', async () => {
  const { control, read, balance } = await subscribe({ frequency: 1, frequencyUnit: 'MINUTE', amount: 0.01 });
  await control.advance(3650 * DAY);
  expect([(await read()).state, await balance()]).toEqual(['COMPLETED', '110']);
});

test.each(['DAY', 'MONTH'] as const)('an enormous number of the unit %s is never reached', async (frequencyUnit) => {
  const { read } = await subscribe({ frequency: Number.MAX_SAFE_INTEGER, frequencyUnit });
  expect((await read()).startTime).toBe('9999-12-31T23:59:59');
});

test('no subscription starts without startRecurring, after a decline or with a bad amount', async () => {
  const { pay, bbpay } = await openShop();
  const subscription = { frequency: 1 };
  const payments = [
    await pay({ card: APPROVED, subscription }),
    await pay({ card: { cardNumber: '4000000000000416' }, startRecurring: true, subscription }),
    await pay({ card: APPROVED, startRecurring: true, subscription: { frequency: 1, amount: -1 } }),
  ];
  expect(payments.map(({ errorCode }) => errorCode)).toEqual([undefined, '4.01', '1.08']);
  for (const { id } of payments)
    await expect(bbpay.getSubscription({ path: { id } })).rejects.toMatchObject({ status: 404 });
});

test('a recurringToken charges the same card with no 3-D Secure, and an unknown one is declined', async () => {
  const { pay, control } = await openShop();
  const { id } = await pay({ card: { cardNumber: '5555000000000008' }, startRecurring: true });
  const { recurringToken } = await control.trigger('settlePayment', { id });
  expect(await pay({ recurringToken })).toMatchObject({
    state: 'COMPLETED',
    paymentMethodDetails: { customerAccountNumber: '555500***0008', cardBrand: 'MASTERCARD' },
  });
  expect((await pay({ recurringToken: 'rt_test_fake_unknown' })).errorCode).toBe('1.06');
});
