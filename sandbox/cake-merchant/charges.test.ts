import { createRequire } from 'node:module';
import { createClient, Decimal } from '@paycontracts/apis/cake-merchant';
import { describe, expect, test } from 'vitest';
import { openShop, statusOf } from './testing/shop.js';

const require = createRequire(import.meta.url);
const DAY = 86_400;

describe('a charge', () => {
  test("is the reference's example at 170 dollars an XMR", async () => {
    const { cake } = await openShop();
    const charge = await cake.createCharge({ body: { amount: 10, metadata: { order_id: '12345' } } });
    expect(charge).toEqual({
      id: expect.stringMatching(/^ch_[0-9a-f]{24}$/),
      merchant_id: expect.stringMatching(/^[0-9a-f]{32}$/),
      amount: 10,
      currency: 'USD',
      amount_xmr: 0.058823529411,
      subaddress: expect.stringMatching(/^8\w{94}$/),
      subaddress_index: 1,
      status: 'pending',
      confirmations: 0,
      metadata: { order_id: '12345' },
      created_at: '2026-05-20T15:00:00.000Z',
      expires_at: '2026-05-20T16:00:00.000Z',
    });
    expect(await cake.getCharge({ path: { id: charge.id } })).toEqual(charge);
    expect(await statusOf(cake.getCharge({ path: { id: 'ch_none' } }))).toBe(404);
  });

  test.each([
    ['https://example.com/thanks', true],
    ['http://example.com', true],
    ['javascript:alert(1)//https://example.com', false],
    ['/thanks', false],
  ])('with the return_url %s keeps it: %s', async (return_url, isKept) => {
    const { cake } = await openShop();
    const { metadata } = await cake.createCharge({ body: { amount: 10, metadata: { order_id: '1', return_url } } });
    expect(metadata).toEqual(isKept ? { order_id: '1', return_url } : { order_id: '1' });
  });

  test('cannot have two expiries, and is told which', async () => {
    const { cake } = await openShop();
    const body = { merchant_id: '0'.repeat(32), amount: 1, expires_in: 1, expires_at: '2040-01-01T00:00:00Z' };
    await expect(cake.createButtonCharge({ body })).rejects.toThrow(
      'must not have this combination of expires_at and expires_in',
    );
  });

  test('keeps digits that a double would lose', async () => {
    const { cake, sell } = await openShop();
    await sell({ amount: new Decimal('9999999.999999999999'), currency: 'XMR' });
    await sell({ amount: 0.010000000002, currency: 'XMR' });
    expect(String((await cake.getPayoutBalance()).total_xmr)).toBe('10000000.010000000001');
  });

  test('is confirmed by the tenth block, once', async () => {
    const { cake, control, events } = await openShop();
    const { id } = await cake.createCharge({ body: { amount: 17 } });
    await expect(control.trigger('confirmCharge', { id })).rejects.toThrow('Nothing was sent');
    expect(await control.trigger('payCharge', { id, confirmations: 9 })).toMatchObject({ status: 'pending' });
    await expect(control.trigger('payCharge', { id })).rejects.toThrow('use confirmCharge');
    await control.advance(1200);
    await control.trigger('confirmCharge', { id });
    await expect(control.trigger('payCharge', { id })).rejects.toThrow('already confirmed');
    await control.advance(DAY);
    expect(events).toMatchObject([
      { type: 'charge.created' },
      { type: 'charge.pending', payload: { data: { status: 'pending', confirmations: 0 } } },
      { type: 'charge.confirmed', payload: { data: { confirmations: 10, confirmed_at: '2026-05-20T15:20:00.000Z' } } },
    ]);
  });

  test('expires after 60 minutes, and a payment after that is late', async () => {
    const { cake, control, events } = await openShop();
    const { id } = await cake.createCharge({ body: { amount: 17 } });
    await control.advance(3599);
    expect(events.map(({ type }) => type)).toEqual(['charge.created']);
    await control.advance(1);
    await control.trigger('payCharge', { id });
    expect(events.slice(1)).toMatchObject([
      { type: 'charge.expired', payload: { data: { status: 'expired' }, timestamp: '2026-05-20T16:00:00.000Z' } },
      { type: 'charge.late_confirmed', payload: { data: { status: 'confirmed' } } },
    ]);
    expect(await cake.getPayoutBalance()).toMatchObject({ total_xmr: 0.1 });
  });

  test('waits for the rest of a short payment', async () => {
    const { cake, control } = await openShop();
    const { id } = await cake.createCharge({ body: { amount: 17 } });
    for (const amountXmr of [0, -1, 1e-13, 1e300]) {
      await expect(control.trigger('payCharge', { id, amountXmr })).rejects.toThrow('amountXmr must be');
    }
    expect(await control.trigger('payCharge', { id, amountXmr: 0.099999999999 })).toMatchObject({ status: 'pending' });
    expect(await control.trigger('payCharge', { id })).toMatchObject({ status: 'confirmed' });
    expect(await cake.getPayoutBalance()).toMatchObject({ unpaid_charges: 1, total_xmr: 0.1 });
  });

  test('whose reply is lost is found by its order id, not made twice', async () => {
    const { cake, control, sandbox } = await openShop();
    control.injectFault({ operation: 'createCharge', loseReply: true });
    const body = { amount: 5, currency: 'USD', metadata: { order_id: 'lost' } } as const;
    const charge = await createClient(sandbox.clientOptions).createCharge({ body });
    expect((await cake.listCharges()).items).toEqual([charge]);
  });

  test('refuses metadata that would break its own replies', async () => {
    const { cake } = await openShop();
    expect(await statusOf(cake.createCharge({ body: { amount: 1, metadata: { buyer_info: 'text' } } }))).toBe(400);
  });

  test("loses the buyer's details after 14 days and goes after 30, but its money stays", async () => {
    const { cake, control } = await openShop();
    const path = { id: (await cake.createCharge({ body: { amount: 17, metadata: { order_id: 'a' } } })).id };
    await cake.submitBuyerInfo({ path, body: { email: 'buyer@example.com' } });
    await control.trigger('payCharge', path);
    await control.advance(14 * DAY - 1);
    expect((await cake.getCharge({ path })).metadata).toHaveProperty('buyer_info');
    await control.advance(1);
    expect((await cake.getCharge({ path })).metadata).toEqual({ order_id: 'a' });
    await control.advance(16 * DAY - 1);
    expect((await cake.listCharges()).items).toHaveLength(1);
    await control.advance(1);
    expect((await cake.listCharges()).items).toEqual([]);
    expect(await statusOf(cake.getCharge({ path }))).toBe(404);
    expect(await cake.getPayoutBalance()).toMatchObject({ total_xmr: 0.1 });
  });

  test('has a QR code that scans as its payment URI, in both formats', async () => {
    const { cake } = await openShop();
    const { id, subaddress } = await cake.createCharge({ body: { amount: 10 } });
    const scan = (bytes: Buffer) => {
      const { data, width, height } = require('pngjs').PNG.sync.read(bytes);
      return require('jsqr')(new Uint8ClampedArray(data), width, height)?.data;
    };
    const png = (await cake.getChargeQr({ path: { id }, query: { format: 'png' } })) as Uint8Array;
    const { dataurl } = (await cake.getChargeQr({ path: { id } })) as { dataurl: string };
    const [header, base64 = ''] = dataurl.split(',');
    const uri = `monero:${subaddress}?tx_amount=0.058823529411`;
    expect(scan(Buffer.from(png))).toBe(uri);
    expect([header, scan(Buffer.from(base64, 'base64'))]).toEqual(['data:image/png;base64', uri]);
  });
});

describe('a button charge', () => {
  test('is refused while 50 are pending, until one is paid or expires after 15 minutes', async () => {
    const { cake, clientWith, control, merchantId, sandbox } = await openShop();
    const body = { merchant_id: merchantId, amount: 1 };
    const press = () => clientWith({}).createButtonCharge({ body });
    await cake.createCharge({ body: { amount: 1 } });
    const { id } = await press();
    await control.advance(60);
    for (let count = 1; count < 50; count++) await press();
    const refused = await sandbox.fetch(`${sandbox.baseUrl}/api/charges/button`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    });
    expect([refused.status, refused.headers.get('Retry-After')]).toEqual([429, '840']);
    await control.trigger('payCharge', { id });
    expect([await statusOf(press()), await statusOf(press())]).toEqual([200, 429]);
    await control.advance(900);
    expect(await statusOf(press())).toBe(200);
  });

  test("collects the buyer's fields for the confirmation, and shows the buyer no more than is needed", async () => {
    const { cake, control, events, merchantId } = await openShop();
    const { id } = await cake.createButtonCharge({
      body: { merchant_id: merchantId, amount: 1, description: '<b>Tea</b>', fields: 'email,note' },
    });
    const path = { id };
    expect(await statusOf(cake.submitBuyerInfo({ path, body: { phone: '0' } }))).toBe(400);
    await cake.submitBuyerInfo({ path, body: { email: 'buyer@example.com', note: 'a&b=c é' } });
    const view = await cake.getPublicCharge({ path });
    expect(view).toMatchObject({ description: 'Tea', fields: ['email', 'note'] });
    for (const hidden of ['merchant_id', 'metadata', 'subaddress_index']) expect(view).not.toHaveProperty(hidden);
    await control.trigger('payCharge', path);
    expect(events.at(-1)).toHaveProperty('payload.data.metadata.buyer_info', {
      email: 'buyer@example.com',
      note: 'a&b=c é',
    });
    expect(await statusOf(cake.submitBuyerInfo({ path, body: { note: 'later' } }))).toBe(400);
  });

  test('gives 410 while its link is off, and once the link has expired', async () => {
    const { cake, control, merchantId } = await openShop();
    const { id } = await cake.createButtonCharge({ body: { merchant_id: merchantId, amount: 1, expires_in: 0.1 } });
    const path = { id };
    const statuses = async () => [
      await statusOf(cake.getPublicCharge({ path })),
      await statusOf(cake.submitBuyerInfo({ path, body: { note: 'a' } })),
      await statusOf(cake.getCharge({ path })),
    ];
    await cake.toggleChargeLink({ path });
    expect(await statuses()).toEqual([410, 410, 200]);
    await cake.toggleChargeLink({ path });
    await control.advance(359);
    expect(await statuses()).toEqual([200, 200, 200]);
    await control.advance(1);
    expect(await statuses()).toEqual([410, 410, 200]);
  });

  test.each([
    [{ merchant_id: 'a'.repeat(32) }, 404],
    [{ payment_request_id: 'pr_none' }, 404],
    [{ expires_in: 1e15 }, 400],
    [{ expires_at: '2026-05-20T16:00:00+02:00' }, 400],
    [{ expires_at: '9999-12-31T23:59:59-10:00' }, 400],
    [{ expires_at: '2026-05-20T14:00:00-02:00' }, 200],
  ])('with %o gives %i', async (change, status) => {
    const { cake, merchantId } = await openShop();
    const body = { merchant_id: merchantId, amount: 1, ...change };
    expect(await statusOf(cake.createButtonCharge({ body }))).toBe(status);
  });
});
