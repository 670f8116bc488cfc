import { expect, test } from 'vitest';
import { openShop } from './testing/shop.js';

test('the sample records fill each capped list, and send no webhook of their own', async () => {
  const { cake, control, events } = await openShop({ empty: false });
  const lists = [cake.listCharges(), cake.listSwaps(), cake.listPaymentRequests()];
  expect((await Promise.all(lists)).map(({ items }) => items.length)).toEqual([100, 50, 50]);
  expect((await cake.listPaymentRequests({ query: { limit: 200 } })).items).toHaveLength(60);
  expect((await cake.listAllWebhookDeliveries()).items).toHaveLength(3);
  expect(await cake.getSummaryReport()).toMatchObject({ transaction_count: 108 });
  await control.advance(40 * 86_400);
  expect(events).toEqual([]);
});

test('emitSamples sends all six events and leaves the balance alone', async () => {
  const { cake, control, events } = await openShop({ empty: false });
  await cake.configureAutoConvert({ body: { enabled: true, address: 'TFakeAddress' } });
  const before = await cake.getPayoutBalance();
  await control.emitSamples();
  expect(new Set(events.map(({ type }) => type)).size).toBe(6);
  expect(events.find(({ type }) => type === 'payout.sent')).toHaveProperty('payload.data.charge_count', 2);
  expect(await cake.getPayoutBalance()).toEqual(before);
});
