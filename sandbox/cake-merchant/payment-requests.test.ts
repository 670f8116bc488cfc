import { expect, test } from 'vitest';
import { openShop, statusOf } from './testing/shop.js';

async function openRequest(settings = {}) {
  const shop = await openShop();
  const request = await shop.cake.createPaymentRequest({ body: { amount: 34, ...settings } });
  const path = { id: String(request.id) };
  const pay = async () =>
    shop.control.trigger('payCharge', { id: (await shop.control.trigger('visitPaymentRequest', path)).id });
  const view = () => shop.cake.getPublicPaymentRequest({ path });
  return { ...shop, request, path, pay, view };
}

test('the buyer sees the price of the moment, and a charge keeps the price that it was made at', async () => {
  const { control, path, view } = await openRequest({ description: '<i>Tea</i>', reference: 'private' });
  expect(await view()).toMatchObject({ xmr_price: 170, amount_xmr: 0.2, description: 'Tea' });
  const { id } = await control.trigger('visitPaymentRequest', path);
  await control.trigger('setPrice', { price: 340 });
  expect(await view()).toMatchObject({ xmr_price: 340, amount_xmr: 0.1 });
  expect(await view()).not.toHaveProperty('reference');
  expect(await control.trigger('payCharge', { id })).toMatchObject({ amount_xmr: 0.2 });
});

test('a request is for a single use by default', async () => {
  const { cake, path, pay, request, view } = await openRequest();
  expect(request.single_use).toBe(true);
  await pay();
  expect(await statusOf(view())).toBe(410);
  expect(await statusOf(cake.createButtonCharge({ body: { payment_request_id: path.id, amount: 34 } }))).toBe(410);
  await expect(pay()).rejects.toThrow('has been paid');
});

test('a reusable request is paid many times, and then cannot be deleted', async () => {
  const { cake, path, pay } = await openRequest({ single_use: false });
  await pay();
  await pay();
  expect(await cake.togglePaymentRequest({ path })).toMatchObject({ id: path.id, active: false, payment_count: 2 });
  expect(await statusOf(cake.deletePaymentRequest({ path }))).toBe(400);
});

test('a request is deleted only once it is off', async () => {
  const { cake, path, view } = await openRequest();
  expect(await statusOf(cake.deletePaymentRequest({ path }))).toBe(400);
  await cake.togglePaymentRequest({ path });
  expect(await statusOf(view())).toBe(410);
  await cake.deletePaymentRequest({ path });
  expect(await statusOf(view())).toBe(404);
  expect((await cake.listPaymentRequests()).items).toEqual([]);
});

test('a request expires, and cannot be made with an expiry that has passed', async () => {
  const expires_at = '2026-05-20T15:01:00Z';
  const { cake, control, view } = await openRequest({ expires_at });
  expect(await statusOf(view())).toBe(200);
  await control.advance(60);
  expect(await statusOf(view())).toBe(410);
  expect(await statusOf(cake.createPaymentRequest({ body: { amount: 1, expires_at } }))).toBe(400);
});

test('a buyer cannot name another price', async () => {
  const { cake, path } = await openRequest({ currency: 'EUR' });
  const press = (price: object) =>
    cake.createButtonCharge({ body: { payment_request_id: path.id, amount: 34, ...price } });
  expect(await statusOf(press({ amount: 0.01 }))).toBe(400);
  expect(await statusOf(press({ currency: 'USD' }))).toBe(400);
  expect(await press({})).toMatchObject({ currency: 'EUR', amount_xmr: 0.2125 });
});
