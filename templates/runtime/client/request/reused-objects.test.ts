import { expect, test } from 'vitest';
import { ANY_JSON, stubbedFixture } from '../testing/documents.js';
import { dropped, failureOf, json, onFakeClock } from '../testing/replies.js';
import { DEPOSIT, ORDER, stubClient } from '../testing/stub.js';

const HOSTS = ['http://127.0.0.1:4011', 'http://127.0.0.1:4012'];
const originOf = ({ url }) => new URL(url).origin;

/** Starts a call for each host before any is awaited, with one options object that `change` edits in between. */
function inLoop(call, change, options = {}) {
  return Promise.allSettled(
    HOSTS.map((host) => {
      change(options, host);
      return call(options);
    }),
  );
}

test.each([
  ['a plain object', () => ({}), (options, host) => Object.assign(options, { baseUrl: host })],
  ['one that inherits', () => Object.create({}), (options, host) => (Object.getPrototypeOf(options).baseUrl = host)],
])("a server is not sent another server's token, when the options are %s", async (_, create, change) => {
  const answer = (request) => json(request.target === '/auth/token' ? { access_token: originOf(request) } : {}, 200);
  const auth = { oauth: { clientId: 'fake-id', clientSecret: 'fake-client-secret' } };
  const { client, sent } = stubClient('inopay', answer, { auth });
  await inLoop((options) => client.createOrder({ body: ORDER }, options), change, create());
  const orders = sent.filter(({ target }) => target === '/orders');
  expect(orders.map((order) => [originOf(order), order.headers.authorization]).sort()).toEqual(
    HOSTS.map((host) => [host, `Bearer ${host}`]),
  );
});

test.each([
  ['server', originOf, (options, host) => Object.assign(options, { baseUrl: host })],
  ['header', ({ headers }) => headers['x-shop'], ({ headers }, host) => Object.assign(headers, { 'x-shop': host })],
])("a lost payment is not taken for made because the next call's %s has its like", async (_, shopOf, change) => {
  const record = { id: 'second', ...DEPOSIT, created: '2030-01-15T09:30:00', state: 'COMPLETED' };
  const list = (request) => json({ hasMore: false, result: shopOf(request) === HOSTS[1] ? [record] : [] });
  const { client } = stubClient('bbpay', (request) => (request.method === 'POST' ? dropped() : list(request)));
  const outcome = await onFakeClock(async () => {
    const options = { headers: {} };
    change(options, HOSTS[0]);
    const paying = client.createPayment({ body: DEPOSIT }, options);
    change(options, HOSTS[1]);
    return paying.catch((error) => error);
  });
  expect(outcome.name ?? outcome).toBe('OutcomeUnknownError');
});

test("a call is not ended by the next call's signal", async () => {
  const { client } = stubClient('inopay', json({}));
  const change = (options, host) =>
    Object.assign(options, { signal: host === HOSTS[1] ? AbortSignal.abort() : undefined });
  const outcomes = await inLoop((options) => client.createOrder({ body: ORDER }, options), change);
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
});

test("a lost payment in a form is looked for under its own reference, and not the next call's", async () => {
  const match = { '/reference': '/reference' };
  const lookup = { strategy: 'lookup', reference: '/reference', operationId: 'find', match, createdAt: '/created' };
  const requestBody = { content: { 'application/x-www-form-urlencoded': { schema: { type: 'object' } } } };
  const connect = await stubbedFixture({
    paths: {
      '/payments': {
        get: { operationId: 'find', responses: ANY_JSON },
        post: { operationId: 'pay', 'x-safe-retry': lookup, requestBody, responses: ANY_JSON },
      },
    },
  });
  const records = ['order-1', 'order-2'].map((reference) => ({ reference, created: '2030-01-15T09:30:00.400Z' }));
  const { client } = connect([dropped, json(records)]);
  const found = await onFakeClock(() => {
    const body = { reference: 'order-1' };
    const paying = client.pay({ body });
    body.reference = 'order-2';
    return paying;
  });
  expect(found.reference).toBe('order-1');
});

test('a secret that the caller wipes after the call is still masked when the server repeats it', async () => {
  const { client } = stubClient('bbpay', json({ status: 400, message: 'Code 737 of Test Holder' }, 400));
  const body = { ...DEPOSIT, card: { cardSecurityCode: '737', cardholderName: 'Test Holder' } };
  const paying = client.createPayment({ body });
  body.card = undefined;
  expect((await failureOf(paying)).message).toContain('Code *** of ***');
});
