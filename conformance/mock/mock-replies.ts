import type { Api, Operation } from '../../scripts/model/types.js';
import { Refusal } from '../../templates/runtime/server/contracts/refusal.js';
import type { FallbackInput } from '../../templates/runtime/server/contracts/types.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { setOwn, valueAt } from '../../templates/runtime/values/pointer.js';
import { tokenScheme } from '../http/keyring.js';
import type { Reply } from '../http/transmit.js';
import { operationNamed } from '../inputs/relations.js';
import { choicesOf, endList, FIRST_PAGE, LAST_PAGE, positionParameter } from './choices.js';
import type { Issuer } from './issuer.js';
import { type Prism, toResponse } from './prism-server.js';
import { objectionsTo } from './violations.js';

/** Answers a request that has passed the generated server's checks. */
export function mockReplies(api: Api, prism: Prism, issuer: Issuer): (input: FallbackInput) => Promise<Response> {
  return async (input) => {
    const operation = operationNamed(api, input.operation) as Operation;
    const { request } = input;
    const preferences = preferencesOf(operation, input);
    const reply = await prism.send({
      method: operation.method,
      url: prism.url + new URL(request.url).pathname.slice(api.basePath.length).replace(/^$/, '/'),
      headers: {
        prefer: [...preferences].map(([name, value]) => `${name}="${value}"`).join(', '),
        // A caller who accepts only the success's media type still gets the error that it prefers.
        accept: `${request.headers.get('accept') ?? '*/*'}, */*;q=0.001`,
      },
    });
    const { failure, request: refusal } = objectionsTo(reply);
    if (failure ?? refusal) throw new Refusal('notImplemented', `Prism cannot give this reply. ${failure ?? refusal}`);

    const response = toResponse(withRealToken(api, issuer, operation, input, reply));
    // Prism sends every header that the spec lists, but only the server knows whether these hold.
    for (const name of [api.idempotency?.replayHeader, api.versioning?.deprecatedHeader]) {
      if (name) response.headers.delete(name);
    }
    if (preferences.get('example') === LAST_PAGE) endList(operation, response.headers);
    return response;
  };
}

/** The caller's `Prefer` header, checked and completed. */
function preferencesOf(operation: Operation, { request, query }: FallbackInput): Map<string, string> {
  const given = (request.headers.get('prefer') ?? '').matchAll(
    /\b(code|example|dynamic)\s*=\s*(?:"([^"]*)"|([^\s,;"]+))/gi,
  );
  const preferences = new Map(
    [...given].map(([, name = '', quoted, bare = '']) => [name.toLowerCase(), quoted ?? bare]),
  );
  const [code, example] = [preferences.get('code'), preferences.get('example')];
  const statuses = operation.responses.map(({ status }) => status);
  const status = [code, `${code?.[0]}XX`, 'default'].find((each) => each && statuses.includes(each));
  if (code !== undefined && !(status && /^[2-5]\d\d$/.test(code))) refusePreference('code', statuses);

  const choices = choicesOf(operation).filter(({ response }) => code === undefined || response.status === status);
  const wanted = example ?? (preferences.size === 0 ? pageExample(operation, query) : undefined);
  const chosen = wanted === undefined ? undefined : choices.find((each) => each.example === wanted);
  if (example !== undefined && !chosen)
    refusePreference(
      'example',
      choices.flatMap((each) => each.example ?? []),
    );
  if (chosen) preferences.set('code', code ?? String(chosen.status)).set('example', wanted as string);
  return preferences;
}

function refusePreference(name: string, known: string[]): never {
  const choice = known.length > 0 ? `must be one of ${[...new Set(known)].join(', ')}` : 'has nothing to choose from';
  throw new Refusal('invalidRequest', `The ${name} in the Prefer header ${choice}`);
}

/** Any page after the first is the last, so that a client's walk through a list ends. */
function pageExample({ paging }: Operation, query: FallbackInput['query']): string | undefined {
  const parameter = paging && positionParameter(paging);
  if (parameter === undefined) return undefined;
  const start = paging?.style === 'cursor' ? '' : paging?.style === 'offset' ? '0' : '1';
  return String(query[parameter] ?? start) === start ? FIRST_PAGE : LAST_PAGE;
}

/** The example's token would be refused by the next call, so one with the scopes asked for takes its place. */
function withRealToken(api: Api, issuer: Issuer, operation: Operation, input: FallbackInput, reply: Reply): Reply {
  const scheme = tokenScheme(api, operation);
  if (!scheme || reply.status >= 300) return reply;
  const token = issuer.exchange(api.schemes, isJsonObject(input.body) ? input.body : {}, input.request.headers);
  if ('error' in token)
    throw new Refusal(token.error === 'invalid_client' ? 'unauthenticated' : 'invalidRequest', token.error_description);
  const payload = valueAt(reply.json, operation.envelope?.data ?? '');
  if (!isJsonObject(payload))
    return { ...reply, headers: new Headers({ 'content-type': 'application/json' }), text: stringifyJson(token) };
  setOwn(payload, 'access_token', token.access_token);
  if (typeof payload.scope === 'string') payload.scope = token.scope;
  return { ...reply, text: stringifyJson(reply.json) };
}
