import { valueAt } from '../../values/pointer.js';
import { type Call, now } from '../contracts/call.js';
import type { TokenFlow } from '../contracts/description.js';
import { ApiError, callError } from '../contracts/errors.js';
import type { ClientCredentials } from '../contracts/types.js';
import { send } from '../dispatch.js';
import { type Authorized, secretText } from '../request/credentials.js';
import { baseUrlOf } from '../request/prepare.js';
import { awaitCredential } from '../transport/transfer.js';

const RENEW_EARLY_MS = 60_000;

export interface Token {
  value: Promise<string>;
  renewAt: number;
}

export interface TokenFields {
  grant_type: string;
  client_id: string;
  client_secret: string;
  scope: string | undefined;
}

/** The scheme's access token. Calls that need one at the same time share one request for it. */
export function accessToken(
  call: Call,
  scheme: string,
  flow: TokenFlow,
  credentials: ClientCredentials,
  target: Authorized,
): Promise<string> {
  const { tokens } = call.context;
  // A token is good for the server that issued it, and one call may name another.
  const key = `${scheme} ${call.options.baseUrl}`;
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
    tokens.set(key, token);
  }
  target.forgetToken = forget;
  // The shared request keeps to the client's limits, so a call with a limit of its own stops waiting by itself.
  return call.options.timeoutMs ? awaitCredential(call, token.value) : token.value;
}

async function requestToken(
  call: Call,
  scheme: string,
  flow: TokenFlow,
  { clientId, clientSecret, scopes, tokenUrl, sendIn }: ClientCredentials,
): Promise<[token: string, lifetimeMs: number]> {
  const fields: TokenFields = {
    grant_type: 'client_credentials',
    client_id: await secretText(call, clientId, `auth.${scheme}.clientId`),
    client_secret: await secretText(call, clientSecret, `auth.${scheme}.clientSecret`),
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
