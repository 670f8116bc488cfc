/** Turns the end of a call into what is stored, and back. */
import { hideCardNumbers } from '../../values/card-numbers.js';
import { stringifyJson } from '../../values/json.js';
import { type IsSecret, MASK, mapLeaves, secretNames } from '../../values/mask.js';
import type { Call } from '../contracts/call.js';
import { ApiError, headerRecord } from '../contracts/errors.js';
import type { Success } from '../contracts/stages.js';
import { REFUSED_AT_THE_DOOR } from '../recovery/verdict.js';
import { secretsOf } from '../support/mask.js';
import type { Outcome, StoredRefusal, StoredSuccess } from './entry.js';

const ID_NAME = /(^id|_id|Id|[rR]ef|[rR]eference)$/;

/** A stored result is handed back as the call's own, so unlike a log's mask this one leaves amounts and ids whole. */
export function withoutSecrets<Value>(value: Value, isSecret: IsSecret, known: string[] = [], whole = false): Value {
  const long = known.filter(({ length }) => length >= 8).flatMap((secret) => [secret, secret.replace(/[ -]/g, '')]);
  const leaf = (member: unknown, secret: boolean, name: string): unknown => {
    if (member == null || typeof member === 'boolean') return member;
    if (secret || long.includes(String(member))) return MASK;
    if (typeof member !== 'string') return member;
    const text = long.reduce((rest, each) => rest.replaceAll(each, MASK), member);
    return ID_NAME.test(name) ? text : hideCardNumbers(text, MASK);
  };
  return mapLeaves(value, isSecret, leaf, whole) as Value;
}

export function outcomeOfSuccess(call: Call, { reply, body, data, recovered }: Success): Outcome {
  const isSecret = secretNames(call.context.api.sensitiveNames);
  const known = secretsOf(call);
  const payload = withoutSecrets({ body, data }, isSecret, known, call.operation.sensitive?.response);
  const headers = withoutSecrets(headerRecord(reply.headers), isSecret, known);
  return { state: 'succeeded', success: { status: reply.status, headers, ...payload, recovered } };
}

/** For a call that is known to have had no effect. Its error is masked already. */
export function outcomeOfFailure({ name }: Call, error: unknown): Outcome {
  // A request for a token can be refused too, and that says nothing of the write.
  const isAnswer = error instanceof ApiError && error.operation === name && typeof error.body === 'object';
  if (!isAnswer || REFUSED_AT_THE_DOOR.includes(error.status)) return { state: 'released' };
  const { message, status, code, details, requestId, body } = error;
  const headers = headerRecord(error.headers);
  return { state: 'refused', refusal: { message, status, headers, code, details, requestId, body } };
}

export function replaySuccess({ status, headers, body, data, recovered = false }: StoredSuccess): Success {
  const bytes = new TextEncoder().encode(
    body === undefined ? '' : typeof body === 'string' ? body : stringifyJson(body),
  );
  const reply = { status, headers: new Headers(headers), bytes, sentAt: 0, readAt: 0 };
  return { reply, body, data, recovered, replayed: true };
}

export function replayRefusal({ name }: Call, { message, headers, ...facts }: StoredRefusal): ApiError {
  return Object.assign(new ApiError(message), facts, { operation: name, headers: new Headers(headers) });
}
