import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf, json } from '../testing/replies.js';
import { ORDER, stubClient } from '../testing/stub.js';

const read = (input, options) => (client) => client.getOrder({ path: { id: 'ord_1' }, ...input }, options);
const write = (body, options) => (client) => client.createOrder({ body: { ...ORDER, ...body } }, options);

test.each([
  ['path.id must not be . or ..', read({ path: { id: '..' } })],
  ['path.id must not be . or ..', read({ path: { id: '.' } })],
  ['a path segment must not be . or ..', (client) => client.request('GET', '/orders/%2e%2E/admin')],
  ['expected a method and a path', (client) => client.request('GET', 'http://127.0.0.1:4011/')],
  ['path.id is missing or empty', read({ path: {} })],
  ['body is missing', (client) => client.createOrder({})],
  ['body is not allowed', read({ body: {} })],
  ['not idempotencyKey', (client) => client.createOrder({ body: ORDER, idempotencyKey: 'mine' })],
  ['idempotency_key must be idempotencyKey', write({}, { idempotency_key: 'mine' })],
  ['Idempotency-Key must be idempotencyKey', write({}, { 'Idempotency-Key': 'mine' })],
  ['idempotencyKey is empty', write({}, { idempotencyKey: '' })],
  ['header "idempotency-key" holds a character', write({}, { idempotencyKey: 'a\r\nb: c' })],
  ['header "x-note" holds a character', read({ headers: { 'x-note': 'a\nb: c' } })],
  ['header "a: b" holds a character', read({}, { headers: { 'a: b': 'c' } })],
  ['headers must be a plain object', write({}, { headers: new Headers({ 'idempotency-key': 'mine' }) })],
  ['query must be a plain object', read({ query: new URLSearchParams('limit=1') })],
  ['body.client_metadata must be a plain object', write({ client_metadata: new Map([['a', 1]]) })],
  ['body.qty is NaN', write({ qty: Number.NaN })],
  ['body.limit_price_cents is past 2^53', write({ limit_price_cents: 2 ** 53 })],
  ['timeoutMs must be', read({}, { timeoutMs: 0 })],
  ['maxRetries must be', read({}, { maxRetries: '3' })],
  ['baseUrl must be', read({}, { baseUrl: '127.0.0.1:4010' })],
  ['baseUrl must be', read({}, { baseUrl: '' })],
  ['baseUrl must be', read({}, { baseUrl: 'http://user:fake@127.0.0.1:4010' })],
])('nothing is sent when %s', async (message, call) => {
  const { client, sent } = stubClient('inopay', json({}));
  const error = await failureOf(call(client));
  expect(error).toMatchObject({ name: 'InvalidRequestError', message: expect.stringContaining(message) });
  expect(sent).toEqual([]);
});

test('one idempotency key for a whole client is refused', async () => {
  const { client } = stubClient('inopay', json({}), { headers: { 'Idempotency-Key': 'mine' } });
  expect((await failureOf(write({})(client))).message).toContain('must be given for each call');
});

test.each([
  [undefined, 'https://api.getinopay.com/v1/orders/ord_1'],
  ['http://127.0.0.1:4010/', 'http://127.0.0.1:4010/orders/ord_1'],
  ['http://127.0.0.1:4010/proxy/v1/', 'http://127.0.0.1:4010/proxy/v1/orders/ord_1'],
])('baseUrl %s replaces the base path too', async (baseUrl, url) => {
  const { client, sent } = stubClient('inopay', json({}), { baseUrl });
  await read()(client);
  expect(sent[0].url).toBe(url);
});

test('a server variable fills the host, and cannot do more', async () => {
  const connect = (host) => stubClient('cake', json({}), { baseUrl: undefined, serverVariables: { host } });
  const { client, sent } = connect('pay.example.com');
  await client.getXmrPrice();
  expect(sent[0].url).toBe('https://pay.example.com/api/price/xmr');
  expect((await failureOf(connect('a.example.com/b').client.getXmrPrice())).message).toContain('serverVariables.host');
});

test('any text stays one path segment and one query value', async () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'./\\%2e?#&=+ {}') }));
  const roundTrip = async (value) => {
    fc.pre(!/^\.{0,2}$/.test(value));
    const { client, sent } = stubClient('inopay', json({}));
    await read({ path: { id: value }, query: { q: value } })(client);
    const { pathname, searchParams } = new URL(sent[0].url);
    expect(pathname.split('/').map(decodeURIComponent)).toEqual(['', 'orders', value]);
    expect([...searchParams]).toEqual([['q', value]]);
  };
  await fc.assert(fc.asyncProperty(text, roundTrip), { seed: 3, numRuns: 300 });
});
