/** The stages of a call, top to bottom: prepare, authorize, transfer, read, decide, and retry or recover. */

import type { Address, Call, Completed, Failure, Intent, Watch } from './contracts/call.js';
import { headerRecord } from './contracts/errors.js';
import type { Success } from './contracts/stages.js';
import type { RequestEvent } from './contracts/types.js';
import { outcomeUnknown } from './recovery/outcome-unknown.js';
import { earlierCalls, noteOutcome } from './recovery/unsettled-keys.js';
import { type Progress, verdictOf } from './recovery/verdict.js';
import { decode } from './reply/decode.js';
import { readOutcome } from './reply/outcome.js';
import { authorize } from './request/credentials.js';
import { prepare } from './request/prepare.js';
import { notify } from './support/hooks.js';
import { masker } from './support/mask.js';
import { abortError, pause, retryDelay, within } from './support/waiting.js';
import { transfer } from './transport/transfer.js';

export async function send(intent: Intent, secrets: string[] = []): Promise<Completed> {
  const call = await prepare(intent);
  call.secrets = secrets;
  return dispatch(call);
}

export async function dispatch(call: Call): Promise<Completed> {
  const success = (await (call.journaled?.(deliver) ?? deliver(call))) as Success;
  if (!success.recovered && !success.replayed) call.context.options.validate?.response(call, success);
  return Object.assign(success, { call });
}

/** Sends a call until it has an outcome. Every way out of a write that is in doubt passes through here. */
async function deliver(call: Call, progress: Progress = {}): Promise<Success> {
  const watch = call.context.api.features.watchWrite?.(call);
  let success: Success | undefined;
  let inDoubt = false;
  try {
    success = await attemptUntilSettled(call, progress, watch);
  } catch (error) {
    const { mayHaveHappened, reason } =
      progress.verdict ?? verdictOf({ neverLeft: true }, progress.earlier ?? earlierCalls(call));
    if (!(mayHaveHappened && call.operation.writes)) throw watch?.explain(error) ?? error;
    success = await watch?.recover();
    inDoubt = !success;
    if (!success) throw outcomeUnknown(call, error, { reason, reference: watch?.reference });
  } finally {
    watch?.end(success, inDoubt);
    noteOutcome(call, inDoubt);
  }
  return success;
}

async function attemptUntilSettled(call: Call, progress: Progress, watch: Watch | undefined): Promise<Success> {
  const { writes, resend } = call.operation;
  let retries = 0;
  let hasRenewed = false;
  for (let attempt = 1; ; attempt++) {
    const target = await within(call, authorize(call));
    if (call.options.signal?.aborted) throw abortError(call);
    watch?.sending();
    // Should anything throw from here on, the request may have left.
    progress.verdict = verdictOf({}, 'nothing');
    const outcome = await attemptOnce(call, target, attempt);
    if (!('error' in outcome)) return outcome;

    const { error, evidence, passing } = outcome;
    progress.verdict = verdictOf(evidence, progress.earlier ?? earlierCalls(call));
    if (progress.verdict.isNewDoubt) progress.earlier = 'anAttempt';
    if (call.upload || (writes && progress.verdict.mayHaveHappened && !resend)) throw error;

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
  const startedAt = performance.now();
  const reply = await (call.context.api.features.transferStream?.(call, target) ?? transfer(call, target));
  if ('error' in reply) {
    const { error } = reply;
    notify(call, 'onNoReply', () => ({ ...event({}, undefined), error, durationMs: performance.now() - startedAt }));
    return reply;
  }

  call.reply = reply;
  const decoded = decode(call, reply);
  notify(call, 'onResponse', () => ({
    ...event(headerRecord(reply.headers), decoded.body, sensitive?.response),
    status: reply.status,
    durationMs: reply.readAt - reply.sentAt,
  }));
  call.context.api.features.warnOfOldVersion?.(call, reply);
  return readOutcome(call, reply, decoded);
}
