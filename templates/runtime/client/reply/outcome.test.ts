import { ApiError, ClientError, Decimal, isApiError } from '@paycontracts/apis/inopay';
import { describe, expect, test } from 'vitest';
import { cutOff, failureOf, json, typed } from '../testing/replies.js';
import { DEPOSIT, ORDER, stubClient, TRANSFER } from '../testing/stub.js';

const WRITES = {
  baynoy: (client) => client.createRefund({ body: { paymentId: 'pay_1' } }),
  bbpay: (client) => client.createPayment({ body: DEPOSIT }),
  cake: (client) => client.createCharge({ body: { amount: 10 } }),
  inopay: (client) => client.createOrder({ body: ORDER }),
  paylony: (client) => client.createTransfer({ body: TRANSFER }),
};

const READS = {
  baynoy: (client) => client.getBalance(),
  bbpay: (client) => client.listWithdrawalBalances(),
  cake: (client) => client.getPayoutBalance(),
  inopay: (client) => client.listSgiPartners(),
  paylony: (client) => client.getWalletBalance(),
};

describe('errors', () => {
  const details = [{ field: 'qty' }];

  test.each([
    [
      'baynoy',
      403,
      { ok: false, error: { code: 'insufficient_scope', message: 'No.', details } },
      'insufficient_scope',
      details,
    ],
    [
      'inopay',
      422,
      { code: 'validation_error', message: 'No.', details, request_id: 'req_body' },
      'validation_error',
      details,
    ],
    ['paylony', 400, { success: false, status: '24', message: 'No.' }, '24', undefined],
    ['paylony', 200, { success: false, status: '10', message: 'No.' }, '10', undefined],
    ['bbpay', 400, { status: 400, error: 'Bad Request', message: 'No.', errors: details }, undefined, details],
    ['cake', 400, { error: 'No.' }, undefined, undefined],
  ])('a refusal by %s with HTTP %i is an ApiError with every part', async (api, status, body, code, details) => {
    const { client, sent } = stubClient(api, json(body, status, { 'x-request-id': 'req_header' }));
    const error = await failureOf(WRITES[api](client));
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toBeInstanceOf(ClientError);
    expect([error.status, error.code, error.details, error.body]).toEqual([status, code, details, body]);
    expect(error.requestId).toBe(body.request_id ?? 'req_header');
    expect(error.headers.get('x-request-id')).toBe('req_header');
    expect(error.message).toBe(`${error.operation}: No. (HTTP ${status}${code ? `, ${code}` : ''})`);
    expect(sent).toHaveLength(1);
  });

  describe.each(Object.keys(READS))('%s', (api) => {
    test.each([
      ['HTML from a proxy', typed('text/html', '<h1>Down</h1>', 502), 502, '<h1>Down</h1>'],
      ['HTML in a 200', typed('text/html', '<h1>Log in</h1>'), 200, '<h1>Log in</h1>'],
      ['an empty body', new Response(null, { status: 500 }), 500, undefined],
      ['an empty 200', json(''), 200, undefined],
      ['cut-off JSON', json('{"error":', 404), 404, '{"error":'],
      ['a broken connection', cutOff(403), 403, undefined],
      ['JSON of another shape', json([null], 400), 400, [null]],
    ])('%s still gives the status', async (_, answer, status, body) => {
      const error = await failureOf(READS[api](stubClient(api, answer).client));
      expect([error.name, error.status, error.body]).toEqual(['ApiError', status, body]);
    });
  });

  test('isApiError matches by status, code or both', async () => {
    const error = await failureOf(WRITES.inopay(stubClient('inopay', json({ code: 'forbidden' }, 403)).client));
    const matches = (...wanted) => isApiError(error, ...wanted);
    expect([matches(), matches(403), matches('forbidden'), matches(403, 'forbidden')]).not.toContain(false);
    expect([matches(404), matches('403'), matches(403, 'not_found'), isApiError(new Error())]).not.toContain(true);
  });

  test('an error can be written as JSON, long numbers included', async () => {
    const answer = json('{"code":"not_found","details":9007199254740993}', 404);
    const error = await failureOf(READS.inopay(stubClient('inopay', answer).client));
    expect(JSON.parse(JSON.stringify(error))).toMatchObject({
      name: 'ApiError',
      message: error.message,
      details: '9007199254740993',
      headers: { 'content-type': 'application/json' },
    });
  });

  test("a server's message cannot add lines to a log or flood it", async () => {
    const answer = json({ error: `No.\n\u001b[2J${'x'.repeat(5000)}` }, 400);
    const { message } = await failureOf(READS.cake(stubClient('cake', answer).client));
    expect(message).toMatch(/^getPayoutBalance: No\. \[2Jx{292} \(HTTP 400\)$/);
  });
});

describe('results', () => {
  test('a declined payment, a new enum value and a new field are results', async () => {
    const result = { id: 'p1', state: 'DECLINED', paymentType: 'TELEPORT', riskScore: 3 };
    const { client } = stubClient('bbpay', json({ status: 200, result }));
    expect(await WRITES.bbpay(client)).toEqual(result);
  });

  test('withResponse gives the raw response, key and rate limit of the one call', async () => {
    const headers = { 'x-ratelimit-limit': '1000', 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1777127520' };
    const { client, sent } = stubClient('inopay', json('{ "id": "ord_1" }', 201, headers));
    const call = WRITES.inopay(client);
    const reply = await call.withResponse();
    expect(reply).toMatchObject({
      data: await call,
      status: 201,
      idempotencyKey: sent[0].headers['idempotency-key'],
      rateLimit: { limit: 1000, remaining: 0, resetAt: new Date('2026-04-25T14:32:00Z') },
      recovered: false,
    });
    expect(await reply.response.text()).toBe('{ "id": "ord_1" }');
    expect(sent).toHaveLength(1);
  });

  test('a PNG is bytes and a CSV is text', async () => {
    const png = new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0xff, 0]);
    const latin1 = new Uint8Array([0x63, 0x61, 0x66, 0xe9, 0x0d, 0x0a]);
    const { client } = stubClient('cake', [typed('image/png', png), typed('text/csv; charset=iso-8859-1', latin1)]);
    expect(await client.getChargeQr({ path: { id: 'ch_1' }, query: { format: 'png' } })).toEqual(png);
    expect(await client.getTransactionReport({ query: { format: 'csv' } })).toBe('café\r\n');
  });

  test('long numbers go out and come back digit for digit, and everyday ones stay plain', async () => {
    const { client, sent } = stubClient('bbpay', ({ body }) => json(`{"result":${body}}`));
    const body = { amount: new Decimal('1.234567890123456789'), count: 9007199254740993n, fee: 19.99 };
    expect(await client.createPayment({ body })).toStrictEqual(body);
    expect(sent[0].body).toBe('{"amount":1.234567890123456789,"count":9007199254740993,"fee":19.99}');
  });

  test("request() uses the API's credential, envelope and errors", async () => {
    const refusal = json({ ok: false, error: { code: 'not_found' } }, 404);
    const { client, sent } = stubClient('baynoy', [json({ ok: true, data: { id: 'sub/1' } }), refusal]);
    const read = () => client.request('get', '/subscriptions/{id}', { path: { id: 'sub/1' }, query: { full: true } });
    expect(await read()).toEqual({ id: 'sub/1' });
    expect(await failureOf(read())).toMatchObject({ name: 'ApiError', code: 'not_found' });
    expect(sent[0]).toMatchObject({
      target: '/subscriptions/sub%2F1?full=true',
      headers: { authorization: 'Bearer sk_test_fake_baynoy', 'baynoy-version': '2026-05-27' },
    });
  });
});
