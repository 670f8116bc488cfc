import { createHmac } from 'node:crypto';
import { afterAll, describe, expect, it } from 'vitest';
import { createClient as createBaynoy } from '../../generated/baynoy/index.js';
import { createClient as createBbpay } from '../../generated/bbpay/index.js';
import { createClient as createInopay } from '../../generated/inopay/index.js';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { parseCredentials } from '../run/credentials.js';
import { apiOf, json } from '../tools/prism/testing/documents.js';
import { createMock } from './mock.js';

const ORIGIN = 'http://127.0.0.1';

async function mockOf(api) {
  const mock = await createMock(api);
  afterAll(mock.close);
  return {
    ...mock,
    api,
    options: { baseUrl: ORIGIN + api.basePath, fetch: mock.fetch, maxRetries: 0 },
    key: (label, scheme) =>
      mock.credentials.credentials.find((each) => each.label === label && (scheme ?? each.scheme) === each.scheme)
        .value,
    get: (path, headers) => mock.fetch(new Request(ORIGIN + path, { headers })),
  };
}

const [baynoy, inopay, bbpay] = await Promise.all(
  ['baynoy', 'inopay', 'bbpay'].map(async (name) => mockOf((await loadApi(name)).api)),
);

async function collect(list) {
  const items = [];
  for await (const item of list) items.push(item);
  return items;
}

const exampleOf = ({ api }, name, status, example) => {
  const { responses } = api.operations.find((each) => each.name === name);
  const { examples } = responses.find((each) => each.status === status).contents[0];
  return example ? examples[example] : Object.values(examples)[0];
};

describe('an API of ours', () => {
  const auth = (mock, value) => ({ [mock.credentials.credentials[0].scheme]: value });
  const client = (key) => createBaynoy({ ...baynoy.options, auth: auth(baynoy, key) });
  const full = client(baynoy.key('full'));

  it('gives the example to a key with the scope, and refuses the others', async () => {
    expect(await client(baynoy.key('only balance:read')).getBalance()).toEqual(
      exampleOf(baynoy, 'getBalance', '200').data,
    );
    await expect(client(baynoy.key('all but balance:read')).getBalance()).rejects.toMatchObject({ status: 403 });
    await expect(client(`${baynoy.key('full')}x`).getBalance()).rejects.toMatchObject({ status: 401 });
  });

  it('checks the body, the signature and the idempotency key', async () => {
    await expect(full.createCustomer({ body: { name: 7 } })).rejects.toMatchObject({ status: 400 });
    const create = (options) => full.createCustomer({ body: { name: 'Test Customer' } }, options).withResponse();
    expect(await create({ idempotencyKey: 'key-00000001' })).toMatchObject({
      status: 201,
      replayed: false,
      deprecated: false,
    });
    await expect(
      full.createCustomer({ body: { name: 'Other' } }, { idempotencyKey: 'key-00000001' }),
    ).rejects.toMatchObject({ status: 409 });
    await expect(full.getBalance({}, { sign: true })).resolves.toBeDefined();
    const headers = { 'Baynoy-Signature': `t=${Date.now()},v1=${'0'.repeat(64)}` };
    await expect(full.getBalance({}, { headers })).rejects.toMatchObject({ status: 401 });
  });

  it('gives the reply that is preferred, and names those there are', async () => {
    const prefer = (value) => full.listPayments({}, { headers: { prefer: value } });
    await expect(prefer('code=500')).rejects.toMatchObject({
      status: 500,
      body: exampleOf(baynoy, 'listPayments', '500'),
    });
    expect((await prefer('example=lastPage')).hasMore).toBe(false);
    await expect(prefer('example=third')).rejects.toThrow('must be one of firstPage, lastPage');
    await expect(prefer('code=200, example=third')).rejects.toThrow('must be one of firstPage, lastPage (');
    await expect(prefer('code=soon')).rejects.toThrow('must be one of 200, 400');
  });

  it('issues tokens that hold only the scopes asked for', async () => {
    const client = (oauth) => createInopay({ ...inopay.options, auth: { oauth } });
    const narrow = client({ ...inopay.key('full'), scopes: ['orders:read'] });
    await expect(narrow.getOrder({ path: { id: 'ord_1' } })).resolves.toEqual(exampleOf(inopay, 'getOrder', '200'));
    await expect(narrow.getAttestation({ path: { id: 'att_1' } })).rejects.toMatchObject({ status: 403 });
    const greedy = client({ ...inopay.key('only kyc:read'), scopes: ['orders:read'] });
    await expect(greedy.listOrders()).rejects.toThrow('does not hold every scope');
    await expect(client({ ...inopay.key('full'), clientSecret: 'sk_test_x' }).listOrders()).rejects.toMatchObject({
      status: 401,
    });
    await expect(client(inopay.key('full').clientSecret).listOrders()).rejects.toMatchObject({ status: 401 });
  });

  it.each([
    ['a cursor in the body', baynoy, createBaynoy, 'listPayments'],
    ['a cursor in a header', inopay, createInopay, 'listOrders'],
    ['an offset', bbpay, createBbpay, 'listPayments'],
  ])('ends a walk by %s after the two examples', async (_, mock, createClient, name) => {
    const client = createClient({ ...mock.options, auth: auth(mock, mock.key('full')) });
    const pages = await collect(client[name]().pages());
    expect(pages.map(({ hasMore }) => hasMore)).toEqual([true, false]);
    expect(pages[0].items).not.toEqual(pages[1].items);
  });

  it('has credentials that conform can read', () => {
    for (const { api, credentials } of [baynoy, inopay, bbpay]) {
      expect(parseCredentials(JSON.stringify(credentials), api, 'file')).toEqual(credentials);
    }
  });
});

describe('any document', async () => {
  const flows = { clientCredentials: { tokenUrl: '/oauth/token', scopes: { read: '', write: '' } } };
  const securitySchemes = {
    oauth: { type: 'oauth2', flows },
    basic: { type: 'http', scheme: 'basic' },
    key: { type: 'apiKey', in: 'query', name: 'key' },
  };
  const reading = (security, responses = { 200: json({}, { id: 9007199254740993n }) }) => ({
    get: { security, responses },
  });
  const signature = { header: 'Signature', algorithm: 'SHA-256', key: 'separate', required: true };
  const png = { description: '', content: { 'image/png': { example: 'PNG' } } };
  const shop = await mockOf(
    await apiOf(
      {
        '/sales': reading([{ oauth: ['read'] }]),
        '/both': reading([{ basic: [], key: ['undeclared'] }]),
        '/signed': { get: { ...reading([{ key: [] }]).get, 'x-request-signature': signature } },
        '/logo': reading([], { 200: png, 404: json({}, { message: 'Gone' }) }),
        '/files/{name}.{type}': {
          ...reading([]),
          parameters: ['name', 'type'].map((name) => ({
            name,
            in: 'path',
            required: true,
            schema: { type: 'string' },
          })),
        },
      },
      { components: { securitySchemes } },
    ),
  );
  const basic = (user, password) => ({ authorization: `Basic ${btoa(`${user}:${password}`)}` });
  const askToken = ({ clientId, clientSecret }, body = 'grant_type=client_credentials') =>
    shop.fetch(new Request(`${ORIGIN}/oauth/token`, { method: 'POST', headers: basic(clientId, clientSecret), body }));

  it('gets a token endpoint, enforced scopes and exact numbers', async () => {
    const readWith = async (label) => {
      const { access_token } = await (await askToken(shop.key(label, 'oauth'))).json();
      return shop.get('/v2/sales', { authorization: `Bearer ${access_token}` });
    };
    expect(await (await readWith('only read')).text()).toBe('{"id":9007199254740993}');
    expect((await readWith('only write')).status).toBe(403);
    expect((await askToken({ clientId: 'mock_client', clientSecret: 'wrong' })).status).toBe(401);
    expect((await askToken(shop.key('full', 'oauth'), 'grant_type=password')).status).toBe(400);
  });

  it('needs every scheme of a requirement, each with its own credential', async () => {
    const { username, password } = shop.key('full', 'basic');
    const statusWith = async (key, headers) => (await shop.get(`/v2/both?key=${key}`, headers)).status;
    expect(await statusWith(shop.key('full', 'key'), basic(username, password))).toBe(200);
    expect(await statusWith(shop.key('no scopes', 'key'), basic(username, password))).toBe(403);
    expect(await statusWith(password, basic(username, password))).toBe(401);
    expect(await statusWith(shop.key('full', 'key'), basic('other', password))).toBe(401);
    expect(await statusWith(shop.key('full', 'key'), {})).toBe(401);
  });

  it('verifies signatures with the signing key that it prints', async () => {
    const statusWith = async (key) => {
      const headers = { signature: createHmac('sha256', key).digest('hex') };
      return (await shop.get(`/v2/signed?key=${shop.key('full', 'key')}`, headers)).status;
    };
    expect([await statusWith(shop.credentials.signingKey), await statusWith('another')]).toEqual([200, 401]);
  });

  it('gives a preferred error to a caller who accepts only images', async () => {
    const response = await shop.get('/v2/logo', { accept: 'image/png', prefer: 'code=404' });
    expect([response.status, await response.json()]).toEqual([404, { message: 'Gone' }]);
  });

  it.each(['a.csv', 'a%2Fb%20%C3%A9.csv', 'a.b.csv'])('answers the path %s', async (file) => {
    expect((await shop.get(`/v2/files/${file}`)).status).toBe(200);
  });

  it('lets a page on another origin call it', async () => {
    const headers = {
      origin: 'http://localhost:5173',
      'access-control-request-method': 'GET',
      'access-control-request-headers': 'authorization',
    };
    const preflight = await shop.fetch(new Request(`${ORIGIN}/v2/sales`, { method: 'OPTIONS', headers }));
    expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([204, 'authorization']);
    const refusal = await shop.get('/v2/sales', { origin: headers.origin });
    expect([refusal.status, refusal.headers.get('access-control-allow-origin')]).toEqual([401, '*']);
  });

  it('with no operations is refused', async () => {
    await expect(createMock(await apiOf({}))).rejects.toThrow('shop has no operations to mock.');
  });
});
