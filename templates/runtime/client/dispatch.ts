import { type Address, type Call, type Intent, limit } from './contracts/call.js';
import { ApiError, ClientError, callError, headerRecord, OutcomeUnknownError } from './contracts/errors.js';
import type { RequestEvent } from './contracts/types.js';
import type { Watch } from './recovery/lookup.js';
import { decode, hasFlag, judge, type Success } from './reply/reply.js';
import { authorize } from './request/credentials.js';
import { prepare } from './request/prepare.js';
import { notify } from './support/hooks.js';
import { masker } from './support/mask.js';
import { abortError, exchange, type Failure, pause, within } from './transport/transfer.js';

const MAX_UNSETTLED_KEYS = 100_000;

export interface Completed extends Success {
  call: Call;
}

/** What is known of a call across its attempts. */
interface Progress {
  /** An attempt of a write may have taken effect, and nothing since has settled it. */
  inDoubt: boolean;
  watch: Watch | undefined;
}

export async function send(intent: Intent, secrets: string[] = []): Promise<Completed> {
  const call = await prepare(intent);
  call.secrets = secrets;
  return dispatch(call);
}

/** Sends a call until it has an outcome. Every way out of a write that is in doubt passes through here. */
export async function dispatch(call: Call): Promise<Completed> {
  const { api, options, unsettledKeys } = call.context;
  const key = call.idempotencyKey;
  const progress: Progress = { inDoubt: false, watch: api.features.watchWrite?.(call) };
  let success: Success | undefined;
  try {
    success = await attemptUntilSettled(call, progress);
  } catch (error) {
    progress.inDoubt ||= unsettledKeys.has(key) && !refusesTheWriteItself(call, error);
    if (!progress.inDoubt) throw progress.watch?.explain(error) ?? error;
    success = await progress.watch?.recover();
    if (!success) throw outcomeUnknown(call, error, progress.watch?.reference);
  } finally {
    progress.watch?.end(success, progress.inDoubt);
    if (success || !progress.inDoubt) unsettledKeys.delete(key);
    else if (key && unsettledKeys.size < MAX_UNSETTLED_KEYS) unsettledKeys.add(key);
  }
  if (!success.recovered) options.validate?.response(call, success);
  return Object.assign(success, { call });
}

/** A refusal of the caller, the key or the pace says nothing of an earlier call with the same key. */
function refusesTheWriteItself({ name }: Call, error: unknown): boolean {
  return error instanceof ApiError && error.operation === name && ![401, 403, 409, 429].includes(error.status);
}

async function attemptUntilSettled(call: Call, progress: Progress): Promise<Success> {
  const { writes, resend } = call.operation;
  let retries = 0;
  let hasRenewed = false;
  for (let attempt = 1; ; attempt++) {
    const target = await within(call, authorize(call));
    if (call.options.signal?.aborted) throw abortError(call);
    progress.watch?.sending();
    const wasInDoubt = progress.inDoubt;
    progress.inDoubt = !!writes;
    const outcome = await attemptOnce(call, target, attempt);
    if (!('error' in outcome)) return outcome;

    const { error, uncertain, passing } = outcome;
    // A refusal speaks for this attempt alone, unless it is the stored reply to the earlier one.
    const isStored = !!call.reply && hasFlag(call.reply, call.context.api.idempotency?.replayHeader);
    progress.inDoubt = !!writes && (uncertain || (wasInDoubt && !isStored));
    if (progress.inDoubt && !resend) throw error;

    const renews = error.status === 401 && !hasRenewed && target.forgetToken;
    if (renews) {
      hasRenewed = true;
      renews();
    }
    const delayMs = renews ? 0 : passing ? retryDelay(call, retries++, error) : undefined;
    if (delayMs === undefined) throw error;
    notify(call, 'onRetry', () => ({ operation: call.name, attempt, delayMs, error }));
    await pause(call, delayMs);
  }
}

/** How long to wait before one more try, or nothing when there is to be none. */
export function retryDelay(call: Call, retriesSoFar: number, error?: unknown): number | undefined {
  const longest = limit(call, 'maxRetryDelayMs');
  const asked = (error instanceof ApiError && error.retryAfterMs) || 0;
  if (retriesSoFar >= limit(call, 'maxRetries') || asked > longest) return undefined;
  const backoff = limit(call, 'retryDelayMs') * 2 ** Math.min(retriesSoFar, 4);
  // The jitter is added to Retry-After too, so that callers who were refused together do not return together.
  return Math.round(Math.min(longest, Math.max(asked, backoff / 2) + (Math.random() * backoff) / 2));
}

async function attemptOnce(call: Call, target: Address, attempt: number): Promise<Success | Failure> {
  const { sensitive, method } = call.operation;
  const event = (headers: Record<string, string>, body: unknown, isSecret?: boolean): RequestEvent => {
    const mask = masker(call);
    return {
      operation: call.name,
      method,
      url: mask(target.url),
      attempt,
      headers: mask(headers),
      body: mask(body, isSecret),
    };
  };
  notify(call, 'onRequest', () => event(target.headers, call.input.body, sensitive?.request));
  call.reply = undefined;
  const reply = await exchange(call, target);
  if ('error' in reply) return reply;

  call.reply = reply;
  const decoded = decode(call, reply);
  notify(call, 'onResponse', () => ({
    ...event(headerRecord(reply.headers), decoded.body, sensitive?.response),
    status: reply.status,
    durationMs: reply.readAt - reply.sentAt,
  }));
  call.context.api.features.warnOfOldVersion?.(call, reply);
  return judge(call, reply, decoded);
}

function outcomeUnknown(call: Call, cause: unknown, reference: string | undefined): ClientError {
  const { name, operation, idempotencyKey } = call;
  const advice =
    operation.resend && idempotencyKey
      ? `Call again with the same input and idempotencyKey ${JSON.stringify(idempotencyKey)}; a new key could repeat it.`
      : (operation.advice ?? 'Check with the provider before sending it again.');
  const { name: _, ...facts } = cause instanceof ClientError ? cause : { name };
  const reason = masker(call)(String((cause as Error)?.message).replace(`${name}: `, ''));
  return callError(OutcomeUnknownError, name, `the write may or may not have taken effect: ${reason}. ${advice}`, {
    ...facts,
    operation: name,
    advice,
    idempotencyKey,
    reference,
    cause,
  });
}
