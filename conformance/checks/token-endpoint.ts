import type { SecurityScheme } from '../../scripts/model/types.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { isPublic } from '../http/keyring.js';
import { type Exchange, payloadOf, succeeded } from '../http/read-reply.js';
import { tokenDraft } from '../http/tokens.js';
import { type Credential, secretOf } from '../run/credentials.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { altered } from './false-secrets.js';
import type { Probe } from './probe.js';
import { expectAccepted, expectRefusal } from './refusals.js';

/** The checks of an operation that trades client credentials for a token. */
export async function checkTokenEndpoint(probe: Probe, scheme: SecurityScheme): Promise<void> {
  const { api, operation, session } = probe;
  const clients = session.keyring.all.filter((each) => each.scheme === scheme.name && typeof each.value !== 'string');
  const check = (name: string, run: (widest: Credential) => unknown): Promise<unknown> => {
    const noClient = (): Promise<never> => Promise.reject(new Skip('the credentials file has no client id and secret'));
    return probe.check(
      'scopes',
      name,
      () => (clients[0] ? run(clients[0]) : noClient()),
      `${operation.pointer}/security`,
    );
  };
  const expectNoToken = async (client: Credential, change: object): Promise<void> => {
    const exchange = await session.send(tokenDraft(api, { ...client, value: { ...Object(client.value), ...change } }));
    if (![400, 401].includes(exchange.status)) throw new Mismatch('status 400 or 401', exchange);
  };

  await check('issues a token to a known client', () =>
    expectAccepted(api, probe.baseline ?? probe.requireBaseline(), 'unauthenticated', 'insufficientScope'),
  );
  await check('refuses a false client secret', (client) => {
    const clientSecret = altered(secretOf(client));
    session.masker.add(clientSecret, 'a wrong client secret');
    return expectNoToken(client, { clientSecret });
  });
  await check('refuses an unknown client', (client) =>
    expectNoToken(client, { clientId: altered(Object(client.value).clientId) }),
  );
  await check('grants no scope that the client lacks', async () => {
    const all = Object.keys(scheme.scopes);
    const client = clients.find((each) => !session.keyring.grants(each, each.scheme, all));
    if (!client) throw new Skip('the credentials file has no client that lacks a scope');
    const exchange = await session.send(tokenDraft(api, client, all));
    if (exchange.status >= 400 && exchange.status < 500) return;
    const extra = grantedBy(exchange, all).filter((scope) => !client.scopes.includes(scope));
    if (extra.length > 0) throw new Mismatch(`a refusal, or a token without ${extra.join(', ')}`, exchange);
  });
  await check('a token has only the scopes that it was granted', (client) => expectNarrowToken(probe, client));
}

/** A reply that leaves the scope out grants what was asked for. */
function grantedBy(exchange: Exchange, asked: string[]): string[] {
  return String(valueAt(payloadOf(exchange), '/scope') ?? asked.join(' ')).match(/\S+/g) ?? [];
}

async function expectNarrowToken({ api, session, context }: Probe, client: Credential): Promise<void> {
  const asked = client.scopes.slice(0, 1);
  const issued = await session.send(tokenDraft(api, client, asked));
  const value = valueAt(payloadOf(issued), '/access_token');
  if (!succeeded(issued) || typeof value !== 'string' || !/^[\x21-\x7e]+$/.test(value))
    throw new Skip('no token was issued for a single scope');
  session.masker.add(value, `a token for ${asked} alone`);
  const token = { ...client, value, scopes: grantedBy(issued, asked) };
  const { keyring } = session;
  const read = api.operations.find(
    (each) =>
      each.method === 'GET' &&
      !isPublic(each) &&
      keyring.satisfies([client], each) &&
      !keyring.satisfies([token], each),
  );
  if (!read) throw new Skip('no read needs a scope that the token lacks');
  const exchange = await session.send({ ...context.inputs.example(read), credentials: [token] });
  expectRefusal(api, exchange, 'insufficientScope');
}
