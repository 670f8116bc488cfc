import { Decimal } from '@paycontracts/apis/bbpay';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { APPROVED, openShop } from './testing/shop.js';

test('refunds, pending ones included, stop at what is left of the deposit', async () => {
  const { pay, control, balance } = await openShop();
  await pay({ card: APPROVED });
  const { id: parentPaymentId } = await pay({ card: APPROVED, amount: 0.3 });
  const refund = (amount?: number) => pay({ paymentType: 'REFUND', parentPaymentId, amount });
  const first = await refund(0.1);
  expect(await refund(0.21)).toMatchObject({ errorCode: '1.08', errorMessage: expect.stringContaining('0.2 EUR') });
  expect(await refund()).toMatchObject({ state: 'PENDING', amount: 0.2 });
  expect(await refund()).toMatchObject({ state: 'DECLINED', errorCode: '1.08' });
  expect(await balance()).toBe('100');

  await control.trigger('settlePayment', { id: first.id, errorCode: '3.00' });
  expect(await balance()).toBe('100.1');
  expect((await refund(0.1)).state).toBe('PENDING');
});

test('a refund needs a completed deposit in its own currency', async () => {
  const { pay } = await openShop();
  const paid = await pay({ card: APPROVED });
  const held = await pay({ card: APPROVED, preAuth: true });
  const codeOf = async (parentPaymentId?: string, currency = 'EUR') =>
    (await pay({ paymentType: 'REFUND', parentPaymentId, currency })).errorCode;
  expect([await codeOf(), await codeOf(held.id), await codeOf(paid.id, 'USD')]).toEqual(['1.01', '1.00', '1.09']);
});

test('a withdrawal needs an amount of at most 10,000 that the balance covers', async () => {
  const { pay, control, get, balance } = await openShop();
  await pay({ card: APPROVED, amount: 15_000 });
  const withdraw = (amount?: number) => pay({ paymentType: 'WITHDRAWAL', amount });
  expect((await withdraw()).errorCode).toBe('1.08');
  expect((await withdraw(10_000.01)).errorCode).toBe('3.28');
  const { id } = await withdraw(10_000);
  expect((await withdraw(5000.01)).errorCode).toBe('1.10');
  await control.advance(60);
  expect([(await get(id)).state, await balance()]).toEqual(['COMPLETED', '5000']);
});

test('the balance is the exact sum of deposits less withdrawals, and never negative', async () => {
  const written = (units: bigint) =>
    new Decimal(`${units / 10n ** 18n}.${String(units % 10n ** 18n).padStart(18, '0')}`);
  const step = fc.tuple(fc.constantFrom('in', 'out', 'bounced'), fc.bigInt(10n ** 13n, 10n ** 22n));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
    const { pay, control, balance } = await openShop();
    let expected = 0n;
    for (const [kind, units] of steps) {
      const card = kind === 'bounced' ? { cardNumber: '4000000000000416' } : APPROVED;
      await pay({ paymentType: kind === 'in' ? 'DEPOSIT' : 'WITHDRAWAL', amount: written(units), card });
      await control.advance(60);
      if (kind === 'in') expected += units;
      if (kind === 'out' && units <= expected) expected -= units;
    }
    expect(await balance()).toBe(String(written(expected)).replace(/\.?0*$/, ''));
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});
