import { createClient } from '@paycontracts/apis/inopay';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeCursor, encodeCursor } from './cursors.js';
import { ORDER, start } from './testing/start.js';

test.each([
  ['rcpt_to', 'sgi_partner_999'],
  ['kyc_attestation_id', 'att_unknown'],
  ['qty', 0],
  ['qty', 10n ** 20n],
])('refuses an order whose %s is %s', async (field, value) => {
  const { inopay } = await start();
  await expect(inopay.createOrder({ body: { ...ORDER, [field]: value } })).rejects.toMatchObject({
    status: 422,
    code: 'validation_error',
    details: [{ field }],
  });
});

test('every listed partner takes orders', async () => {
  const { inopay } = await start();
  const partners = await inopay.listSgiPartners();
  expect(partners).toHaveLength(3);
  for (const { id = '' } of partners) {
    expect(await inopay.createOrder({ body: { ...ORDER, rcpt_to: id } })).toMatchObject({ rcpt_to: id });
  }
});

test('an order whose reply is lost is placed once, and its key replays for 24 hours', async () => {
  const { sandbox, control } = await start();
  const inopay = createClient({ ...sandbox.clientOptions, retryDelayMs: 1 });
  const place = () => inopay.createOrder({ body: ORDER }, { idempotencyKey: 'order-1' });
  control.injectFault({ operation: 'createOrder', loseReply: true });
  const order = await place();
  const { items } = await inopay.listOrders({ query: { limit: 2 } });
  expect(items.map(({ id }) => id)).toEqual([order.id, 'ord_test120']);
  await control.trigger('fillOrder', { id: order.id });
  await control.advance(86_399);
  expect(await place()).toEqual(order);
  await control.advance(2);
  expect((await place()).id).not.toBe(order.id);
});

test('the average price is rounded from the sum of the fills, not from the last average', async () => {
  const { control, inopay } = await start();
  const { id } = await inopay.createOrder({ body: { ...ORDER, qty: 3 } });
  const fill = (priceCents: number) => control.trigger('fillOrder', { id, qty: 1, priceCents });
  expect(await fill(100)).toMatchObject({ status: 'partially_filled', filled_qty: 1, average_fill_price_cents: 100 });
  expect(await fill(101)).toMatchObject({ filled_qty: 2, average_fill_price_cents: 101 });
  expect(await fill(100)).toMatchObject({ status: 'filled', filled_qty: 3, average_fill_price_cents: 100 });
  await expect(fill(100)).rejects.toThrow('already filled');
});

test('a price past 2^53 keeps every digit', async () => {
  const { control, inopay } = await start();
  const { id } = await inopay.createOrder({ body: { ...ORDER, limit_price_cents: 9_007_199_254_740_993n } });
  await control.trigger('fillOrder', { id });
  expect((await inopay.getOrder({ path: { id } })).average_fill_price_cents).toBe(9_007_199_254_740_993n);
});

test('no fill breaks the limit price or the quantity, or follows a failure', async () => {
  const { control, inopay } = await start();
  const buy = await inopay.createOrder({ body: ORDER });
  const sell = await inopay.createOrder({ body: { ...ORDER, side: 'sell' } });
  const fill = (input = {}) => control.trigger('fillOrder', { id: buy.id, ...input });
  await expect(fill({ priceCents: 1_250_001 })).rejects.toThrow('its limit is 1250000');
  await expect(fill({ id: sell.id, priceCents: 1_249_999 })).rejects.toThrow('its limit is 1250000');
  await expect(fill({ priceCents: 0.5 })).rejects.toThrow('priceCents must be a whole number');
  await expect(fill({ qty: 11 })).rejects.toThrow('from 1 to the 10 left');
  await expect(fill({ qty: 0 })).rejects.toThrow('from 1 to the 10 left');
  await expect(fill({ id: 'ord_unknown' })).rejects.toThrow('No order has the id');
  expect(await inopay.getOrder({ path: { id: buy.id } })).toEqual(buy);
  expect((await control.trigger('failOrder', { id: buy.id })).status).toBe('failed');
  await expect(fill()).rejects.toThrow('already failed');
});

test('a walk sees each order once, newest first, while more arrive', async () => {
  const { inopay } = await start();
  const seen = [];
  for await (const { id } of inopay.listOrders({ query: { limit: 7 } })) {
    seen.push(Number(id.replace('ord_test', '')));
    if (seen.length % 5 === 0) await inopay.createOrder({ body: ORDER });
  }
  expect(seen).toEqual(Array.from({ length: 120 }, (_, index) => 120 - index));
});

test('X-Cursor-Prev leads back to the page before, and the cursors are empty at the ends', async () => {
  const { inopay } = await start();
  const read = async (cursor?: string) => {
    const { body, headers } = await inopay.listOrders({ query: { cursor } }).withResponse();
    return { body, previous: String(headers.get('X-Cursor-Prev')), next: String(headers.get('X-Cursor-Next')) };
  };
  const first = await read();
  const second = await read(first.next);
  const last = await read(second.next);
  expect([first.body, second.body, last.body].map((page) => Object(page).length)).toEqual([50, 50, 20]);
  expect([first.previous, last.next]).toEqual(['', '']);
  expect(await read(last.previous)).toEqual(second);
  expect(await read(second.previous)).toEqual(first);
});

test('a cursor reads back, and a damaged one is refused', () => {
  const positions = fc.integer({ min: 1, max: 10 ** 12 });
  fc.assert(
    fc.property(positions, fc.constantFrom('!', '=', ' ', 'AAAA'), (position, damage) => {
      expect(decodeCursor(encodeCursor(position))).toBe(position);
      expect(() => decodeCursor(encodeCursor(position) + damage)).toThrow('cursor must be');
    }),
    { seed: 1 },
  );
});
