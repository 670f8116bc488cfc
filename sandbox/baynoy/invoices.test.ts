import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Decimal } from '../../generated/_runtime/values/decimal.js';
import { percentOf } from './amounts.js';
import { refusalOf, start } from './testing/start.js';

const LINE = { description: 'Test service', qty: 1, unitAmount: 1000 };
const INVOICE = { currency: 'USD', items: [LINE] };

test('an invoice goes from draft to open to paid, each step once', async () => {
  const { control, baynoy } = await start();
  const { id, ...invoice } = await baynoy.createInvoice({ body: INVOICE });
  expect(invoice).toMatchObject({
    number: expect.stringMatching(/^\d{8}$/),
    status: 'draft',
    issuedAt: '2026-06-01T09:00:00.000Z',
    dueAt: '2026-06-15T09:00:00.000Z',
    paidAt: null,
  });
  const send = () => baynoy.sendInvoice({ path: { id } });
  const pay = () => control.trigger('payInvoice', { id });
  await expect(pay()).rejects.toThrow('is draft, not open');
  expect(await send()).toMatchObject({ id, status: 'open' });
  await expect(send()).rejects.toMatchObject(refusalOf('id'));
  expect(await pay()).toMatchObject({ amount: '1000', status: 'succeeded' });
  await expect(pay()).rejects.toThrow('is paid, not open');
});

test('tax is exact and rounded line by line', async () => {
  const { baynoy } = await start();
  const items = [
    // 34.5 exactly, but 34.49999999999999 in doubles.
    { ...LINE, qty: 3, taxRate: 1.15 },
    { ...LINE, unitAmount: 5, taxRate: 10 },
    { ...LINE, qty: 2, unitAmount: 9_007_199_254_740_993n },
  ];
  expect(await baynoy.createInvoice({ body: { ...INVOICE, items } })).toMatchObject({
    subtotal: '18014398509484991',
    taxTotal: '36',
    total: '18014398509485027',
  });
});

test('a percentage is the nearest whole amount, with a half going up', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 20n), fc.nat(100_000), (amount, thousandths) => {
      const error = (percentOf(amount, thousandths / 1000) ?? -1n) * 100_000n - amount * BigInt(thousandths);
      expect(error > -50_000n && error <= 50_000n).toBe(true);
    }),
    { seed: 1 },
  );
});

test('a number is used once, and times come back in UTC', async () => {
  const { baynoy } = await start();
  const body = { ...INVOICE, number: 'A-1', dueAt: '2026-07-01T12:00:00+02:00' };
  expect(await baynoy.createInvoice({ body })).toMatchObject({ number: 'A-1', dueAt: '2026-07-01T10:00:00.000Z' });
  await expect(baynoy.createInvoice({ body })).rejects.toMatchObject(refusalOf('number'));
});

test.each([
  ['dueAt', { dueAt: '2026-06-30T23:59:60Z' }],
  ['issuedAt', { issuedAt: '9999-12-31T23:00:00-05:00' }],
  ['items[0].qty', { items: [{ ...LINE, qty: (10n ** 20n) as never }] }],
  ['items[0].taxRate', { items: [{ ...LINE, taxRate: new Decimal('1e-999999999') as never }] }],
])('refuses %s when it fits the schema but cannot be used', async (field, change) => {
  const { baynoy } = await start();
  await expect(baynoy.createInvoice({ body: { ...INVOICE, ...change } })).rejects.toMatchObject(refusalOf(field));
});

test("the spec's example ids exist among the samples, and are 404 without them", async () => {
  const statuses = async (empty: boolean) => {
    const { baynoy } = await start({ empty });
    const outcomes = await Promise.allSettled([
      baynoy.createInvoice({ body: { ...INVOICE, customerId: 'cus_test02' } }),
      baynoy.sendInvoice({ path: { id: 'inv_test01' } }),
      baynoy.createRefund({ body: { paymentId: 'pay_test02', amount: 100 } }),
    ]);
    return outcomes.map((outcome) => (outcome.status === 'rejected' ? outcome.reason.status : 'ok'));
  };
  expect(await statuses(false)).toEqual(['ok', 'ok', 'ok']);
  expect(await statuses(true)).toEqual([404, 404, 404]);
});
