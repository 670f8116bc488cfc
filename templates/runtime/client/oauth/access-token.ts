import { setOwn, valueAt } from '../../values/pointer.js';
import type { Authorized, Call } from '../contracts/call.js';
import type { TokenFlow } from '../contracts/description.js';
import { ApiError, callError } from '../contracts/errors.js';
import type { Token, TokenFields } from '../contracts/stages.js';
import type { ClientCredentials } from '../contracts/types.js';
import { send } from '../dispatch.js';
import { baseUrlOf } from '../request/base-url.js';
import { secretText } from '../request/credentials.js';
import { checkNames, OPTION_NAMES } from '../support/option-names.js';
import { now } from '../support/settings.js';
import { awaitCredential } from '../support/waiting.js';

const RENEW_EARLY_MS = 60_000;
const MAX_TOKENS = 10_000;

type Resolved = ClientCredentials & { clientId: string; clientSecret: string };

/** The scheme's access token. Calls that need one at the same time share one request for it. */
export async function accessToken(
  call: Call,
  scheme: string,
  flow: TokenFlow,
  given: ClientCredentials,
  target: Authorized,
): Promise<string> {
  const { tokens } = call.context;
  const credentials = await pinCredentials(call, scheme, given);
  // A token is good for the client that asked and the server that issued it, and each call may name others.
  const key = JSON.stringify([scheme, call.options.baseUrl, credentials]);
  let token = tokens.get(key);
  // A late 401 for an old token must not throw away the one that replaced it.
  const forget = (): void => void (tokens.get(key) === token && tokens.delete(key));
  if (!token || now(call) >= token.renewAt) {
    const askedAt = now(call);
    // Other calls wait for this request too, so this call's signal and limits must not end it.
    const shared = { ...call, options: { baseUrl: call.options.baseUrl } };
    const fresh: Token = {
      renewAt: Infinity,
      value: requestToken(shared, scheme, flow, credentials).then(([value, lifetimeMs]) => {
        if (lifetimeMs > 0) fresh.renewAt = askedAt + lifetimeMs - Math.min(RENEW_EARLY_MS, lifetimeMs / 2);
        return value;
      }),
    };
    fresh.value.catch(forget);
    token = fresh;
    if (tokens.size >= MAX_TOKENS) tokens.delete(tokens.keys().next().value as string);
    tokens.set(key, token);
  }
  target.forgetToken = forget;
  // The shared request keeps to the client's limits, so a call with a limit of its own stops waiting by itself.
  return call.options.timeoutMs ? awaitCredential(call, token.value) : token.value;
}

/** A retry under another client's token would be a new payment from another account, so a call asks only once. */
async function pinCredentials(call: Call, scheme: string, given: ClientCredentials): Promise<Resolved> {
  checkNames(call, given, OPTION_NAMES.clientCredentials);
  const [clientId, clientSecret] = await Promise.all([
    secretText(call, given.clientId, `auth.${scheme}.clientId`),
    secretText(call, given.clientSecret, `auth.${scheme}.clientSecret`),
  ]);
  const { scopes, tokenUrl, sendIn } = given;
  const credentials = { clientId, clientSecret, scopes, tokenUrl, sendIn };
  setOwn(call.credentials, scheme, credentials);
  call.pinned = { ...call.pinned, [scheme]: credentials };
  return credentials;
}

async function requestToken(
  call: Call,
  scheme: string,
  flow: TokenFlow,
  { clientId, clientSecret, scopes, tokenUrl, sendIn }: Resolved,
): Promise<[token: string, lifetimeMs: number]> {
  const fields: TokenFields = {
    grant_type: 'client_credentials',
    client_id: clientId,
    client_secret: clientSecret,
    scope: scopes?.join(' '),
  };
  const secrets = [fields.client_secret];
  const input = (flow.form && call.context.api.features.tokenForm?.(fields, sendIn ?? flow.form, secrets)) || {
    body: fields,
  };
  const base = baseUrlOf({ ...call, operation: { method: 'POST', path: '' } });
  const url = new URL(tokenUrl ?? (flow.resolve ? flow.url : base + flow.url), `${base}/`);
  const name = `${scheme} token`;
  const { data, reply } = await send(
    {
      context: call.context,
      name,
      operation: {
        method: 'POST',
        path: url.pathname + url.search,
        envelope: flow.envelope,
      },
      input,
      options: { baseUrl: url.origin },
    },
    secrets,
  );
  const token = valueAt(data, '/access_token');
  if (typeof token !== 'string' || !token) {
    throw callError(ApiError, name, 'the reply has no access_token', { status: reply.status, headers: new Headers() });
  }
  return [token, Number(String(valueAt(data, '/expires_in'))) * 1000];
}
