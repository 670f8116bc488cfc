import { createHmac } from 'node:crypto';
import { createServer as createBaynoy } from '@paycontracts/apis/baynoy/server';
import { createServer as createBbpay } from '@paycontracts/apis/bbpay/server';
import { createServer as createCake } from '@paycontracts/apis/cake-merchant/server';
import { createServer as createInopay, Refusal } from '@paycontracts/apis/inopay/server';
import { createServer as createPaylony } from '@paycontracts/apis/paylony/server';
import { describe, expect, test, vi } from 'vitest';
import { documentOf, echoServer } from '../testing/echo.js';
import { anyone, get, paylonySignature, post, REFUND, statusAndBody, statusOf, TRANSFER } from '../testing/requests.js';

const fallback = () => new Response(null, { status: 204 });
const balanceFor = (principal, init = get()) =>
  createBaynoy({ authenticate: () => principal, fallback, onError() {} }).request('/api/v1/balance', init);

describe('authenticate', () => {
  test.each([createBaynoy, createBbpay, createCake, createInopay, createPaylony])(
    'is needed to start (%#)',
    (create) => {
      for (const options of [undefined, { fallback }, { authenticate: true }]) {
        expect(() => create(options)).toThrow('has secured operations, so createServer needs an authenticate function');
      }
    },
  );

  test.each([undefined, null, false])('refuses by giving %j', async (nobody) => {
    const response = await balanceFor(nobody);
    expect([response.status, response.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
  });

  test.each([true, { scopes: ['*'] }, { id: '', scopes: ['*'] }, { id: 'a', scopes: 'balance:read' }])(
    'lets nobody in by giving %j',
    async (principal) => expect(await statusOf(balanceFor(principal))).toBe(500),
  );

  test('lets nobody in by throwing, and may give a reason', async () => {
    const authenticate = vi
      .fn()
      .mockRejectedValueOnce(new Error('The database is away'))
      .mockRejectedValueOnce(new Refusal('unauthenticated', 'Access token expired'));
    const app = createInopay({ authenticate, fallback, onError() {} });
    expect(await statusOf(app.request('/v1/orders', get()))).toBe(500);
    expect(await statusAndBody(app.request('/v1/orders', get()))).toMatchObject([
      401,
      { message: 'Access token expired' },
    ]);
  });

  test.each([
    ['bearer  fake-key', 204],
    ['Bearer', 401],
    ['fake-key', 401],
    ['Basic ZmFrZTpmYWtl', 401],
    ['Bearer one, Bearer two', 401],
  ])('is asked about "%s" only if that is one bearer token', async (authorization, status) => {
    expect(await statusOf(balanceFor({ id: 'a', scopes: ['*'] }, get({ authorization })))).toBe(status);
  });

  test('comes before validation, so a stranger learns nothing', async () => {
    const app = createBaynoy({ authenticate: () => undefined });
    expect(await statusOf(app.request('/api/v1/refunds', post('{', { 'baynoy-version': '1999-01-01' })))).toBe(401);
  });
});

describe('scopes', () => {
  test.each([[['balance:read']], [['refunds:read', '*']]])('Baynoy accepts %j', async (scopes) => {
    expect(await statusOf(balanceFor({ id: 'a', scopes }))).toBe(204);
  });

  test.each([[undefined], [[]], [['balance:*', 'balance', 'payments:read']]])(
    'Baynoy names what %j lacks',
    async (scopes) => {
      expect(await statusAndBody(balanceFor({ id: 'a', scopes }))).toMatchObject([
        403,
        { ok: false, error: { code: 'insufficient_scope', details: { required: 'balance:read' } } },
      ]);
    },
  );

  test('Inopay has no wildcard', async () => {
    const app = createInopay({ authenticate: () => ({ id: 'a', scopes: ['*', 'orders:read'] }) });
    expect(await statusAndBody(app.request('/v1/orders', post({})))).toMatchObject([
      403,
      { code: 'forbidden', message: 'Missing scope: orders:write' },
    ]);
  });
});

describe("Cake's two credentials", () => {
  const [KEY, JWT] = ['cm_test_fake', 'fake.session.token'];
  const statuses = (authenticate, headers) => {
    const app = createCake({ authenticate, fallback });
    return Promise.all([
      statusOf(app.request('/api/charges', { headers })),
      statusOf(app.request('/api/payouts/sweep', { method: 'POST', headers })),
    ]);
  };

  test('each opens only its own operations', async () => {
    expect(await statuses(anyone, { 'x-api-key': KEY })).toEqual([204, 401]);
    expect(await statuses(anyone, { authorization: `Bearer ${JWT}` })).toEqual([401, 204]);
  });

  test('a key is no session, even to an authenticate that ignores the scheme', async () => {
    for (const key of [KEY, 'cm_live_fake']) {
      expect(await statuses(anyone, { authorization: `Bearer ${key}` })).toEqual([401, 401]);
    }
  });

  test('a JWT is no key, even to an authenticate that ignores the scheme', async () => {
    const jwt = `${Buffer.from('{"alg":"none"}').toString('base64url')}.fake.fake`;
    expect(await statuses(anyone, { 'x-api-key': jwt, authorization: `Bearer ${jwt}` })).toEqual([401, 204]);
  });

  test("a principal that names its scheme is refused in the other's header", async () => {
    const authenticate = () => ({ id: 'merchant', scheme: 'jwt' });
    expect(await statuses(authenticate, { 'x-api-key': JWT, authorization: `Bearer ${JWT}` })).toEqual([401, 204]);
  });
});

describe('a document of its own', async () => {
  const reading = (operationId, security) => ({
    get: { operationId, security, responses: { 204: { description: 'Done' } } },
  });
  const header = (name) => ({ type: 'apiKey', in: 'header', name });
  const paths = {
    '/either': reading('either', [{ toString: ['read'] }, { basic: [] }, { query: [] }, { cookie: [] }]),
    '/both': reading('both', [{ toString: ['read'], ['__proto__']: ['read', 'write'] }]),
    '/mutual': reading('mutual', [{ certificate: [] }]),
    '/value': reading('valueOf', []),
  };
  const securitySchemes = {
    toString: header('First'),
    ['__proto__']: header('Second'),
    basic: { type: 'http', scheme: 'basic' },
    query: { type: 'apiKey', in: 'query', name: 'key' },
    cookie: { type: 'apiKey', in: 'cookie', name: 'session' },
    certificate: { type: 'mutualTLS' },
  };
  // A credential's value is the list of its scopes.
  const authenticate = ({ scheme, value, username }) => ({
    id: 'a',
    scopes: value.split('+'),
    as: [scheme, username, value],
  });
  const { send, createServer } = await echoServer(documentOf(paths, { components: { securitySchemes } }), {
    authenticate,
  });

  test.each([
    ['/either', { first: 'read' }, ['toString', undefined, 'read']],
    ['/either', { first: 'none', authorization: `Basic ${btoa('shop:a:b')}` }, ['basic', 'shop', 'a:b']],
    ['/either?key=a%2Fb', {}, ['query', undefined, 'a/b']],
    ['/either', { cookie: 'theme=dark; session=abc' }, ['cookie', undefined, 'abc']],
    ['/either', {}, 401],
    ['/either', { first: 'none' }, 403],
    ['/either', { authorization: 'Basic !' }, 401],
    ['/either?key=a&key=b', {}, 401],
    ['/both', { first: 'read', second: 'read+write' }, ['toString', undefined, 'read']],
    ['/both', { first: 'read+write', second: 'read' }, 403],
    ['/both', { first: 'read' }, 401],
    ['/both', { second: 'read+write' }, 401],
    ['/mutual', { authorization: 'Bearer fake' }, 401],
  ])('%s with %j gives %j', async (path, headers, expected) => {
    const { status, principal } = await send(path, { headers });
    expect(principal?.as ?? status).toEqual(expected);
  });

  test("an operation named valueOf is not answered by Object's own", async () => {
    expect(await statusOf(createServer({ authenticate, handlers: {} }).request('/value'))).toBe(501);
  });
});

describe('request signatures', () => {
  const NOW = 1_780_000_000_000;
  const BODY = JSON.stringify(REFUND);
  const sign = (time, body = BODY, key = 'fake-key') =>
    `t=${time},v1=${createHmac('sha256', key).update(`${time}.${body}`).digest('hex')}`;
  const baynoy = createBaynoy({ authenticate: anyone, fallback, now: () => NOW });
  const refund = (signature) => baynoy.request('/api/v1/refunds', post(BODY, { 'baynoy-signature': signature }));

  test.each([-300_000, 0, 300_000])('Baynoy accepts one made %i ms from now', async (offset) => {
    expect(await statusOf(refund(sign(NOW + offset)))).toBe(204);
  });

  test.each([
    ['too old', sign(NOW - 300_001)],
    ['too far ahead', sign(NOW + 300_001)],
    ['timed in seconds', sign(NOW / 1000)],
    ['given a new time', sign(NOW - 600_000).replace(/\d+/, String(NOW))],
    ['of other bytes', sign(NOW, `${BODY} `)],
    ['by another key', sign(NOW, BODY, 'other-fake-key')],
    ['cut short', sign(NOW).slice(0, -1)],
    ['without a digest', `t=${NOW},v1=`],
    ['empty', ''],
  ])('Baynoy refuses one that is %s', async (_, signature) => {
    expect(await statusAndBody(refund(signature))).toMatchObject([401, { error: { code: 'signature_invalid' } }]);
  });

  test("Baynoy's is optional, and on a read covers the empty body", async () => {
    expect(await statusOf(baynoy.request('/api/v1/refunds', post(BODY)))).toBe(204);
    const read = (body) => statusOf(baynoy.request('/api/v1/balance', get({ 'baynoy-signature': sign(NOW, body) })));
    expect([await read(''), await read('{}')]).toEqual([204, 401]);
  });

  test("Paylony's payout needs one, of sorted JSON, by a key of its own", async () => {
    const sorted = JSON.stringify(TRANSFER);
    const unsorted = JSON.stringify({ sender_name: '', ...TRANSFER });
    const transfer = (body, headers, authenticate = anyone) =>
      createPaylony({ authenticate, fallback }).request('/api/v1/bank_transfer', post(body, headers));
    expect(await statusOf(transfer(sorted, { signature: paylonySignature(sorted) }))).toBe(204);
    for (const refused of [
      transfer(sorted, {}),
      transfer(sorted, { signature: paylonySignature(sorted, 'fake-key') }),
      transfer(sorted.replace('"100"', '"900"'), { signature: paylonySignature(sorted) }),
      transfer(unsorted, { signature: paylonySignature(unsorted) }),
      transfer(sorted, { signature: paylonySignature(sorted, '') }, () => ({ id: 'a', signingKey: '' })),
    ]) {
      expect(await statusAndBody(refused)).toMatchObject([401, { success: false, status: '22' }]);
    }
  });
});

describe('the version echo', () => {
  test.each([
    [{}, 204],
    [{ 'baynoy-version': '2026-05-27' }, 204],
    [{ 'baynoy-version': '2020-01-01' }, 400],
    [{ authorization: '' }, 401],
  ])('Baynoy answers %j with %i and its current version', async (sent, expected) => {
    const { status, headers } = await balanceFor({ id: 'a', scopes: ['*'] }, get(sent));
    expect([status, headers.get('baynoy-version'), headers.get('baynoy-version-deprecated')]).toEqual([
      expected,
      '2026-05-27',
      null,
    ]);
  });

  test('an older version is served with a warning', async () => {
    const versioning = { header: 'Version', current: '2', deprecated: ['1'], deprecatedHeader: 'Version-Deprecated' };
    const paths = { '/ping': { get: { operationId: 'ping', responses: { 204: { description: 'Done' } } } } };
    const { app } = await echoServer(documentOf(paths, { 'x-versioning': versioning }));
    const { status, headers } = await app.request('/ping', { headers: { version: '1' } });
    expect([status, headers.get('version'), headers.get('version-deprecated')]).toEqual([204, '1', 'yes']);
  });
});
