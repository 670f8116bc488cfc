import { createServer as createBaynoy } from '@paycontracts/apis/baynoy/server';
import { createServer as createBbpay } from '@paycontracts/apis/bbpay/server';
import { createServer as createCake } from '@paycontracts/apis/cake-merchant/server';
import { createServer as createInopay, Refusal } from '@paycontracts/apis/inopay/server';
import { createServer as createPaylony } from '@paycontracts/apis/paylony/server';
import { describe, expect, test, vi } from 'vitest';
import { anyone, get, ORDER, paylonySignature, post, statusAndBody, TRANSFER } from '../testing/requests.js';

const NOW = '2026-06-01T12:00:00.000Z';
const SECRET = 'postgres://fake:password@db';
const CREDENTIALS = { 'x-api-key': 'fake-key', 'idempotency-key': '6c4b0b6e-1c2a-4d09-9b3a-7d1f4e5a6c2d' };
const message = expect.stringMatching(/\w/);
const options = { authenticate: anyone, now: () => Date.parse(NOW), requestId: () => 'req_1' };

const baynoy = (status, code, details?) => [status, { ok: false, error: { code, message, details } }];
const inopay = (status, code, details?) => [status, { code, message, details, request_id: 'req_1' }];
const paylony = (status, code) => [status, { success: false, status: code, message }];
const cake = (status) => [status, { error: message }];
const bbpay = (status, error, errors?) => [
  status,
  { timestamp: NOW, status, error, message, path: expect.stringMatching(/^\/api\/v1\/payments/), errors },
];

describe.each([
  {
    api: 'baynoy',
    createServer: createBaynoy,
    write: '/api/v1/refunds',
    read: ['getBalance', '/api/v1/balance'],
    anonymous: baynoy(401, 'unauthenticated'),
    route: baynoy(404, 'not_found'),
    method: baynoy(405, 'method_not_allowed'),
    mediaType: baynoy(415, 'unsupported_media_type'),
    json: baynoy(400, 'malformed_body'),
    schema: baynoy(400, 'invalid_request', { issues: [{ field: 'body', rule: 'type', message }] }),
    thrown: baynoy(500, 'internal_error'),
  },
  {
    api: 'inopay',
    createServer: createInopay,
    write: '/v1/orders',
    read: ['getOrder', '/v1/orders/ord_1'],
    anonymous: inopay(401, 'unauthorized'),
    route: inopay(404, 'not_found'),
    method: inopay(405, 'method_not_allowed'),
    mediaType: inopay(415, 'unsupported_media_type'),
    json: inopay(400, 'malformed_body'),
    schema: inopay(422, 'validation_error', [{ field: 'body', rule: 'type' }]),
    thrown: inopay(500, 'internal_error'),
  },
  {
    api: 'paylony',
    createServer: createPaylony,
    write: '/api/v1/account_name',
    read: ['getWalletBalance', '/api/v1/wallet_balance'],
    anonymous: paylony(401, '19'),
    route: paylony(404, '12'),
    method: paylony(405, '12'),
    mediaType: paylony(415, '07'),
    json: paylony(400, '07'),
    schema: paylony(400, '07'),
    thrown: paylony(500, '100'),
  },
  {
    api: 'bbpay',
    createServer: createBbpay,
    write: '/api/v1/payments',
    read: ['listPayments', '/api/v1/payments'],
    anonymous: bbpay(401, 'Unauthorized'),
    route: bbpay(404, 'Not Found'),
    method: bbpay(405, 'Method Not Allowed'),
    mediaType: bbpay(415, 'Unsupported Media Type'),
    json: bbpay(400, 'Bad Request'),
    schema: bbpay(
      400,
      'Bad Request',
      expect.arrayContaining([{ codes: ['type'], defaultMessage: message, field: 'body' }]),
    ),
    thrown: bbpay(500, 'Internal Server Error'),
  },
  {
    // Cake's table of statuses has no 405 or 415.
    api: 'cake-merchant',
    createServer: createCake,
    write: '/api/charges',
    read: ['listCharges', '/api/charges'],
    anonymous: cake(401),
    route: cake(404),
    method: cake(404),
    mediaType: cake(400),
    json: cake(400),
    schema: cake(400),
    thrown: cake(500),
  },
])('$api refuses in its own shape', ({ createServer, write, read: [operation, readPath], ...expected }) => {
  test.each([
    ['no credential', 'anonymous', write, { method: 'POST' }],
    ['an unknown route', 'route', `${write}/no/such/route`, get(CREDENTIALS)],
    ['a wrong method', 'method', write, { ...get(CREDENTIALS), method: 'PUT' }],
    ['a wrong media type', 'mediaType', write, post('{}', { ...CREDENTIALS, 'content-type': 'text/plain' })],
    ['broken JSON', 'json', write, post('{"amount":', CREDENTIALS)],
    ['JSON nested past the limit', 'json', write, post(`${'['.repeat(65)}${']'.repeat(65)}`, CREDENTIALS)],
    ['a body that breaks the schema', 'schema', write, post('[]', CREDENTIALS)],
  ])('%s', async (_, kind, path, init) => {
    const response = await createServer(options).request(path, init);
    expect(response.headers.get('content-type')).toBe('application/json');
    expect(await statusAndBody(response)).toEqual(expected[kind]);
  });

  test.each([new Error(SECRET), SECRET, { status: 418, message: SECRET }, undefined])(
    'a handler that throws %j, and tells only onError why',
    async (thrown) => {
      const onError = vi.fn(() => Promise.reject(new Error('The logger is broken too')));
      const app = createServer({ ...options, onError, handlers: { [operation]: () => Promise.reject(thrown) } });
      const response = await app.request(readPath, get(CREDENTIALS));
      expect([...response.headers].join() + (await response.clone().text())).not.toContain('password');
      expect(await statusAndBody(response)).toEqual(expected.thrown);
      expect(onError.mock.calls).toEqual([[thrown, { operation, requestId: 'req_1' }]]);
    },
  );
});

describe("Inopay's 422", () => {
  const detailsOf = async (path, init) => (await (await createInopay(options).request(path, init)).json()).details;
  const ofOrder = (fields) => detailsOf('/v1/orders', post({ ...ORDER, ...fields }, CREDENTIALS));

  test('names the field, rule and value as its reference does', async () => {
    expect(await ofOrder({ qty: 0 })).toEqual([{ field: 'qty', rule: 'min', value: 0 }]);
    expect(await detailsOf('/v1/orders?limit=0', get())).toEqual([{ field: 'limit', rule: 'min', value: 0 }]);
  });

  test('lists every fault', async () => {
    expect(await ofOrder({ rcpt_to: undefined, side: 'hold' })).toEqual([
      { field: 'rcpt_to', rule: 'required' },
      { field: 'side', rule: 'enum', value: 'hold' },
    ]);
  });

  test('repeats a long amount digit for digit, unless it could be a card number', async () => {
    const replyTo = async (side) => {
      const body = JSON.stringify({ ...ORDER, side: 0 }).replace('"side":0', `"side":${side}`);
      return (await createInopay({ ...options, handlers: {} }).request('/v1/orders', post(body, CREDENTIALS))).text();
    };
    for (const amount of ['1.234567890123456789', '-9007199254740993']) {
      expect(await replyTo(amount)).toContain(`"value":${amount}}`);
    }
    expect(await replyTo('4242424242424242')).not.toContain('4242');
  });

  test('repeats no secret, card number, object or long text', async () => {
    for (const qty of ['4242 4242 4242 4242', { pin: 1 }, 'x'.repeat(201)]) {
      expect(await ofOrder({ qty })).toEqual([{ field: 'qty', rule: 'type' }]);
    }
    const token = post({ grant_type: 'client_credentials', client_id: 'fake', client_secret: 1234 });
    expect(await detailsOf('/v1/auth/token', token)).toEqual([{ field: 'client_secret', rule: 'type' }]);
  });
});

test('Paylony has a code of its own for a bad amount', async () => {
  const body = JSON.stringify({ ...TRANSFER, amount: 'lots' });
  const reply = createPaylony(options).request(
    '/api/v1/bank_transfer',
    post(body, { signature: paylonySignature(body) }),
  );
  expect(await statusAndBody(reply)).toEqual(paylony(400, '24'));
});

test('a wrong method is told the right ones', async () => {
  const response = await createInopay(options).request('/v1/orders', { method: 'DELETE' });
  expect(response.headers.get('allow')).toBe('GET, HEAD, POST');
});

test.each([
  [new Refusal('notFound', 'No such order'), inopay(404, 'not_found')],
  [new Refusal({ status: 409, code: 'settled' }, 'Too late', { details: [1] }), inopay(409, 'settled', [1])],
  [new Refusal({ status: 410 }, 'Archived'), inopay(410, 'gone')],
  [new Refusal('misspelt' as never, 'No such kind'), inopay(500, 'internal_error')],
  [new Refusal('notFound', 'Gone', { headers: { link: 'a\r\nset-cookie: b' } }), inopay(500, 'internal_error')],
])("a handler's own %s takes the API's shape", async (refusal, expected) => {
  const app = createInopay({ ...options, onError() {}, handlers: { getOrder: () => Promise.reject(refusal) } });
  expect(await statusAndBody(app.request('/v1/orders/ord_1', get()))).toEqual(expected);
});

test.each([
  [{ handlers: { getOrdr() {} } }, 'handlers names getOrdr, which the API does not have'],
  [{ handlers: { getOrder: 'soon' } }, 'handlers.getOrder must be a function'],
  [{ rateLimits: { qr: false } }, 'rateLimits names qr, which the API does not have'],
  [{ rateLimits: { client: { limit: Number.NaN } } }, 'rateLimits.client.limit must be a number from 0, not NaN'],
  [{ maxBodyBytes: Number.NaN }, 'maxBodyBytes must be a number above 0, not NaN'],
  [{ trustedProxies: ['localhost'] }, 'trustedProxies holds "localhost", which is no IP address or CIDR block'],
  [{ store: { sendCommand() {} } }, 'store must come from createMemoryStore or createRedisStore'],
])('the server does not start with %j', (mistake, reason) => {
  expect(() => createInopay({ ...options, ...mistake })).toThrow(reason);
});
