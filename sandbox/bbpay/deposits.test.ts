import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { createClient, Decimal } from '@paycontracts/apis/bbpay';
import { describe, expect, onTestFinished, test } from 'vitest';
import { APPROVED, openShop } from './testing/shop.js';

describe('cards', () => {
  test.each([
    ['4000000000000002', 'PENDING', 'COMPLETED'],
    ['5555000000000008', 'PENDING', 'COMPLETED'],
    ['4242424242424242', 'PENDING', 'DECLINED'],
    ['5555000000000438', 'PENDING', 'DECLINED'],
    ['4000000000000408', 'COMPLETED', 'COMPLETED'],
    ['5555 0000-0000 0107', 'COMPLETED', 'COMPLETED'],
    ['4000000000000416', 'DECLINED', 'DECLINED'],
    ['5555000000000115', 'DECLINED', 'DECLINED'],
  ])('%s is %s at first and ends %s', async (cardNumber, first, last) => {
    const { pay, control, heard, balance } = await openShop();
    const { id, state, redirectUrl } = await pay({ card: { cardNumber } });
    expect([state, redirectUrl !== undefined]).toEqual([first, first === 'PENDING']);
    await (state === 'PENDING' ? control.trigger('settlePayment', { id }) : control.settle());
    expect(heard).toMatchObject([{ id, state: last }]);
    expect(await balance()).toBe(last === 'COMPLETED' ? '100' : '0');
  });

  test('any other number is declined, and nothing of that card is kept', async () => {
    const { pay } = await openShop();
    const payment = await pay({ card: { cardNumber: '0000000000000000', cardholderName: 'Test Customer' } });
    expect(payment).toMatchObject({ state: 'DECLINED', errorCode: '4.13' });
    expect(payment).not.toHaveProperty('paymentMethodDetails');
  });

  test('neither replies nor webhooks hold a full number or the security code', async () => {
    const { pay, bbpay, control } = await openShop();
    const card = { ...APPROVED, cardSecurityCode: 'CVC9' };
    const payment = await pay({ card, customer: { accountNumber: card.cardNumber } });
    await control.settle();
    const operations = await bbpay.listPaymentOperations({ path: { id: payment.id } });
    const everything = JSON.stringify([payment, await bbpay.listPayments(), operations, control.deliveries()]);
    expect(everything).toContain('400000***0408');
    expect(everything).not.toMatch(/4000000000000408|CVC9/);
  });

  test.each([
    ['01', '2031', undefined],
    ['12', '2030', '4.04'],
    ['13', '2040', '4.04'],
    ['xx', '2040', '4.04'],
  ])('on 31 January 2031 the expiry %s/%s gives the error %s', async (expiryMonth, expiryYear, errorCode) => {
    const { pay } = await openShop();
    expect((await pay({ card: { ...APPROVED, expiryMonth, expiryYear } })).errorCode).toBe(errorCode);
  });

  test('a deposit succeeds below 10,000,000, in a known currency', async () => {
    const { pay } = await openShop();
    const amount = new Decimal('9999999.999999999999999999');
    expect(await pay({ card: APPROVED, amount })).toMatchObject({ state: 'COMPLETED', amount });
    expect(await pay({ card: APPROVED, amount: 10_000_000 })).toMatchObject({ state: 'DECLINED', errorCode: '3.28' });
    expect(await pay({ card: APPROVED, currency: 'eur' })).toMatchObject({ state: 'DECLINED', errorCode: '1.09' });
  });
});

describe('the checkout', () => {
  test('takes the amount from the customer only when the deposit has none, and is paid once', async () => {
    const { pay, control } = await openShop();
    const { id } = await pay({ amount: undefined });
    await expect(control.trigger('payCheckout', { id })).rejects.toThrow('needs an amount');
    await expect(control.trigger('payCheckout', { id, amount: 1e-19 })).rejects.toThrow('needs an amount');
    expect(await control.trigger('payCheckout', { id, amount: 7.5 })).toMatchObject({
      state: 'COMPLETED',
      amount: 7.5,
    });
    await expect(control.trigger('payCheckout', { id })).rejects.toThrow('is COMPLETED, not CHECKOUT');
    await expect(control.trigger('payCheckout', { id: (await pay()).id, amount: 1 })).rejects.toThrow('already');
  });

  test('can be cancelled, and times out after 30 minutes, as 3-D Secure does', async () => {
    const { pay, control, heard } = await openShop();
    await control.trigger('cancelCheckout', { id: (await pay()).id });
    await pay();
    await pay({ card: { cardNumber: '4000000000000002' } });
    await control.advance(1799);
    expect(heard).toMatchObject([{ state: 'CANCELLED', errorCode: '2.00' }]);
    await control.advance(1);
    expect(heard.map(({ errorCode }) => errorCode).sort()).toEqual(['1.04', '2.00', '5.01']);
  });

  test('is skipped by executeDeposit, once, and the steps are listed newest first', async () => {
    const { pay, bbpay, control } = await openShop();
    const path = { id: (await pay()).id };
    const execute = () => bbpay.executeDeposit({ path, body: { customerIp: '203.0.113.10' } });
    expect((await execute()).state).toBe('PENDING');
    await expect(execute()).rejects.toMatchObject({ status: 400 });
    await control.advance(3600);
    expect(await bbpay.listPaymentOperations({ path })).toMatchObject([
      { operation: 'DEPOSIT', paymentState: 'COMPLETED', started: '2031-01-31T10:01:00.000+00:00' },
      { operation: 'CHECKOUT', paymentState: 'PENDING' },
      { operation: 'CREATE_PAYMENT', paymentState: 'CHECKOUT' },
    ]);
  });
});

describe('a pre-authorization', () => {
  test.each([
    [undefined, 100],
    [{}, 100],
    [{ amount: 0.3 }, 0.3],
  ])('captured with %j credits %d', async (body, amount) => {
    const { pay, bbpay, balance, control, heard } = await openShop();
    const { id } = await pay({ card: APPROVED, preAuth: true });
    await control.settle();
    expect(await balance()).toBe('0');
    await bbpay.capturePayment({ path: { id }, body });
    await control.settle();
    expect(heard).toMatchObject([
      { state: 'AUTHORIZED', amount: 100 },
      { state: 'COMPLETED', amount },
    ]);
    expect(await balance()).toBe(String(amount));
  });

  test('cannot be captured for 1e-18 more than it holds, and can then still be voided', async () => {
    const { pay, bbpay, balance } = await openShop();
    const path = { id: (await pay({ card: APPROVED, preAuth: true })).id };
    const body = { amount: new Decimal('100.000000000000000001') };
    await expect(bbpay.capturePayment({ path, body })).rejects.toMatchObject({ status: 400 });
    expect((await bbpay.voidPayment({ path })).state).toBe('CANCELLED');
    expect(await balance()).toBe('0');
  });

  test('is the only state that can be captured or voided', async () => {
    const { pay, bbpay } = await openShop();
    const others = {
      CHECKOUT: await pay(),
      PENDING: await pay({ preAuth: true, card: { cardNumber: '4000000000000002' } }),
      DECLINED: await pay({ preAuth: true, card: { cardNumber: '4000000000000416' } }),
      COMPLETED: await bbpay.capturePayment({ path: { id: (await pay({ preAuth: true, card: APPROVED })).id } }),
      CANCELLED: await bbpay.voidPayment({ path: { id: (await pay({ preAuth: true, card: APPROVED })).id } }),
    };
    for (const [state, { id = '' }] of Object.entries(others)) {
      const refusal = { status: 400, message: expect.stringContaining(`is ${state}, not AUTHORIZED`) };
      await expect(bbpay.capturePayment({ path: { id } })).rejects.toMatchObject(refusal);
      await expect(bbpay.voidPayment({ path: { id } })).rejects.toMatchObject(refusal);
    }
  });
});

test('a wrong key is a 401 and an unknown id a 404', async () => {
  const { sandbox, get } = await openShop();
  const stranger = createClient({ ...sandbox.clientOptions, auth: { BearerAuth: 'test_fake_wrong' } });
  await expect(stranger.listWithdrawalBalances()).rejects.toMatchObject({ status: 401 });
  await expect(get('0'.repeat(32))).rejects.toMatchObject({ status: 404 });
});

test('a deposit whose reply is lost is found by its reference and made once', async () => {
  const { pay, control, balance } = await openShop({ now: undefined });
  control.injectFault({ operation: 'createPayment', loseReply: true });
  expect((await pay({ card: APPROVED, referenceId: 'order-1' })).state).toBe('COMPLETED');
  expect(await balance()).toBe('100');
});

test("webhookUrl replaces the shop's endpoint, and a failed delivery is tried again", async () => {
  const bodies: string[] = [];
  const server = createServer(async (request, response) => {
    bodies.push(await text(request));
    response.writeHead(bodies.length === 1 ? 500 : 200, { connection: 'close' }).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const { pay, control, heard } = await openShop();
  const { id } = await pay({
    card: APPROVED,
    webhookUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
  });
  await control.advance(86_400);
  expect(bodies.map((body) => JSON.parse(body).id)).toEqual([id, id]);
  expect(heard).toEqual([]);
});

test('emitSamples reaches every state that is announced', async () => {
  const { control, heard } = await openShop();
  await control.emitSamples();
  expect(heard.map(({ state }) => state).sort()).toEqual(['AUTHORIZED', 'CANCELLED', 'COMPLETED', 'DECLINED']);
});
