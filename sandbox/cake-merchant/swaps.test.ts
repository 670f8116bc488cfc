import { expect, test } from 'vitest';
import { openShop, statusOf } from './testing/shop.js';

const address = 'TFakeAddress1111111111111111111111';
const order = { from: 'xmr', to: 'usdttrc20', amount: 1.5, address };

test('a quote takes 0.3%, and the old paths give the same', async () => {
  const { cake } = await openShop();
  const terms = {
    from: 'xmr',
    to: 'usdttrc20',
    amount: 1,
    rate: 170,
    fee: 0.51,
    feePercent: 0.3,
    outputAmount: 169.49,
  };
  for (const quote of [cake.getSwapQuote(), cake.getSwapRate(), cake.getSwapQuotes()]) {
    expect(await quote).toMatchObject({ ...terms, expiresAt: '2026-05-20T15:10:00.000Z' });
  }
  expect(await cake.getSwapQuote({ query: { to: 'btc', amount: 2 } })).toMatchObject({ outputAmount: 0.003988 });
});

test.each([
  { from: 'btc' },
  { to: 'constructor' },
  { amount: 0.009 },
  { amount: 100.1 },
  { amount: 1e15 },
  { amount: 0.1 + 0.2 },
])('%o is neither quoted nor swapped', async (query) => {
  const { cake } = await openShop();
  expect(await statusOf(cake.getSwapQuote({ query }))).toBe(400);
  expect(await statusOf(cake.createSwap({ body: { ...order, ...query } }))).toBe(400);
});

test('a quote holds its rate for ten minutes, for its own asset', async () => {
  const { cake, control } = await openShop();
  const { quoteId } = await cake.getSwapQuote();
  await control.trigger('setPrice', { price: 100 });
  const swap = (change: object) => cake.createSwap({ body: { ...order, ...change } });
  expect(await swap({ quoteId })).toMatchObject({ amountFrom: '1.5', amountToExpected: '254.235', status: 'waiting' });
  expect(await swap({})).toMatchObject({ amountToExpected: '149.55' });
  expect(await statusOf(swap({ quoteId, to: 'btc' }))).toBe(400);
  await control.advance(600);
  expect(await statusOf(swap({ quoteId }))).toBe(400);
});

test('a swap only moves forward, and fails with no deposit in 30 minutes', async () => {
  const { cake, control } = await openShop();
  const [{ id }, unpaid] = [await cake.createSwap({ body: order }), await cake.createSwap({ body: order })];
  await control.trigger('moveSwap', { id, status: 'exchanging' });
  await expect(control.trigger('moveSwap', { id, status: 'waiting' })).rejects.toThrow('can only become sending');
  await control.advance(1800);
  expect(await cake.getSwapStatus({ path: { id } })).toMatchObject({ status: 'exchanging' });
  await control.trigger('moveSwap', { id });
  await expect(control.trigger('moveSwap', { id, status: 'refunded' })).rejects.toThrow('cannot change');
  expect((await cake.listSwaps()).items).toMatchObject([
    { id: unpaid.id, status: 'failed' },
    { id, status: 'finished' },
  ]);
});

test('auto-convert swaps a confirmed charge, which returns to the balance once if the swap fails', async () => {
  const { cake, control, sell } = await openShop();
  expect(await statusOf(cake.configureAutoConvert({ body: { enabled: true } }))).toBe(400);
  await cake.configureAutoConvert({ body: { enabled: true, currency: 'btc', address } });
  const charge = await sell({ amount: 170 });
  const { items } = await cake.listSwaps();
  expect(items).toMatchObject([{ chargeId: charge.id, to: 'btc', amountFrom: '1', address }]);
  expect(await cake.getPayoutBalance()).toMatchObject({ total_xmr: 0 });
  for (const status of ['failed', 'refunded']) await control.trigger('moveSwap', { id: String(items[0]?.id), status });
  expect(await cake.getPayoutBalance()).toMatchObject({ unpaid_charges: 1, total_xmr: 1 });
});

test('a charge is left for a payout when it is too small to swap, or the address is cleared', async () => {
  const { cake, sell } = await openShop();
  await cake.configureAutoConvert({ body: { enabled: true, currency: 'btc', address } });
  await sell({ amount: 0.17 });
  expect(await cake.clearAutoConvertAddress()).toEqual({ enabled: false, currency: 'btc' });
  await sell({ amount: 170 });
  expect(await cake.getPayoutBalance()).toMatchObject({ total_xmr: 1.001 });
});

test('the ticker covers the last 24 hours of each currency', async () => {
  const { cake, control } = await openShop();
  for (const price of [200, 174.25]) await control.trigger('setPrice', { price });
  await expect(control.trigger('setPrice', { price: 0 })).rejects.toThrow('price must be');
  expect(await cake.getXmrPrice()).toEqual({ price: 174.25, changePercent24h: 2.5, high24h: 200, low24h: 170 });
  expect(await cake.getXmrPrice({ query: { currency: 'EUR' } })).toMatchObject({ price: 160 });
  await control.advance(86_400);
  expect(await cake.getXmrPrice()).toEqual({ price: 174.25, changePercent24h: 0, high24h: 174.25, low24h: 174.25 });
});
