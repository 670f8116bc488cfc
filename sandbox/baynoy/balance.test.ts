import { createClient } from '@paycontracts/apis/baynoy';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HOLD_SECONDS, refusalOf, start } from './testing/start.js';

test('a payment is pending for two days, less its fee, in its own currency', async () => {
  const { control, funds } = await start();
  const payment = await control.trigger('pay', { amount: 4900, currency: 'EUR' });
  expect(payment).toMatchObject({ feeAmount: '172', netAmount: '4728', availableOn: '2026-06-03T09:00:00.000Z' });
  await control.advance(HOLD_SECONDS - 1);
  expect(await funds('EUR')).toEqual([0, 4728, 0]);
  await control.advance(1);
  expect(await funds('EUR')).toEqual([4728, 0, 0]);
  expect(await funds('USD')).toEqual([0, 0, 0]);
});

test('refunds go up to what remains, and the fee is not given back', async () => {
  const { control, baynoy, funds } = await start();
  const { id: paymentId } = await control.trigger('pay', { amount: 4900 });
  const refund = (amount: number) => baynoy.createRefund({ body: { paymentId, amount } });
  expect(await refund(900)).toMatchObject({ paymentId, amount: '900', currency: 'USD', status: 'succeeded' });
  expect(await funds()).toEqual([0, 3828, 0]);
  await expect(refund(4001)).rejects.toMatchObject(refusalOf('amount'));
  await refund(4000);
  await expect(refund(1)).rejects.toMatchObject(refusalOf('paymentId'));
  await control.advance(HOLD_SECONDS);
  expect(await funds()).toEqual([-172, 0, 0]);
  expect((await baynoy.listPayments({ query: { status: 'refunded' } })).items).toMatchObject([{ id: paymentId }]);
  const payment = { id: paymentId, amount: '4900', currency: 'USD' };
  expect((await baynoy.listRefunds()).items).toMatchObject([{ amount: '4000', payment }, { amount: '900' }]);
});

test('neither a lost reply nor a race refunds twice', async () => {
  const { sandbox, control, funds } = await start();
  const baynoy = createClient({ ...sandbox.clientOptions, retryDelayMs: 1 });
  const { id: paymentId } = await control.trigger('pay', { amount: 4900 });
  const refund = () => baynoy.createRefund({ body: { paymentId, amount: 2000 } });
  control.injectFault({ operation: 'createRefund', loseReply: true });
  await refund();
  const race = await Promise.allSettled([refund(), refund(), refund()]);
  expect(race.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected', 'rejected']);
  expect(await funds()).toEqual([0, 728, 0]);
});

test('only a payment that succeeded counts or can be refunded', async () => {
  const { control, baynoy, funds } = await start();
  const refund = (paymentId: string) => baynoy.createRefund({ body: { paymentId, amount: 1 } });
  const failed = await control.trigger('pay', { amount: 2000, status: 'failed' });
  const { id } = await control.trigger('pay', { amount: 2000, method: 'sepa', status: 'pending' });
  await expect(refund(failed.id)).rejects.toMatchObject(refusalOf('paymentId'));
  await expect(refund(id)).rejects.toMatchObject(refusalOf('paymentId'));
  await expect(refund('pay_unknown')).rejects.toMatchObject({ status: 404 });
  expect(await funds()).toEqual([0, 0, 0]);
  await control.trigger('resolvePayment', { id });
  await expect(control.trigger('resolvePayment', { id })).rejects.toThrow('is succeeded, not pending');
  expect(await funds()).toEqual([0, 1912, 0]);
  await control.trigger('disputePayment', { id });
  await expect(refund(id)).rejects.toMatchObject(refusalOf('paymentId'));
  expect(await funds()).toEqual([-88, 0, 2000]);
});

test('a payout takes available funds, and gives them back if it fails', async () => {
  const { control, baynoy, funds } = await start();
  await control.trigger('pay', { amount: 2000 });
  await expect(control.trigger('createPayout', { amount: 1 })).rejects.toThrow('more than the 0 available');
  await control.advance(HOLD_SECONDS);
  const paid = await control.trigger('createPayout', { amount: 1000 });
  const failed = await control.trigger('createPayout', { amount: 912 });
  expect(await funds()).toEqual([0, 0, 0]);
  await control.trigger('movePayout', { id: paid.id, status: 'paid' });
  const fail = () => control.trigger('movePayout', { id: failed.id, status: 'failed' });
  await fail();
  await expect(fail()).rejects.toThrow('already failed');
  expect(await funds()).toEqual([912, 0, 0]);
  const { items } = await baynoy.listPayouts({ query: { status: 'paid' } });
  expect(items).toMatchObject([{ id: paid.id, amount: '1000', paidAt: '2026-06-03T09:00:00.000Z' }]);
});

test('amounts past 2^53 are exact, and a balance never outgrows 64 bits', async () => {
  const { control, baynoy, funds } = await start();
  const { id: paymentId, feeAmount } = await control.trigger('pay', { amount: 10n ** 18n + 1n });
  expect(feeAmount).toBe('29000000000000030');
  await baynoy.createRefund({ body: { paymentId, amount: 9_007_199_254_740_993n } });
  expect(await funds()).toEqual([0, 961_992_800_745_258_978n, 0]);
  await expect(control.trigger('pay', { amount: 9n * 10n ** 18n })).rejects.toThrow('would add up to more than');
});

test('the balance is always the net payments less the refunds', async () => {
  const step = fc.record({ pay: fc.integer({ min: 1, max: 9999 }), refund: fc.nat(9999), wait: fc.nat(HOLD_SECONDS) });
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 8 }), async (steps) => {
    const { control, baynoy, funds } = await start();
    let expected = 0;
    for (const { pay, refund, wait } of steps) {
      const { id: paymentId } = await control.trigger('pay', { amount: pay });
      expected += Math.max(0, pay - Math.round((pay * 29) / 1000) - 30);
      await control.advance(wait * 2);
      const [outcome] = await Promise.allSettled([baynoy.createRefund({ body: { paymentId, amount: refund } })]);
      expect(outcome.status).toBe(refund >= 1 && refund <= pay ? 'fulfilled' : 'rejected');
      if (outcome.status === 'fulfilled') expected -= refund;
    }
    await control.advance(HOLD_SECONDS);
    expect(await funds()).toEqual([expected, 0, 0]);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
