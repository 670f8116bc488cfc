import { parseJson } from '../../values/json.js';
import { valueAt } from '../../values/pointer.js';
import { type Call, now, type RawReply } from '../contracts/call.js';
import { ApiError, callError, headerRecord } from '../contracts/errors.js';
import type { RateLimitState, Reply } from '../contracts/types.js';
import { masker } from '../support/mask.js';
import type { Failure } from '../transport/transfer.js';

const MAX_MESSAGE_LENGTH = 300;
const COMMON_MESSAGE_FIELDS = ['/message', '/error/message', '/error_description', '/detail', '/title', '/error'];

export interface Success {
  reply: RawReply;
  /** As sent, envelope included. */
  body: unknown;
  data: unknown;
  recovered?: boolean;
}

export interface Decoded {
  body?: unknown;
  isJson?: boolean;
  /** Why the body is not what the spec promises. */
  flaw?: string | undefined;
}

function isOk({ status }: RawReply): boolean {
  return status >= 200 && status < 300;
}

/** Reads a body. It never throws, so the caller always learns the status. */
export function decode({ operation }: Call, reply: RawReply): Decoded {
  const { status, headers, bytes } = reply;
  if (!bytes) return { flaw: 'the reply was cut off' };
  const { replies, accept = '' } = operation;
  const kinds = (isOk(reply) && (replies?.[status] ?? replies?.['2XX'] ?? replies?.default)) || ['json'];
  const isOpen = kinds.length === 0;
  if (bytes.length === 0 && (isOpen || status === 204 || status === 205 || operation.method === 'HEAD')) return {};

  const type = headers.get('content-type') ?? '';
  const isJson = /json/i.test(type) ? isOpen || kinds.includes('json') : kinds.join() === 'json';
  // A proxy's page is no reply from the API, whatever its status.
  const pageFlaw = /html/i.test(type) && !/html|\*/.test(accept) ? 'the reply is HTML' : undefined;
  const isText = /^text|xml|yaml/i.test(type) && (isOpen || kinds.includes('text'));
  if (!isJson && !isText && !pageFlaw && (isOpen || kinds.includes('binary'))) return { body: bytes };
  const text = decodeText(bytes, isJson ? '' : type);
  try {
    if (isJson || (isOpen && /^[[{]/.test(text))) return { body: parseJson(text), isJson: true };
  } catch {}
  return { body: text, flaw: pageFlaw ?? (isJson ? `the reply is ${text ? 'not JSON' : 'empty'}` : undefined) };
}

function decodeText(bytes: Uint8Array, type: string): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(type)?.[1]).decode(bytes);
  } catch {
    return decodeText(bytes, '');
  }
}

function textAt(body: unknown, pointer: string | undefined): string | undefined {
  const value = pointer === undefined ? undefined : valueAt(body, pointer);
  return /string|number|bigint/.test(typeof value) ? String(value) : undefined;
}

/** Decides what a reply proves. */
export function judge(call: Call, reply: RawReply, decoded: Decoded): Success | Failure {
  const { envelope, keyed } = call.operation;
  const { errorFields, idempotency, features } = call.context.api;
  const { status } = reply;
  const { body, isJson } = decoded;
  const opened = (envelope && isJson && features.openEnvelope?.(envelope, body)) || { data: body };
  const flaw = decoded.flaw ?? (isOk(reply) ? opened.flaw : undefined);
  if (isOk(reply) && !flaw && !opened.saysFailure) return { reply, body, data: opened.data };

  const code = textAt(body, errorFields.code);
  const { uncertainCodes } = errorFields;
  const isRunning = !!keyed && (code === undefined ? status === 409 : code === idempotency?.inProgressCode);
  const isRefusal = isOk(reply) ? !flaw : status >= 400 && status < 500 && status !== 408 && status !== 499;
  // The lost part of a reply may have held such a code. With a key, the status alone tells as much.
  const isCutOff = !reply.bytes || (typeof body === 'string' && /^\s*\{/.test(body));
  const hasUncertainCode =
    !!uncertainCodes && (code === undefined ? isCutOff && !keyed : uncertainCodes.includes(code));
  return {
    error: apiError(call, reply, body, code, flaw),
    uncertain: !isRefusal || !!opened.saysSuccess || hasUncertainCode || isRunning,
    passing: isRunning || status === 408 || status === 429 || (status >= 500 ? status !== 501 : isOk(reply) && !!flaw),
  };
}

function apiError(call: Call, reply: RawReply, raw: unknown, code: string | undefined, flaw?: string): ApiError {
  const { errorFields } = call.context.api;
  const { status } = reply;
  const mask = masker(call);
  const body = mask(raw === '' ? undefined : raw, isOk(reply) && call.operation.sensitive?.response);
  // Masking a short code that happens to equal a PIN would only break the caller's handling of it.
  const shownCode = code && code.length > 7 ? mask(code) : code;
  const said = [errorFields.message, ...COMMON_MESSAGE_FIELDS].map((pointer) => textAt(body, pointer)).find(Boolean);
  const isPlainText = typeof body === 'string' && !/^\s*[<[{]/.test(body);
  const reason = said ?? (isPlainText && !isOk(reply) ? body : flaw) ?? 'the call failed';
  const message = `${reason.slice(0, MAX_MESSAGE_LENGTH)} (HTTP ${status}${shownCode ? `, ${shownCode}` : ''})`;
  return callError(ApiError, call.name, message.replace(/\p{Cc}+/gu, ' '), {
    status,
    code: shownCode,
    details: errorFields.details === undefined ? undefined : valueAt(body, errorFields.details),
    requestId: requestIdOf(call, reply, body),
    headers: new Headers(mask(headerRecord(reply.headers))),
    body,
    retryAfterMs: retryAfterOf(call, reply),
    rateLimit: rateLimitOf(call, reply),
  });
}

function requestIdOf(call: Call, { headers }: RawReply, body: unknown): string | undefined {
  const inBody = textAt(body, call.context.api.errorFields.requestId);
  return inBody ?? headers.get('x-request-id') ?? headers.get('request-id') ?? undefined;
}

function retryAfterOf(call: Call, { headers }: RawReply): number | undefined {
  const value = headers.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  // A date is measured against the server's own clock where it gives one.
  const wait = Date.parse(/[a-z]/i.test(value) ? value : '') - (Date.parse(headers.get('date') ?? '') || now(call));
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}

function rateLimitOf(call: Call, { headers }: RawReply): RateLimitState | undefined {
  const names = call.context.api.rateLimitHeaders;
  if (!names) return undefined;
  const [limit, remaining, reset] = [names.limit, names.remaining, names.reset].map((name) => {
    const value = headers.get(name) ?? '';
    return /^\d+$/.test(value) ? Number(value) : undefined;
  });
  if ((limit ?? remaining ?? reset) === undefined) return undefined;
  return { limit, remaining, resetAt: reset ? new Date(reset * 1000) : undefined };
}

export function hasFlag({ headers }: RawReply, name: string | undefined): boolean {
  return !!name && !/^(false|0|)$/i.test(headers.get(name) ?? '');
}

export function toResponse({ status, headers, bytes }: RawReply): Response {
  // A browser reports a redirect that it did not follow as status 0, which no new Response can have.
  if (status < 200 || status > 599) return Response.error();
  return new Response(bytes?.length ? (bytes as never) : null, { status, headers });
}

export function toReply<Data>(call: Call, { reply, body, recovered = false }: Success, data: Data): Reply<Data> {
  const { idempotency, versioning } = call.context.api;
  return {
    data,
    status: reply.status,
    headers: reply.headers,
    body,
    response: toResponse(reply),
    requestId: requestIdOf(call, reply, body),
    rateLimit: rateLimitOf(call, reply),
    idempotencyKey: call.idempotencyKey,
    replayed: hasFlag(reply, idempotency?.replayHeader),
    recovered,
    deprecated: hasFlag(reply, versioning?.deprecatedHeader),
  };
}
