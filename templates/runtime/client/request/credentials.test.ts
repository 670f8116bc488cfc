import { describe, expect, test } from 'vitest';
import { ANY_JSON, stubbedFixture } from '../testing/documents.js';
import { failureOf, json, onFakeClock, redirect, stalled } from '../testing/replies.js';
import { BASE_URL, DEPOSIT, stubClient } from '../testing/stub.js';

const withKeys = await stubbedFixture({
  components: {
    securitySchemes: {
      query: { type: 'apiKey', in: 'query', name: 'key' },
      cookie: { type: 'apiKey', in: 'cookie', name: 'session' },
      basic: { type: 'http', scheme: 'basic' },
    },
  },
  security: [{ query: [] }, { cookie: [] }, { basic: [] }],
  paths: { '/till': { get: { operationId: 'readTill', responses: ANY_JSON } } },
});

test('each operation sends the credential that it needs and no other', async () => {
  const { client, sent } = stubClient('cake', json({}));
  await client.getCharge({ path: { id: 'ch_1' } });
  await client.getPayoutBalance();
  await client.getXmrPrice();
  expect(sent.map(({ headers }) => [headers['x-api-key'], headers.authorization])).toEqual([
    ['fake-cake-key', undefined],
    [undefined, 'Bearer fake.cake.jwt'],
    [undefined, undefined],
  ]);
});

test('a function is asked before every attempt, and only when its credential is needed', async () => {
  let count = 0;
  const auth = { jwt: async () => `jwt-${++count}\n`, apiKey: () => expect.unreachable() };
  const { client, sent } = stubClient('cake', [json({}, 500), json({})], { auth });
  await client.getPayoutBalance();
  expect(sent.map(({ headers }) => headers.authorization)).toEqual(['Bearer jwt-1', 'Bearer jwt-2']);
});

test.each([[undefined], [''], [' \n'], [42], [async () => undefined]])(
  'the credential %o sends nothing',
  async (jwt) => {
    const { client, sent } = stubClient('cake', json({}), { auth: { apiKey: 'fake-cake-key', jwt } });
    const error = await failureOf(client.sweepPayout());
    expect(error).toMatchObject({ name: 'InvalidRequestError', message: expect.stringContaining('auth.jwt') });
    expect(sent).toEqual([]);
  },
);

test('a function that hangs is a timeout, and the write is not sent', async () => {
  const { client, sent } = stubClient('cake', json({}), { auth: { jwt: stalled } });
  const error = await onFakeClock(() => failureOf(client.sweepPayout()));
  expect(error).toMatchObject({ name: 'TimeoutError', message: 'sweepPayout: no credential within 30000 ms' });
  expect(sent).toEqual([]);
});

test('a key cannot add a header, and the error does not repeat it', async () => {
  const { client, sent } = stubClient('cake', json({}), { auth: { jwt: 'fake\r\nx-admin: 1' } });
  const error = await failureOf(client.getPayoutBalance());
  expect(error.message).toBe('getPayoutBalance: header "authorization" holds a character that HTTP forbids');
  expect(sent).toEqual([]);
});

test('keys go in a query, a cookie or HTTP Basic', async () => {
  const sentWith = async (auth) => {
    const { client, sent } = withKeys(json({}), { auth });
    await client.readTill();
    return sent[0];
  };
  expect((await sentWith({ query: 'a&b=c' })).target).toBe('/till?key=a%26b%3Dc');
  expect((await sentWith({ cookie: 'a; admin=1' })).headers.cookie).toBe('session=a%3B%20admin%3D1');
  // The UTF-8 example of RFC 7617.
  const { headers } = await sentWith({ basic: { username: 'test', password: '123£' } });
  expect(headers.authorization).toBe('Basic dGVzdDoxMjPCow==');
});

describe('redirects', () => {
  const OTHER_ORIGIN = 'http://127.0.0.1:4011';

  test('a read keeps its credential on its own origin, and loses it for good on another', async () => {
    const hops = [redirect('/moved'), redirect(`${OTHER_ORIGIN}/away`), redirect(`${BASE_URL}/back`), json({ id: 1 })];
    const { client, sent } = stubClient('cake', hops, { headers: { 'x-tenant': 'shop' } });
    expect(await client.getCharge({ path: { id: 'ch_1' } })).toEqual({ id: 1 });
    expect(sent[1].headers['x-api-key']).toBe('fake-cake-key');
    expect(sent.slice(2).map(({ headers }) => headers)).toEqual(Array(2).fill({ accept: 'application/json' }));
  });

  test('a key in the query does not follow a redirect that repeats it', async () => {
    const repeat = ({ target }) => redirect(OTHER_ORIGIN + target);
    const { client, sent } = withKeys([repeat, json({})], { auth: { query: 'fake/query key' } });
    const error = await failureOf(client.readTill());
    expect(error.status).toBe(302);
    expect(error.headers.get('location')).toBe(`${OTHER_ORIGIN}/till?key=***`);
    expect(sent).toHaveLength(1);
  });

  test.each([301, 302, 303, 307, 308])('a write that gets %i is not sent on', async (status) => {
    const { client, sent } = stubClient('bbpay', redirect('/elsewhere', status), { lookup: false });
    expect(await failureOf(client.createPayment({ body: DEPOSIT }))).toMatchObject({
      name: 'OutcomeUnknownError',
      status,
    });
    expect(sent).toHaveLength(1);
  });

  test('a loop ends', async () => {
    const { client, sent } = stubClient('cake', redirect('/again'));
    expect(await failureOf(client.getXmrPrice())).toMatchObject({ name: 'ApiError', status: 302 });
    expect(sent).toHaveLength(6);
  });
});

test.each([
  ['a bearer key', 'bbpay', (client) => client.createPayment({ body: DEPOSIT })],
  ['an OAuth token', 'inopay', (client) => client.getOrder({ path: { id: 'ord_1' } })],
  ['a required signature', 'paylony', (client) => client.request('POST', '/bank_transfer', { body: {} })],
])('with externalAuth, %s is left to the proxy', async (_, api, call) => {
  const options = { auth: undefined, signingKey: undefined, externalAuth: true };
  const { client, sent } = stubClient(api, json({ success: true, status: '00', result: {}, data: {} }), options);
  await call(client);
  expect(sent.map(({ headers }) => Object.keys(headers).filter((name) => /auth|sign/.test(name)))).toEqual([[]]);
});
