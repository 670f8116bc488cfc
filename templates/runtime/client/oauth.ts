import { valueAt } from '../pointer.js';
import { type Call, now } from './call.js';
import { type Authorized, basicToken, secretText } from './credentials.js';
import type { TokenFlow } from './description.js';
import { send } from './dispatch.js';
import { ApiError, callError } from './errors.js';
import { baseUrlOf } from './prepare.js';
import type { ClientCredentials } from './types.js';
import { encodeValue, plainPairs } from './values.js';

const RENEW_EARLY_MS = 60_000;

export interface Token {
  value: Promise<string>;
  renewAt: number;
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
    const fresh: Token = {
      renewAt: Infinity,
      value: requestToken(call, scheme, flow, credentials).then(([value, lifetimeMs]) => {
        if (lifetimeMs > 0) fresh.renewAt = askedAt + lifetimeMs - Math.min(RENEW_EARLY_MS, lifetimeMs / 2);
        return value;
      }),
    };
    fresh.value.catch(forget);
    token = fresh;
    tokens.set(key, token);
  }
  target.forgetToken = forget;
  return token.value;
}

async function requestToken(
  call: Call,
  scheme: string,
  flow: TokenFlow,
  { clientId, clientSecret, scopes, tokenUrl, sendIn = flow.sendIn }: ClientCredentials,
): Promise<[token: string, lifetimeMs: number]> {
  const id = await secretText(call, clientId, `auth.${scheme}.clientId`);
  const secret = await secretText(call, clientSecret, `auth.${scheme}.clientSecret`);
  const inBody = sendIn === 'body';
  const fields = {
    grant_type: 'client_credentials',
    ...(inBody && { client_id: id, client_secret: secret }),
    scope: scopes?.join(' '),
  };
  const basic = basicToken(encodeValue(id), encodeValue(secret));
  const isJson = flow.encoding === 'json';
  const mediaType = isJson ? 'application/json' : 'application/x-www-form-urlencoded';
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
      input: {
        mediaType,
        headers: inBody ? {} : { authorization: `Basic ${basic}` },
        body: isJson ? fields : plainPairs(fields).join('&'),
      },
      // No signal: other calls wait for this request too.
      options: { baseUrl: url.origin },
    },
    [secret, basic],
  );
  const token = valueAt(data, '/access_token');
  if (typeof token !== 'string' || !token) {
    throw callError(ApiError, name, 'the reply has no access_token', { status: reply.status, headers: new Headers() });
  }
  return [token, Number(String(valueAt(data, '/expires_in'))) * 1000];
}
