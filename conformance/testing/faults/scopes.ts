import type { CredentialsFile } from '../../run/credentials.js';
import { type Call, faultsOf, type Reply, type Wrapper } from '../fault.js';
import { bearerOf, changeStatus, forgive, fullKey, onCall, onStatus, setBearer } from './wrappers.js';

function scopesOf(call: Call, { credentials }: CredentialsFile): string[] {
  return credentials.find(({ value }) => value === bearerOf(call))?.scopes ?? [];
}

/** Callers that `fits` are taken for the holder of another key. */
function treatAs(label: string, fits: (scopes: string[], call: Call, file: CredentialsFile) => unknown): Wrapper {
  return onCall((call, file) => {
    const { value } = file.credentials.find((each) => each.label === label) ?? {};
    if (fits(scopesOf(call, file), call, file)) setBearer(call, String(value));
  });
}

/** For an API with tokens: one for the full credential. */
function withFullToken(status: number): Wrapper {
  return (next, { credentials }) =>
    async (call) => {
      const reply = await next(call);
      if (reply.status !== status) return reply;
      const { clientId, clientSecret } = Object(credentials[0]?.value);
      const json = { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret };
      const headers = new Headers({ 'content-type': 'application/json' });
      const token = await next({ method: 'POST', url: new URL('/v1/auth/token', call.url), headers, text: '', json });
      setBearer(call, token.json.access_token);
      return next(call);
    };
}

const refusesAfterWriting: Wrapper = (next, file) => async (call) => {
  const reply = await next(call);
  setBearer(call, fullKey(file));
  if (reply.status === 403) await next(call);
  return reply;
};

const replaysToAnyone: Wrapper = (next) => {
  const stored = new Map<string | null, Reply>();
  return async (call) => {
    const [key, reply] = [call.headers.get('idempotency-key'), await next(call)];
    if (key && reply.status === 201) stored.set(key, reply);
    return (reply.status === 401 && stored.get(key)) || reply;
  };
};

// biome-ignore format: a table reads best with one fault to a row
export const scopeFaults = faultsOf('scopes', [
  ['baynoy', 'listPayouts', 'the scope is ignored', treatAs('full', (scopes) => scopes.length)],
  ['baynoy', 'listCustomers', 'the write scope implies the read scope', treatAs('full', (scopes) => scopes.includes('customers:write'))],
  ['baynoy', 'createRefund', 'the read scope is enough to write', treatAs('full', (scopes) => scopes.includes('refunds:read'))],
  ['baynoy', 'getBalance', '* is not honoured', treatAs('only events:read', (scopes) => scopes.includes('*'))],
  ['baynoy', 'listRefunds', 'a second scope is demanded', treatAs('only events:read', (scopes) => scopes.join() === 'refunds:read')],
  ['baynoy', 'listPayments', 'a request with a cursor needs no scope', treatAs('full', (scopes, { url }) => scopes.length && url.searchParams.has('cursor'))],
  ['baynoy', 'getBalance', 'any key with the test prefix is taken', treatAs('full', (scopes, call) => !scopes.length && bearerOf(call)?.startsWith('sk_test_'))],
  ['baynoy', 'createProduct', 'a missing scope is a 401', changeStatus(403, 401)],
  ['baynoy', 'createCustomer', 'a write is refused for its scope but carried out', refusesAfterWriting, { also: ['idempotency'] }],
  ['baynoy', 'createPaymentLink', 'a stored reply is replayed with no credential', replaysToAnyone],
  ['inopay', 'getAuditSnapshot', 'the scope is ignored', withFullToken(403)],
  ['inopay', 'createOrder', 'no token is needed', withFullToken(401)],
  ['inopay', 'getAccessToken', 'the client secret is not checked', forgive(401, ({ json }, { credentials }) => {
    const known = credentials.map(({ value }) => Object(value)).find(({ clientId }) => clientId === json.client_id);
    json.client_secret = known?.clientSecret ?? json.client_secret;
  })],
  ['inopay', 'getAccessToken', 'a token has more scopes than its reply says', (next) => async (call) => {
    const { scope } = call.json ?? {};
    const reply = await next(call);
    if (reply.status !== 200 || !scope) return reply;
    delete call.json.scope;
    reply.json.access_token = (await next(call)).json.access_token;
    return reply;
  }],
  ['inopay', 'listSgiPartners', 'a public operation needs a token', onCall(({ url, headers }) => {
    if (!headers.has('authorization')) url.pathname = '/v1/orders';
  })],
  ['paylony', 'getWalletBalance', 'a request with no key is served', treatAs('full', (_, { headers }) => !headers.has('authorization'))],
  ['paylony', 'listTransfers', 'an empty bearer token is taken', treatAs('full', (_, { headers }) => headers.get('authorization')?.trim() === 'Bearer')],
  ['paylony', 'listBanks', 'only the start of a key is compared', treatAs('full', (_, call, file) => bearerOf(call)?.startsWith(fullKey(file).slice(0, 20)))],
  ['paylony', 'listAccounts', 'the signing key is taken as an API key', treatAs('full', (_, call, file) => bearerOf(call) === file.signingKey)],
  ['bbpay', 'getPayment', 'a false key is a 403', changeStatus(401, 403)],
  ['bbpay', 'voidPayment', 'any bearer token is taken', treatAs('full', (_, call) => bearerOf(call))],
  ['bbpay', 'listPayments', 'the key is taken under the Basic scheme', treatAs('full', (_, { headers }) => headers.get('authorization')?.startsWith('Basic '))],
  ['cake-merchant', 'listSwaps', 'an API key is taken in place of a JWT', onCall((call, file) => {
    if (call.headers.get('x-api-key') === fullKey(file)) setBearer(call, fullKey(file, 'jwt'));
  })],
  ['cake-merchant', 'listCharges', 'a JWT is taken in place of an API key', onCall((call, file) => {
    if (bearerOf(call) === fullKey(file, 'jwt')) call.headers.set('x-api-key', fullKey(file));
  })],
  ['cake-merchant', 'getPayoutBalance', "a JWT's signature is not verified", onCall((call, file) => {
    const token = fullKey(file, 'jwt');
    if (bearerOf(call)?.split('.')[1] === token.split('.')[1]) setBearer(call, token);
  })],
  ['cake-merchant', 'getPayoutBalance', 'a JWT with alg: none is taken', onCall((call, file) => {
    const [header = ''] = bearerOf(call)?.split('.') ?? [];
    if (Buffer.from(header, 'base64url').includes('"none"')) setBearer(call, fullKey(file, 'jwt'));
  })],
  ['cake-merchant', 'getXmrPrice', 'a public operation needs a key', onStatus(200, (reply, { headers }) => {
    if (!headers.has('x-api-key')) Object.assign(reply, { status: 401, json: { error: 'No key' } });
  })],
  ['baynoy', 'listPayments', 'a key is compared without regard to case', treatAs('full', (_, call, file) => bearerOf(call)?.toLowerCase() === fullKey(file).toLowerCase())],
  ['baynoy', 'createInvoice', 'the refusal names another scope', onStatus(403, ({ json }) => { json.error.details.required = 'payments:read'; })],
  ['bbpay', 'getSubscription', 'a missing record is revealed before the key is checked', (next, file) => async (call) => {
    const reply = await next(call);
    setBearer(call, fullKey(file));
    const known = reply.status === 401 ? await next(call) : reply;
    return known.status === 404 ? known : reply;
  }],
]);
