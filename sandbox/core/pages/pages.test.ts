import { createClient as baynoyClient } from '@paycontracts/apis/baynoy';
import fc from 'fast-check';
import { createSandbox } from 'paycontracts/sandbox';
import { describe, expect, test } from 'vitest';
import * as bbpayShop from '../../bbpay/testing/shop.js';
import * as cakeShop from '../../cake-merchant/testing/shop.js';
import { renderPage } from './render.js';

const SHOP = 'https://shop.example.com';

function buyerOf(sandbox) {
  const send = async (path, init?) => {
    const response = await sandbox.fetch(new URL(path, sandbox.baseUrl), init);
    return { status: response.status, to: response.headers.get('Location'), text: await response.text() };
  };
  const press = (path, choice, answers = {}, headers = {}) =>
    send(path, { method: 'POST', headers, body: new URLSearchParams({ 'sandbox-choice': choice, ...answers }) });
  return { open: (path) => send(path), press };
}

test('no text can add markup to a page', async () => {
  const markupOf = async (text) => {
    const page = { title: text, details: { [text]: text }, inputs: [text], choices: { [text]: () => undefined } };
    const reply = renderPage('shop', { ...page, returnUrl: `${SHOP}/${text}` }, 200, text);
    return (await reply.text()).replace(/[^<>"']/g, '');
  };
  const plain = await markupOf('a');
  const texts = fc.string({ unit: fc.constantFrom(...'<>"\'&/ a='), minLength: 1 });
  await fc.assert(
    fc.asyncProperty(texts, async (text) => (await markupOf(text)) === plain),
    { seed: 1 },
  );
});

describe("bbpay's page", async () => {
  const { sandbox, pay, get, heard } = await bbpayShop.openShop();
  const { open, press } = buyerOf(sandbox);

  test.each(['javascript:alert(1)', 'data:text/html,x', '//shop.example.com', '{referenceId}'])(
    'does not lead to %s',
    async (returnUrl) => {
      const { id, redirectUrl } = await pay({ returnUrl, referenceId: 'javascript:alert(1)' });
      expect(await press(redirectUrl, 'Pay')).toMatchObject({ status: 303, to: `/payment/${id}` });
      expect((await open(redirectUrl)).text).not.toContain('<a ');
    },
  );

  test('fills in each placeholder, and puts no line break in a header', async () => {
    const returnUrl = `${SHOP}/é\r\n?{id}&{referenceId}&{state}&{type}`;
    const { id, redirectUrl } = await pay({ returnUrl, referenceId: 'a&b={id}' });
    expect((await press(redirectUrl, 'Cancel')).to).toBe(`${SHOP}/%C3%A9?${id}&a%26b%3D%7Bid%7D&CANCELLED&DEPOSIT`);
  });

  test('pays once on a double click', async () => {
    const { id, redirectUrl } = await pay();
    const replies = await Promise.all([press(redirectUrl, 'Pay'), press(redirectUrl, 'Pay')]);
    expect(replies.map(({ status }) => status).sort()).toEqual([303, 409]);
    expect(heard.filter((payment) => payment.id === id)).toMatchObject([{ state: 'COMPLETED' }]);
  });

  test('asks for an amount that the deposit lacks, and keeps its digits', async () => {
    const { id, redirectUrl } = await pay({ amount: undefined });
    for (const amount of ['', '1,5', '0']) expect((await press(redirectUrl, 'Pay', { amount })).status).toBe(400);
    await press(redirectUrl, 'Pay', { amount: '1.000000000000000001' });
    expect(String((await get(id)).amount)).toBe('1.000000000000000001');
  });

  test.each([
    ['Pay', { state: 'COMPLETED' }],
    ['Decline', { state: 'DECLINED', errorCode: '5.00' }],
  ])('ends 3-D Secure on %s', async (choice, outcome) => {
    const { id, redirectUrl } = await pay({ card: { cardNumber: '4000000000000002' } });
    await press(redirectUrl, choice);
    expect(await get(id)).toMatchObject(outcome);
  });

  test.each([
    ["another origin's form", 'Pay', {}, { Origin: 'http://localhost:3000' }, 403],
    ['a choice that it does not offer', 'constructor', {}, {}, 409],
    ['a huge form', 'Pay', { note: 'x'.repeat(11_000) }, {}, 413],
  ])('refuses %s', async (_, choice, answers, headers, status) => {
    const { id, redirectUrl } = await pay();
    expect((await press(redirectUrl, choice, answers, headers)).status).toBe(status);
    expect((await get(id)).state).toBe('CHECKOUT');
  });
});

describe("Cake's page", async () => {
  const { sandbox, cake, events } = await cakeShop.openShop();
  const { open, press } = buyerOf(sandbox);

  test.each([
    ['Pay', 'charge.confirmed'],
    ['Decline', 'charge.expired'],
  ])('returns to the shop on %s, after %s', async (choice, type) => {
    const { id } = await cake.createCharge({ body: { amount: 10, metadata: { return_url: `${SHOP}/back` } } });
    expect(await press(`/pay/${id}`, choice)).toMatchObject({ status: 303, to: `${SHOP}/back` });
    expect(events.at(-1)).toMatchObject({ type, payload: { data: { id } } });
    expect((await open(`/pay/${id}`)).text).toContain(`<a href="${SHOP}/back">`);
  });

  test('is gone for an inactive link, and missing for an unknown id', async () => {
    const { id } = await cake.createCharge({ body: { amount: 10 } });
    await cake.toggleChargeLink({ path: { id } });
    expect((await press(`/pay/${id}`, 'Pay')).status).toBe(410);
    for (const path of ['/pay/ch_1', '/pay/request/pr_1', '/pay/', '/pay/%zz'])
      expect((await open(path)).status).toBe(404);
  });

  test('of a payment request makes a charge, until a single use is paid', async () => {
    const { id } = await cake.createPaymentRequest({ body: { amount: 17 } });
    const { to } = await open(`/pay/request/${id}`);
    expect((await open(to)).text).toContain('17.00 USD');
    await press(to, 'Pay');
    expect((await open(`/pay/request/${id}`)).status).toBe(410);
  });
});

describe("Baynoy's page", async () => {
  const sandbox = await createSandbox('baynoy', { empty: true });
  const baynoy = baynoyClient(sandbox.clientOptions);
  const { open, press } = buyerOf(sandbox);
  const link = async (body) => `/pay/${(await baynoy.createPaymentLink({ body: { title: 'Ticket', ...body } })).slug}`;
  const latest = async () => (await baynoy.listPayments()).items[0];

  test.each([
    ['Pay', 'succeeded', `${SHOP}/paid`],
    ['Decline', 'failed', `${SHOP}/left`],
  ])('takes the amount and its tax on %s', async (choice, status, to) => {
    const urls = { successUrl: `${SHOP}/paid`, cancelUrl: `${SHOP}/left` };
    const path = await link({ currency: 'USD', amount: 4900, taxBps: 2000, ...urls });
    expect((await open(path)).text).toMatch(/49\.00 USD.*9\.80 USD/);
    expect((await press(path, choice)).to).toBe(to);
    expect(await latest()).toMatchObject({ amount: '5880', status });
  });

  test.each([
    ['USD', '19.99', '1999', '19.999'],
    ['JPY', '500', '500', '0.5'],
  ])('reads a chosen amount in %s, and never rounds it', async (currency, amount, units, tooFine) => {
    const path = await link({ currency });
    expect((await press(path, 'Pay', { amount: tooFine })).status).toBe(400);
    await press(path, 'Pay', { amount });
    expect(await latest()).toMatchObject({ amount: units, currency });
    expect((await open(path)).text).toContain('succeeded');
  });
});
