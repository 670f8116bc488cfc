// Each request that Cake Merchant's reference shows, with this sandbox's keys, ids and addresses in place of its own.
import { expect, test } from 'vitest';
import { openByHand } from '../testing/by-hand.js';
import { PAYOUT_ADDRESS } from './testing/shop.js';

const EVENTS = ['charge.confirmed', 'charge.expired'];
const WEBHOOK = { url: 'https://example.com/webhooks/cake', events: EVENTS, use_tor: false };
const PENDING = { status: 'pending', confirmations: 0, currency: 'USD' };

/** The credential, the request, its body, and what the reference shows or says of the reply's body. */
const SHOWN = [
  [
    'key',
    'POST /api/charges',
    '{"amount": 25.00, "currency": "USD", "metadata": {"order_id": "cart-7a1c-2026-05-20"}}',
    { ...PENDING, amount: 25 },
  ],
  [
    'key',
    'POST /api/charges',
    '{"amount": 10.00, "currency": "USD", "metadata": {"order_id": "12345"}}',
    { ...PENDING, amount_xmr: 0.058823529411, metadata: { order_id: '12345' }, expires_at: '2026-05-20T16:00:00.000Z' },
  ],
  [
    'none',
    'POST /api/charges/button',
    '{"merchant_id": ":merchant", "amount": 10, "fields": ["email", "shipping_address"]}',
    PENDING,
  ],
  ['key', 'GET /api/charges/:charge/qr?format=png', undefined, expect.stringContaining('PNG')],
  [
    'key',
    'GET /api/charges/:charge/qr?format=dataurl',
    undefined,
    { dataurl: expect.stringMatching(/^data:image\/png;base64,/) },
  ],
  ['key', 'GET /api/payment-requests?limit=50'],
  [
    'jwt',
    'POST /api/webhooks',
    JSON.stringify(WEBHOOK),
    { ...WEBHOOK, use_tor: 0, status: 'active', secret: expect.stringMatching(/^[0-9a-f]{64}$/) },
  ],
  ['key', 'GET /api/webhooks/:webhook/deliveries?limit=50'],
  ['key', 'GET /api/webhooks/deliveries?limit=100'],
  ['none', 'GET /api/swap/quote', undefined, { from: 'xmr', to: 'usdttrc20', amount: 1, feePercent: 0.3 }],
  [
    'jwt',
    'POST /api/swap/create',
    '{"from": "xmr", "to": "usdttrc20", "amount": 1.5, "address": "TFakeAddress1", "quoteId": ":quote"}',
    { amountFrom: '1.5', depositMemo: null, status: 'waiting' },
  ],
  ['jwt', 'PUT /api/account/payout', `{"address": "${PAYOUT_ADDRESS}"}`],
  ['jwt', 'POST /api/account/keys/regenerate', '{"type": "production"}'],
  ['jwt', 'POST /api/account/keys/regenerate', '{"type": "sandbox"}'],
  ['jwt', 'PUT /api/merchants/auto-swap', '{"enabled": true, "currency": "usdttrc20", "address": "TFakeAddress1"}'],
  ['none', 'GET /api/price/xmr?currency=USD', undefined, { price: expect.any(Number), high24h: expect.any(Number) }],
];

test.each(SHOWN)('with %s, %s (%#)', async (credential, line, body?, reply = {}) => {
  const { send, auth } = await openByHand('cake-merchant');
  const headers = { key: { 'x-api-key': auth.apiKey }, jwt: { Authorization: `Bearer ${auth.jwt}` }, none: {} };
  const [charge] = (await send('GET /api/charges', headers.key)).body.charges;
  const ids = {
    charge: charge.id,
    merchant: charge.merchant_id,
    webhook: (await send('POST /api/webhooks', headers.jwt, WEBHOOK)).body.id,
    quote: (await send('GET /api/swap/quote')).body.quoteId,
  };
  const fill = (text) => text?.replace(/:(charge|merchant|webhook|quote)/g, (_, name) => ids[name]);
  expect(await send(fill(line), headers[credential], fill(body))).toMatchObject({ status: 200, body: reply });
});
