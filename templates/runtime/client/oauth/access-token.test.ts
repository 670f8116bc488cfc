import { expect, test } from 'vitest';
import { ANY_JSON, stubbedFixture } from '../testing/documents.js';
import { failureOf, json, onFakeClock, redirect, sleep, stalled } from '../testing/replies.js';
import { ORDER, stubClient } from '../testing/stub.js';

const oauth = { clientId: 'fake-id', clientSecret: 'fake-client-secret', scopes: ['orders:read', 'orders:write'] };
const READ = { path: { id: 'ord_1' } };

/** A server that numbers its tokens and refuses those in `revoked`. */
function setUp({ issue = (token) => json({ access_token: token, expires_in: 3600 }), ...options } = {}) {
  const tokenRequests = [];
  const revoked = new Set();
  const answer = (request) => {
    if (request.target === '/auth/token') return issue(`token-${tokenRequests.push(request)}`);
    const token = request.headers.authorization.slice('Bearer '.length);
    return revoked.has(token) ? json({ code: 'unauthorized' }, 401) : json({ token });
  };
  return { ...stubClient('inopay', answer, { auth: { oauth }, ...options }), tokenRequests, revoked };
}

const hundredReads = (client) => Promise.all(Array.from({ length: 100 }, () => client.getOrder(READ)));

test('a hundred concurrent calls cause one token request, sent as JSON', async () => {
  const { client, tokenRequests } = setUp();
  expect(await hundredReads(client)).toEqual(Array(100).fill({ token: 'token-1' }));
  expect(tokenRequests.map(({ body }) => JSON.parse(body))).toEqual([
    {
      grant_type: 'client_credentials',
      client_id: 'fake-id',
      client_secret: 'fake-client-secret',
      scope: 'orders:read orders:write',
    },
  ]);
});

test('each client id has its own token, when a function gives now one and now another', async () => {
  let user = 'alice';
  const { client, tokenRequests } = setUp({ auth: { oauth: { ...oauth, clientId: () => user } } });
  const tokens = [];
  for (user of ['alice', 'bob', 'alice']) tokens.push((await client.getOrder(READ)).token);
  expect(tokens).toEqual(['token-1', 'token-2', 'token-1']);
  expect(tokenRequests.map(({ body }) => JSON.parse(body).client_id)).toEqual(['alice', 'bob']);
});

test('a public operation asks for no token', async () => {
  const { client, sent } = stubClient('inopay', json([]), { auth: { oauth } });
  await client.listSgiPartners();
  expect(sent.map(({ target, headers }) => [target, headers.authorization])).toEqual([['/sgi/partners', undefined]]);
});

test('a token is kept until a minute before it expires', async () => {
  let time = 0;
  const { client } = setUp({ now: () => time });
  await client.getOrder(READ);
  time = 3_539_999;
  expect(await client.getOrder(READ)).toEqual({ token: 'token-1' });
  time = 3_540_000;
  expect(await client.getOrder(READ)).toEqual({ token: 'token-2' });
});

test('a hundred calls that get 401 share one renewal', async () => {
  const { client, tokenRequests, revoked } = setUp();
  revoked.add('token-1');
  expect(await hundredReads(client)).toEqual(Array(100).fill({ token: 'token-2' }));
  expect(tokenRequests).toHaveLength(2);
});

test('a write is renewed once, under the same key, even with retries off', async () => {
  const { client, sent, revoked } = setUp({ maxRetries: 0 });
  revoked.add('token-1').add('token-2');
  expect(await failureOf(client.createOrder({ body: ORDER }))).toMatchObject({ name: 'ApiError', status: 401 });
  const keys = sent.filter(({ target }) => target === '/orders').map(({ headers }) => headers['idempotency-key']);
  expect(keys).toEqual([expect.any(String), keys[0]]);
});

test.each([
  ['a refusal', json({ code: 'unauthorized' }, 401)],
  ['no token', json({})],
  ['a redirect', redirect('http://127.0.0.1:4011/token', 307)],
])('%s from the token endpoint is a plain failure, and is not kept', async (_, reply) => {
  const { client, sent } = setUp({ issue: (token) => (token === 'token-1' ? reply : json({ access_token: token })) });
  const error = await failureOf(client.createOrder({ body: ORDER }));
  expect(error).toMatchObject({ name: 'ApiError', operation: 'oauth token' });
  expect(sent).toHaveLength(1);
  expect(await client.getOrder(READ)).toEqual({ token: 'token-2' });
});

test("one caller's signal or timeout does not end the request that others wait for", async () => {
  const issue = (token) => sleep(5000).then(() => json({ access_token: token }));
  const clientSecret = () => sleep(1000).then(() => 'fake-client-secret');
  const { client, tokenRequests } = setUp({ issue, auth: { oauth: { ...oauth, clientSecret } } });
  const controller = new AbortController();
  const outcomes = await onFakeClock(() => {
    setTimeout(() => controller.abort(), 10);
    return Promise.all([
      failureOf(client.getOrder(READ, { signal: controller.signal })),
      failureOf(client.getOrder(READ, { timeoutMs: 100 })),
      client.getOrder(READ),
    ]);
  });
  expect(outcomes).toMatchObject([{ name: 'AbortError' }, { name: 'TimeoutError' }, { token: 'token-1' }]);
  expect(tokenRequests).toHaveLength(1);
});

test('a token endpoint that stalls leaves a write unsent', async () => {
  const { client, sent } = setUp({ issue: stalled });
  expect((await onFakeClock(() => failureOf(client.createOrder({ body: ORDER })))).name).toBe('TimeoutError');
  expect(sent.map(({ target }) => target)).toEqual(Array(3).fill('/auth/token'));
});

test('a standard token request is a form, with the secret as HTTP Basic or in the body', async () => {
  const flows = { clientCredentials: { tokenUrl: 'http://127.0.0.1:4010/token', scopes: {} } };
  const connect = await stubbedFixture({
    components: { securitySchemes: { oauth: { type: 'oauth2', flows } } },
    paths: { '/till': { get: { operationId: 'readTill', security: [{ oauth: [] }], responses: ANY_JSON } } },
  });
  const tokenRequest = async (sendIn) => {
    const auth = { oauth: { clientId: 'a:b', clientSecret: 'c&d', sendIn } };
    const { client, sent } = connect(json({ access_token: 'fake' }), { auth });
    await client.readTill();
    return [sent[0].headers.authorization, sent[0].body];
  };
  expect(await tokenRequest()).toEqual([`Basic ${btoa('a%3Ab:c%26d')}`, 'grant_type=client_credentials']);
  expect(await tokenRequest('body')).toEqual([
    undefined,
    'grant_type=client_credentials&client_id=a%3Ab&client_secret=c%26d',
  ]);
});
