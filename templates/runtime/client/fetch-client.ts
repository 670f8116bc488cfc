import createOpenApiClient from 'openapi-fetch';
import { stringifyJson } from '../values/json.js';
import { intentFor } from './client.js';
import { createContext } from './context.js';
import type { ApiDescription, Call, Context, ContextOptions } from './contracts/call.js';
import { ApiError, callError, headerRecord, InvalidResponseError } from './contracts/errors.js';
import type { FetchCallOptions, FetchClient, Middleware, ParseAs } from './contracts/fetch-types.js';
import type { Input } from './contracts/types.js';
import { dispatch } from './dispatch.js';
import { guardRetries } from './fetch-client-retries.js';
import { decode } from './reply/decode.js';
import { toResponse } from './reply/result.js';
import { baseUrlOf } from './request/base-url.js';
import { prepare } from './request/prepare.js';

const METHODS = ['GET', 'PUT', 'POST', 'DELETE', 'OPTIONS', 'HEAD', 'PATCH', 'TRACE', 'QUERY'];

interface Init extends FetchCallOptions {
  params?: Record<string, Input['query']>;
  body?: unknown;
}

interface Answer {
  data?: unknown;
  error?: unknown;
  response: Response;
}

type Send = (path: string, init?: Init) => Promise<Answer>;

/** The transport's answer to the request that the middleware let through. Only a refusal is not thrown. */
async function answer(call: Call, request: Request): Promise<Answer> {
  const body = request.body ? new Uint8Array(await request.arrayBuffer()) : undefined;
  const keyHeader = call.idempotencyKey && call.context.api.idempotency?.header;
  // A key that middleware replaced is the one to resume with, and one that it dropped is put back.
  const idempotencyKey = (keyHeader && request.headers.get(keyHeader)) || call.idempotencyKey;
  const headers = { ...headerRecord(request.headers), ...(keyHeader && { [keyHeader.toLowerCase()]: idempotencyKey }) };
  const hasCallersKey = call.hasCallersKey || idempotencyKey !== call.idempotencyKey;
  Object.assign(call, { url: request.url, headers, body, idempotencyKey, hasCallersKey });
  // A key in the body cannot be put back, and without it a second request is a second payment.
  if (idempotencyKey && call.context.api.idempotency?.field) {
    const sent = new TextDecoder().decode(body);
    const hasKey = [idempotencyKey, encodeURIComponent(idempotencyKey)].some((spelling) => sent.includes(spelling));
    if (!hasKey) call.operation = { ...call.operation, resend: false };
  }
  try {
    const { body: data, reply, recovered } = await dispatch(call);
    const response = recovered
      ? new Response(stringifyJson(data), { headers: { 'content-type': 'application/json' } })
      : toResponse(reply);
    return { data, response };
  } catch (error) {
    // A refusal of the token request is no reply to this call.
    if (!(error instanceof ApiError && error.operation === call.name && call.reply)) throw error;
    return { error: error.body || { message: error.message }, response: toResponse(call.reply) };
  }
}

/** Reads a response that middleware made, with its numbers exact. */
async function readReplacement(call: Call, response: Response, failed: boolean): Promise<Answer> {
  const { status, headers } = response;
  const bytes = new Uint8Array(await response.clone().arrayBuffer());
  const { body, flaw } = decode(call, { status, headers, bytes, sentAt: 0, readAt: 0 });
  if (response.ok && !failed && !flaw) return { data: body, response };
  return { error: body || { message: `HTTP ${status}` }, response };
}

async function parsed({ response, ...rest }: Answer, parseAs: ParseAs): Promise<Answer> {
  if (parseAs === 'json' || 'error' in rest) return { ...rest, response };
  return { data: parseAs === 'stream' ? response.body : await response[parseAs](), response };
}

/** A broken middleware must not make a write that took effect look like one that failed. */
function thrownAfterSuccess(call: Call, { data, response }: Answer, cause: unknown): InvalidResponseError {
  const message = 'the call succeeded, but middleware threw on its reply';
  const error = callError(InvalidResponseError, call.name, message, { status: response.status, cause });
  return Object.defineProperty(error, 'data', { value: data });
}

async function fetchOnce(
  context: Context,
  shared: Middleware[],
  method: string,
  path: string,
  init: Init,
): Promise<Answer> {
  const { params = {}, body, mediaType, parseAs = 'json', middleware = [], ...options } = init;
  const input = {
    path: params['path'],
    query: params['query'],
    headers: params['header'],
    cookies: params['cookie'],
    body,
    mediaType,
  };
  const intent = intentFor(context, method, path, input, options);
  const stream = parseAs === 'stream' ? ('bytes' as const) : false;
  const call = await prepare({ ...intent, options: { ...intent.options, stream } });
  const baseUrl = baseUrlOf(call);
  let ours: Answer | undefined;
  let final: Response | undefined;
  // openapi-fetch would round the numbers in a body, so it runs the middleware and is then handed an empty response.
  const keepLast: Middleware = {
    onResponse({ response }) {
      final = response;
      return new Response(null, { status: 204 });
    },
  };
  const client = createOpenApiClient<Record<string, never>>({
    baseUrl,
    pathSerializer: () => call.url,
    querySerializer: () => '',
    bodySerializer: () => call.body,
    async fetch(request) {
      ours = await answer(call, request);
      return ours.response;
    },
  });
  client.use(keepLast, ...shared, ...middleware);
  const run = client.request as (method: string, path: string, init: object) => Promise<Answer>;
  const last = await run(method, path, {
    // Headers are already written out, and openapi-fetch would write these again in its own way.
    params: { ...params, path: params['path'] ?? {}, header: undefined },
    headers: call.headers,
    body: call.body,
    parseAs: 'stream',
  }).catch((error) => {
    throw call.operation.writes && ours && !('error' in ours) ? thrownAfterSuccess(call, ours, error) : error;
  });
  const response = final ?? last.response;
  if (ours?.response === response) return parsed(ours, parseAs);
  // openapi-fetch has read a failure that middleware gave in place of the request.
  if (response.bodyUsed) return { error: last.error || { message: `HTTP ${response.status}` }, response };
  const failedInside = !!ours?.error && ours.response.status === response.status;
  return parsed(await readReplacement(call, response, failedInside), parseAs);
}

/** A client in openapi-fetch's style. The generated `fetch.ts` gives it its paths. */
export function buildFetchClient<Paths extends {}>(api: ApiDescription, options?: ContextOptions): FetchClient<Paths> {
  const context = createContext(api, options);
  let shared: Middleware[] = [];
  const request = (method: string, path: string, init: Init = {}): Promise<Answer> =>
    fetchOnce(context, shared, method, path, init);
  const methodFor = (method: string): Send => {
    const send: Send = (path, init) => request(method, path, init);
    const guarded = guardRetries(context, method, send);
    return function (this: unknown, path, init) {
      return this ? send(path, init) : guarded(path, init);
    };
  };
  return {
    ...Object.fromEntries(METHODS.map((method) => [method, methodFor(method)])),
    request,
    use(...middleware: Middleware[]) {
      shared = [...shared, ...middleware];
    },
    eject(...middleware: Middleware[]) {
      shared = shared.filter((each) => !middleware.includes(each));
    },
  } as unknown as FetchClient<Paths>;
}
