import { valueAt } from '../../values/pointer.js';
import type { Call, Failure } from '../contracts/call.js';
import { ApiError, callError, headerRecord } from '../contracts/errors.js';
import type { Decoded, Opened, RawReply, Success } from '../contracts/stages.js';
import { hasFlag } from '../support/headers.js';
import { masker } from '../support/mask.js';
import { isOk } from './decode.js';
import { rateLimitOf, requestIdOf, retryAfterOf, textAt } from './facts.js';

const MAX_MESSAGE_LENGTH = 300;
const COMMON_MESSAGE_FIELDS = ['/message', '/error/message', '/error_description', '/detail', '/title', '/error'];

/** The payload of a reply that is a success, and otherwise its error and what it shows. */
export function readOutcome(call: Call, reply: RawReply, decoded: Decoded): Success | Failure {
  const { envelope, keyed } = call.operation;
  const { errorFields, idempotency, features } = call.context.api;
  const redirect = features.readRedirect?.(call, reply);
  if (redirect) return redirect;
  const { status } = reply;
  const { body, isJson } = decoded;
  const opened: Opened = (envelope && isJson && features.openEnvelope?.(envelope, body)) || { data: body };
  const flaw = decoded.flaw ?? (isOk(reply) && !opened.saysFailure ? (reply.flaw ?? opened.flaw) : undefined);
  if (isOk(reply) && !flaw && !opened.saysFailure) return { reply, body, data: opened.data };

  const code = textAt(body, errorFields.code);
  const { uncertainCodes } = errorFields;
  // The lost part of a reply may have held such a code. With a key, the status alone tells as much.
  const isCutOff = !reply.bytes || (typeof body === 'string' && /^\s*\{/.test(body));
  const evidence = {
    status,
    isUnreadable: !!flaw,
    saysSuccess: !!opened.saysSuccess,
    isProviders: errorFields.code === undefined ? !!isJson : code !== undefined,
    isStored: hasFlag(reply, idempotency?.replayHeader),
    isRunning: !!keyed && (code === undefined ? status === 409 : code === idempotency?.inProgressCode),
    hasUncertainCode: !!uncertainCodes && (code === undefined ? isCutOff && !keyed : uncertainCodes.includes(code)),
  };
  const isPassing =
    evidence.isRunning || status === 408 || status === 429 || (status >= 500 ? status !== 501 : isOk(reply) && !!flaw);
  const wouldRepeat = reply.isTooLarge || (evidence.isStored && !isOk(reply));
  return { error: apiError(call, reply, body, code, flaw), evidence, passing: isPassing && !wouldRepeat };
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
