import { createServer as createBaynoy } from '@paycontracts/apis/baynoy/server';
import { createServer as createBbpay } from '@paycontracts/apis/bbpay/server';
import { createServer as createCake } from '@paycontracts/apis/cake-merchant/server';
import { createServer as createInopay } from '@paycontracts/apis/inopay/server';
import { createServer as createPaylony } from '@paycontracts/apis/paylony/server';
import { describe, expect, test, vi } from 'vitest';
import { anyone, get, statusAndBody } from '../testing/requests.js';

const NOW = '2026-06-01T12:00:00.000Z';
const ITEM = { id: 'a' };
const ORDER = { id: 'ord_1', status: 'routed' };
const READS = {
  getBalance: [createBaynoy, '/api/v1/balance'],
  listRefunds: [createBaynoy, '/api/v1/refunds'],
  getOrder: [createInopay, '/v1/orders/ord_1'],
  listOrders: [createInopay, '/v1/orders'],
  getWalletBalance: [createPaylony, '/api/v1/wallet_balance'],
  listPayments: [createBbpay, '/api/v1/payments'],
  listCharges: [createCake, '/api/charges'],
  getTransactionReport: [createCake, '/api/v1/reports/transactions'],
};

function answer(operation, reply, options = {}) {
  const [createServer, path] = READS[operation];
  const handlers = { [operation]: () => reply };
  const app = createServer({ authenticate: anyone, now: () => Date.parse(NOW), handlers, ...options });
  return app.request(path, get({ 'x-api-key': 'fake-key' }));
}

describe('the server adds', () => {
  test.each([
    ['getBalance', { body: { currency: 'USD' } }, { ok: true, data: { currency: 'USD' } }],
    ['getOrder', { body: ORDER }, ORDER],
    [
      'getWalletBalance',
      { body: { balance: 5 } },
      { success: true, status: '00', message: 'success', data: { balance: 5 } },
    ],
    [
      'getWalletBalance',
      { body: {}, envelope: { message: 'Fetched' } },
      { success: true, status: '00', message: 'Fetched', data: {} },
    ],
    [
      'listRefunds',
      { body: [ITEM], page: { nextCursor: 'c2' } },
      { ok: true, data: { items: [ITEM], hasMore: true, nextCursor: 'c2' } },
    ],
    ['listRefunds', { body: [] }, { ok: true, data: { items: [], hasMore: false, nextCursor: null } }],
    [
      'listPayments',
      { body: [ITEM], page: { hasMore: true } },
      { timestamp: NOW, status: 200, hasMore: true, result: [ITEM] },
    ],
    ['listCharges', { body: [ITEM] }, { charges: [ITEM] }],
  ])('the envelope of %s to %j', async (operation, reply, sent) => {
    expect(await statusAndBody(answer(operation, { status: 200, ...reply }))).toEqual([200, sent]);
  });

  test("Inopay's cursor header, empty on the last page", async () => {
    const cursorOf = async (page) =>
      (await answer('listOrders', { status: 200, body: [], page })).headers.get('x-cursor-next');
    expect([await cursorOf({ nextCursor: 'c2' }), await cursorOf(undefined)]).toEqual(['c2', '']);
  });

  test('no envelope to an error or to CSV', async () => {
    const error = { ok: false, error: { code: 'frozen', message: 'The account is frozen' } };
    expect(await statusAndBody(answer('getBalance', { status: 403, body: error }))).toEqual([403, error]);
    const csv = await answer('getTransactionReport', { status: 200, mediaType: 'text/csv', body: 'id\r\n' });
    expect([csv.headers.get('content-type'), await csv.text()]).toEqual(['text/csv; charset=utf-8', 'id\r\n']);
  });
});

test('a long number leaves with every digit', async () => {
  const response = await answer('getOrder', { status: 200, body: { ...ORDER, limit_price_cents: 2n ** 53n + 1n } });
  expect(await response.text()).toContain('"limit_price_cents":9007199254740993');
});

async function faultOf(operation, reply, options = {}) {
  const onError = vi.fn();
  const [status, body] = await statusAndBody(answer(operation, reply, { onError, ...options }));
  expect([status, body.message ?? body.error.message]).toEqual([500, 'An unexpected error occurred']);
  return onError.mock.calls[0][0].message;
}

test.each([
  ['getOrder', undefined, 'must return { status, body }'],
  ['getOrder', ORDER, 'must return { status, body }'],
  ['getOrder', { status: 200 }, 'returned no body with status 200'],
  ['getOrder', { status: 201, body: ORDER }, 'returned status 201, which the spec does not declare'],
  ['getBalance', { status: 200 }, 'returned no body with status 200'],
  ['getOrder', { status: 200, body: 'x', mediaType: 'text/html' }, 'returned the media type text/html'],
  ['getOrder', { status: 200, body: { ...ORDER, qty: Number.NaN } }, 'qty is NaN'],
  ['getOrder', new Response('{}'), 'must return { status, body }'],
  ['listOrders', { status: 200, body: { items: [] } }, 'must be the array of items'],
  ['listOrders', { status: 200, body: [], page: { hasMore: true } }, 'needs a nextCursor'],
  ['listOrders', { status: 200, body: [], page: { nextCursor: 'a\r\nb: c' } }, 'a character that no header can hold'],
])('%s never sends %j', async (operation, reply, reason) => {
  expect(await faultOf(operation, reply)).toContain(reason);
});

describe('validateReplies', () => {
  const validating = { validateReplies: true };

  test.each([
    ['getOrder', { status: 200, body: { ...ORDER, qty: 'ten' } }, 'breaks the spec: qty must be'],
    ['getBalance', { status: 200, body: { currency: 840 } }, 'breaks the spec: data.currency must be'],
    ['listOrders', { status: 200, body: [ORDER, { status: 'routed' }] }, 'breaks the spec: [1].id'],
    ['getOrder', { status: 404, body: { error: 'Not here' } }, 'breaks the spec: code'],
    [
      'getOrder',
      { status: 429, body: { code: 'slow', message: 'Slow', request_id: 'req_1' } },
      'no Retry-After header',
    ],
  ])('alone stops %s from sending %j', async (operation, reply, reason) => {
    expect((await answer(operation, reply)).status).toBe(reply.status);
    expect(await faultOf(operation, reply, validating)).toContain(reason);
  });

  test('does not ask for the headers of a rate limit that is off', async () => {
    const reply = answer('getOrder', { status: 200, body: ORDER }, { ...validating, rateLimits: false });
    expect(await statusAndBody(reply)).toEqual([200, ORDER]);
  });

  test('judges the body as it is sent', async () => {
    const body = { ...ORDER, qty: undefined, submitted_at: new Date(NOW) };
    expect(await statusAndBody(answer('getOrder', { status: 200, body }, validating))).toEqual([
      200,
      { ...ORDER, submitted_at: NOW },
    ]);
  });
});
