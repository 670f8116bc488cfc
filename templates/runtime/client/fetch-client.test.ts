import * as bbpay from '@paycontracts/apis/bbpay/fetch';
import * as cake from '@paycontracts/apis/cake-merchant/fetch';
import * as inopay from '@paycontracts/apis/inopay/fetch';
import * as paylony from '@paycontracts/apis/paylony/fetch';
import { describe, expect, test } from 'vitest';
import { casePath, generateFixture } from '../../../testing/fixture.js';
import { ANY_JSON, stubbedFixture } from './testing/documents.js';
import { dropped, failureOf, json, onFakeClock, stubFetch, typed } from './testing/replies.js';
import { DEPOSIT, ORDER, stubClient, TRANSFER } from './testing/stub.js';

const twin = (api, answers, options) =>
  stubClient(api, answers, options, { bbpay, cake, inopay, paylony }[api].createFetchClient);

test('a write gets a token, a key and retries', async () => {
  const auth = { oauth: { clientId: 'id', clientSecret: 'fake-secret' } };
  const { client, sent } = twin('inopay', [json({ access_token: 'fake' }), dropped, json({ id: 'ord_1' }, 201)], {
    auth,
  });
  const { data, error, response } = await client.POST('/orders', { body: ORDER });
  expect([data, error, response.status]).toEqual([{ id: 'ord_1' }, undefined, 201]);
  expect(sent[1].headers).toMatchObject({ authorization: 'Bearer fake', 'idempotency-key': expect.any(String) });
  expect([sent[2].headers, sent[2].body]).toEqual([sent[1].headers, JSON.stringify(ORDER)]);
});

test('numbers are exact both ways, and the envelope stays', async () => {
  const { client, sent } = twin('bbpay', ({ body }) => json(`{"result":${body}}`));
  const body = { amount: new bbpay.Decimal('1.234567890123456789') };
  expect((await client.POST('/api/v1/payments', { body })).data).toStrictEqual({ result: body });
  expect(sent[0].body).toBe('{"amount":1.234567890123456789}');
});

test.each([
  ['a failure inside a 200', json({ success: false, status: '10' }), { success: false, status: '10' }],
  ['an empty refusal', json('', 403), { message: expect.stringContaining('HTTP 403') }],
  ['an echoed key', json({ message: 'Bad key sk_test_fake_paylony' }, 401), { message: 'Bad key ***' }],
])('%s is returned as `error`', async (_, answer, expected) => {
  const { data, error } = await twin('paylony', answer).client.POST('/bank_transfer', { body: TRANSFER });
  expect([data, error]).toEqual([undefined, expected]);
});

test('an unknown outcome is thrown, so that nobody reads it as a refusal', async () => {
  const { client, sent } = twin('cake', json({ error: 'Down' }, 500));
  expect([(await failureOf(client.POST('/api/payouts/sweep'))).name, sent.length]).toEqual(['OutcomeUnknownError', 1]);
});

test('a lost write is looked up', async () => {
  const result = { id: 'p1', ...DEPOSIT, created: '2030-01-15T09:30:00' };
  const { client } = twin('bbpay', [dropped, json({ result: [result] })]);
  const { data, response } = await onFakeClock(() => client.POST('/api/v1/payments', { body: DEPOSIT }));
  expect([data, await response.json()]).toEqual([{ result }, { result }]);
});

test('parameters, forms and parseAs', async () => {
  const { client, sent } = twin('cake', typed('image/png', 'png'));
  const params = { path: { id: 'a/{id}' }, query: { format: 'png' } };
  expect(await (await client.GET('/api/charges/{id}/qr', { params, parseAs: 'blob' })).data.text()).toBe('png');
  await failureOf(client.POST('/api/charges/{id}/buyer-info', { params, body: { name: 'A&B' } }));
  const error = await failureOf(client.GET('/api/charges/{id}', { params: { path: { id: '..' } } }));
  expect(error.name).toBe('InvalidRequestError');
  expect(sent).toMatchObject([{ target: '/api/charges/a%2F%7Bid%7D/qr?format=png' }, { body: 'name=A%26B' }]);
});

describe('middleware', () => {
  test('runs once around all attempts, sees no credential, and cannot drop the key', async () => {
    const seen = [];
    const middleware = {
      onRequest({ request }) {
        seen.push(request.headers.get('authorization'));
        request.headers.set('x-trace', 't1');
        request.headers.delete('idempotency-key');
      },
      onResponse: ({ response }) => void seen.push(response.status),
    };
    const { client, sent } = twin('inopay', [dropped, json({}, 201)]);
    client.use(middleware);
    await client.POST('/orders', { body: ORDER, idempotencyKey: 'mine' });
    client.eject(middleware);
    await client.POST('/orders', { body: ORDER });
    expect(seen).toEqual([null, 201]);
    expect(sent[1].headers).toMatchObject({ 'x-trace': 't1', 'idempotency-key': 'mine' });
  });

  test('may replace a response, whose numbers stay exact', async () => {
    const middleware = [{ onResponse: () => json('{"id":9007199254740993}') }];
    const { data } = await twin('inopay', json([])).client.GET('/sgi/partners', { middleware });
    expect(data).toEqual({ id: 9007199254740993n });
  });

  test('that throws cannot hide a write that took effect', async () => {
    const cause = new Error('The log is full');
    const middleware = [{ onResponse: () => Promise.reject(cause) }];
    const { client } = twin('inopay', [json({ id: 'ord_1' }), json({}, 422)]);
    const write = () => failureOf(client.POST('/orders', { body: ORDER, middleware }));
    const error = await write();
    expect([error.name, error.data, error.cause]).toEqual(['InvalidResponseError', { id: 'ord_1' }, cause]);
    expect(await write()).toBe(cause);
  });
});

test("parseAs: 'stream' gives the bytes of a reply that has not ended", async () => {
  const { createFetchClient } = await (await generateFixture(casePath('event-stream'))).load('fetch');
  const endless = new ReadableStream({ start: (stream) => stream.enqueue(new TextEncoder().encode('data: 1\n\n')) });
  const client = createFetchClient({ fetch: () => typed('text/event-stream', endless) });
  const reader = (await client.GET('/events', { parseAs: 'stream' })).data.getReader();
  expect(new TextDecoder().decode((await reader.read()).value)).toBe('data: 1\n\n');
  await reader.cancel();
});

test.for([
  ['keeps', (text) => text, 3],
  ['drops', () => '{}', 1],
])('a write whose middleware %s the key in its body is resent only with it', async ([, rewrite, times]) => {
  const schema = { type: 'object', properties: { key: { type: 'string' } } };
  const post = { requestBody: { content: { 'application/json': { schema } } }, responses: ANY_JSON };
  const fixture = await stubbedFixture({ 'x-idempotency': { field: '/key' }, paths: { '/pay': { post } } });
  const { fetch, sent } = stubFetch(dropped);
  const client = (await fixture.load('fetch')).createFetchClient({ fetch, retryDelayMs: 0 });
  client.use({ onRequest: async ({ request }) => new Request(request, { body: rewrite(await request.text()) }) });
  expect((await failureOf(client.POST('/pay', { body: {} }))).name).toBe('OutcomeUnknownError');
  expect(sent).toHaveLength(times);
});
