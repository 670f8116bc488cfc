import fc from 'fast-check';
import { expect, test } from 'vitest';
import { centsFor, deductFee, piconeroFor } from './money.js';
import { openShop, PAYOUT_ADDRESS, statusOf } from './testing/shop.js';

test("a sweep takes 1% of the reference's 5.234 XMR exactly", async () => {
  const { cake, control, events, sell } = await openShop();
  await control.trigger('setFeeRate', { rate: 0.01 });
  await cake.updatePayoutAddress({ body: { address: PAYOUT_ADDRESS } });
  for (const amount of [0.1, 0.2, 4.934]) await sell({ amount, currency: 'XMR' });
  await cake.createCharge({ body: { amount: 99 } });
  expect(await cake.getPayoutBalance()).toEqual({
    unpaid_charges: 3,
    total_xmr: 5.234,
    fee_rate: 0.01,
    net_xmr: 5.18166,
    has_payout_address: true,
  });
  const { charges_paid, ...payout } = await cake.sweepPayout();
  await control.settle();
  expect(payout).toMatchObject({
    payout_id: expect.stringMatching(/^po_[0-9a-f]{24}$/),
    amount_xmr: 5.18166,
    fee_xmr: 0.05234,
  });
  expect(charges_paid).toBe(3);
  expect(events.at(-1)).toHaveProperty('payload.data', { ...payout, charge_count: 3 });
  expect(await statusOf(cake.sweepPayout())).toBe(400);
});

test('a sweep needs an address', async () => {
  const { cake, sell } = await openShop();
  await sell({ amount: 1 });
  expect(await cake.getPayoutBalance()).toMatchObject({ has_payout_address: false, fee_rate: 0 });
  expect(await statusOf(cake.sweepPayout())).toBe(400);
});

test('a failed broadcast leaves the charges to be swept again', async () => {
  const { cake, control, events, sell } = await openShop();
  await cake.updatePayoutAddress({ body: { address: PAYOUT_ADDRESS } });
  await sell({ amount: 17 });
  await control.trigger('failNextBroadcast');
  await expect(cake.sweepPayout()).rejects.toMatchObject({ name: 'OutcomeUnknownError' });
  expect(await cake.sweepPayout()).toMatchObject({ amount_xmr: 0.1 });
  await control.settle();
  expect(await cake.listPayouts()).toMatchObject({
    payouts: [{ status: 'sent' }, { status: 'failed', tx_hash: null }],
  });
  expect(events.filter(({ type }) => type === 'payout.sent')).toHaveLength(1);
});

test('two sweeps at once pay once', async () => {
  const { cake } = await openShop({ empty: false });
  expect((await Promise.all([statusOf(cake.sweepPayout()), statusOf(cake.sweepPayout())])).sort()).toEqual([200, 400]);
});

test('a fee is never more than its share, nor a whole piconero less', () => {
  const holds = (total: bigint, rate: bigint) => {
    const { fee, net } = deductFee(total, rate);
    const shortfall = total * rate - fee * 1_000_000n;
    return fee + net === total && shortfall >= 0n && shortfall < 1_000_000n;
  };
  fc.assert(fc.property(fc.bigInt(0n, 10n ** 24n), fc.bigInt(0n, 1_000_000n), holds), { seed: 1 });
});

test('a price turned into XMR and back at one rate is the same price', () => {
  const cents = fc.bigInt(1n, 10n ** 9n);
  fc.assert(
    fc.property(cents, cents, (price, rate) => centsFor(piconeroFor(price, rate), rate) === price),
    { seed: 1 },
  );
});
