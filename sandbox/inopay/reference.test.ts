// Each request that Inopay's REST v1 reference shows, with this sandbox's keys and ids in place of its own.
import { expect, test } from 'vitest';
import { openByHand } from '../testing/by-hand.js';

const { send, auth } = await openByHand('inopay');
const askForToken = (scope) =>
  send('POST /v1/auth/token', undefined, {
    grant_type: 'client_credentials',
    client_id: auth.oauth.clientId,
    client_secret: auth.oauth.clientSecret,
    scope,
  });
const bearer = async (scope) => ({ Authorization: `Bearer ${(await askForToken(scope)).body.access_token}` });
const FIVE_SCOPES = 'kyc:read kyc:write orders:write audit:read webhooks:manage';
const TERMS = { rcpt_to: 'sgi_partner_001', instrument: 'SNTS.BRVM', side: 'buy', qty: 10, limit_price_cents: 1250000 };
const ORDER = {
  ...TERMS,
  kyc_attestation_id: 'att_test01',
  submitted_at: '2026-04-25T14:32:00Z',
  client_metadata: { internal_ref: 'BO-2026-04-25-0001' },
};
const place = async (key, order = ORDER, scope = FIVE_SCOPES) =>
  send('POST /v1/orders', { ...(await bearer(scope)), 'Idempotency-Key': key }, order);

for (const scope of ['kyc:read orders:write audit:read', 'kyc:read orders:write']) {
  test(`a token for ${scope}`, async () => {
    const body = { token_type: 'Bearer', expires_in: 900, scope };
    expect(await askForToken(scope)).toMatchObject({ status: 200, body });
  });

  test(`an order is read with ${scope}`, async () => {
    const reply = await send('GET /v1/orders/ord_test01', await bearer(scope));
    expect(reply).toMatchObject({ status: 200, body: { id: 'ord_test01' } });
  });
}

test('an order is placed', async () => {
  expect(await place('00000000-0000-4000-8000-000000000001')).toMatchObject({
    status: 201,
    body: { ...TERMS, status: 'routed', filled_qty: 0, average_fill_price_cents: null },
  });
});

test('an order is sent again under its key', async () => {
  const { body } = await place('00000000-0000-4000-8000-000000000002');
  expect(await place('00000000-0000-4000-8000-000000000002')).toMatchObject({ status: 201, body });
});

test('the first page of orders, with the five scopes that the reference lists', async () => {
  expect(await send('GET /v1/orders?limit=50', await bearer(FIVE_SCOPES))).toMatchObject({
    status: 200,
    headers: { 'x-cursor-next': expect.stringMatching(/./), 'x-cursor-prev': '', 'x-ratelimit-limit': '1000' },
  });
});

test('the next page of orders', async () => {
  const headers = await bearer(FIVE_SCOPES);
  const first = await send('GET /v1/orders?limit=50', headers);
  const next = await send(`GET /v1/orders?limit=50&cursor=${first.headers['x-cursor-next']}`, headers);
  expect(next).toMatchObject({ status: 200, body: { length: 50 } });
  expect(next.body).not.toContainEqual(first.body[0]);
});

test('an order that does not exist', async () => {
  const reply = await send('GET /v1/orders/ord_unknown', await bearer(FIVE_SCOPES));
  expect(reply).toMatchObject({ status: 404, body: { code: 'not_found' } });
});

test('an order without its scope', async () => {
  expect(await place('key-3', ORDER, 'kyc:read')).toMatchObject({ status: 403, body: { code: 'forbidden' } });
});

test('an order for no units', async () => {
  expect(await place('key-4', { ...ORDER, qty: 0 })).toMatchObject({
    status: 422,
    body: { code: 'validation_error', details: [{ field: 'qty', rule: 'min', value: 0 }] },
  });
});
