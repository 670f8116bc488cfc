import type { Api, Operation } from '../../scripts/model/types.js';
import { Refusal } from '../../templates/runtime/server/contracts/refusal.js';
import type { FallbackInput } from '../../templates/runtime/server/contracts/types.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { setOwn, valueAt } from '../../templates/runtime/values/pointer.js';
import { tokenScheme } from '../http/keyring.js';
import type { Reply } from '../http/transmit.js';
import { operationNamed } from '../inputs/relations.js';
import { endList, LAST_PAGE } from './choices.js';
import type { Issuer } from './issuer.js';
import { type Preferred, preferredReply } from './preferences.js';
import type { Prism } from './prism-server.js';
import { type Body, replyBody } from './reply-body.js';
import { replyHeaders } from './reply-headers.js';
import { objectionsTo } from './violations.js';

const BODILESS_STATUSES = [204, 205, 304];

/** Answers a request that has passed the generated server's checks. */
export function mockReplies(api: Api, prism: Prism, issuer: Issuer): (input: FallbackInput) => Promise<Response> {
  return async (input) => {
    const operation = operationNamed(api, input.operation) as Operation;
    const choice = preferredReply(operation, input);
    const { status, content, example } = choice;
    const offered = await askPrism(prism, operation, choice);
    const headers = replyHeaders(api, choice, offered?.headers);
    if (example === LAST_PAGE) endList(operation, headers);
    if (BODILESS_STATUSES.includes(status)) return new Response(null, { status, headers });

    let body = content && replyBody(api, content, example, offered);
    if (status < 300 && tokenScheme(api, operation)) {
      body = withRealToken(issuer, api, operation, input, body);
      if (content?.kind !== 'json') headers.set('content-type', 'application/json');
    }
    return new Response(body && Buffer.from('raw' in body ? body.raw : stringifyJson(body.value)), { status, headers });
  };
}

/** Prism fails on some valid specs, and knows no `query` method. The reply is then made without it. */
async function askPrism(prism: Prism, { method, path }: Operation, choice: Preferred): Promise<Reply | undefined> {
  const prefer = `code=${choice.status}, dynamic=${choice.isDynamic}`;
  const headers = { prefer, accept: choice.content?.mediaType ?? '*/*' };
  const url = prism.url + path.replace(/\{[^}]*\}/g, '_');
  const reply = await prism.send({ method, url, headers }).catch(() => undefined);
  const { failure, request } = reply ? objectionsTo(reply) : {};
  return (failure ?? request) === undefined && reply?.status === choice.status ? reply : undefined;
}

/** The example's token would be refused by the next call, so one with the scopes asked for takes its place. */
function withRealToken(issuer: Issuer, api: Api, operation: Operation, input: FallbackInput, body?: Body): Body {
  const token = issuer.exchange(api.schemes, isJsonObject(input.body) ? input.body : {}, input.request.headers);
  if ('error' in token)
    throw new Refusal(token.error === 'invalid_client' ? 'unauthenticated' : 'invalidRequest', token.error_description);
  const payload = body && 'value' in body && valueAt(body.value, operation.envelope?.data ?? '');
  if (!body || !isJsonObject(payload)) return { value: token };
  setOwn(payload, 'access_token', token.access_token);
  if (typeof payload['scope'] === 'string') payload['scope'] = token.scope;
  return body;
}
