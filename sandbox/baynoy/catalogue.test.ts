import { expect, test } from 'vitest';
import { refusalOf, start } from './testing/start.js';

test("a customer's email is kept in lower case, and may be another's too", async () => {
  const { baynoy } = await start();
  const create = () => baynoy.createCustomer({ body: { email: 'Customer@Example.com' } });
  const [first, second] = [await create(), await create()];
  expect(first).toMatchObject({ email: 'customer@example.com', name: null, deletedAt: null });
  expect((await baynoy.listCustomers()).items).toEqual([second, first]);
});

test('metadata may be 16 KB, counted in bytes', async () => {
  const { baynoy } = await start();
  const create = (a: string) => baynoy.createCustomer({ body: { name: 'Test Customer', metadata: { a } } });
  // With the 8 bytes of {"a":""}, 16,384.
  const largest = 'é'.repeat(8188);
  expect((await create(largest)).metadata).toEqual({ a: largest });
  await expect(create(`${largest}x`)).rejects.toMatchObject(refusalOf('metadata'));
});

test('a product is active by default, and it and its prices have public ids', async () => {
  const { baynoy } = await start();
  const price = { publicId: expect.stringMatching(/^price_/), unitAmount: 2900, currency: 'USD', recurring: true };
  const prices = [{ unitAmount: 2900, currency: 'USD', recurring: true, interval: 'month' }];
  expect(await baynoy.createProduct({ body: { name: 'Test plan', prices } })).toMatchObject({
    publicId: expect.stringMatching(/^prod_/),
    active: true,
    prices: [price],
  });
  expect(await baynoy.createPrice({ body: {} })).toEqual({ id: expect.any(String), publicId: price.publicId });
});

test("a link is paid with its tax on top, at its own amount or else the payer's", async () => {
  const { control, baynoy } = await start();
  const body = { title: 'Test ticket', currency: 'EUR', taxBps: 2000 };
  const fixed = await baynoy.createPaymentLink({ body: { ...body, amount: 4900, methods: ['apple_pay'] } });
  const open = await baynoy.createPaymentLink({ body });
  expect([fixed.amount, open.amount]).toEqual(['4900', null]);
  const pay = ({ id }: { id: string }, input = {}) => control.trigger('payLink', { id, ...input });
  expect(await pay(fixed)).toMatchObject({ amount: '5880', currency: 'EUR', method: 'apple_pay' });
  expect(await pay(open, { amount: 1003 })).toMatchObject({ amount: '1204', description: 'Test ticket' });
  await expect(pay(fixed, { amount: 1 })).rejects.toThrow('has a fixed amount');
  await expect(pay(fixed, { method: 'card' })).rejects.toThrow('method must be one of apple_pay');
  await expect(pay(open)).rejects.toThrow('give an amount');
});
