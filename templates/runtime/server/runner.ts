import type { OperationChecks } from '../validation/check.js';
import { byteStream, isStreamable } from '../values/streams.js';
import type { OperationDefinition } from './contracts/definition.js';
import { Refusal } from './contracts/refusal.js';
import type { Exchange, Report, WireReply } from './contracts/request-state.js';
import type { AnyReply, Awaitable, CommonOptions, FallbackInput, Principal } from './contracts/types.js';
import type { Outcome } from './idempotency/idempotency.js';
import type { ErrorWriter } from './reply/error-reply.js';
import { createReplyWriter } from './reply/reply.js';
import { fromResponse, withWholeBody } from './reply/wire.js';

// An API may give these any status, even 200.
const TRANSIENT_KINDS = new Set<Refusal['reason']>(['internal', 'unavailable', 'notImplemented', 'rateLimited']);

export type Handler = (input: FallbackInput) => Awaitable<AnyReply>;

export interface RunnerServices {
  options: CommonOptions<Principal>;
  now: () => number;
  report: Report;
  writeError: ErrorWriter;
}

/** Runs an operation's handler, or the fallback, and makes a reply of whatever it does. */
export function createRunner(
  operation: OperationDefinition,
  checks: OperationChecks | undefined,
  handler: Handler | undefined,
  { options: { fallback, validateReplies }, now, report, writeError }: RunnerServices,
): ((input: FallbackInput, exchange: Exchange) => Promise<Outcome>) | undefined {
  const answer = handler ?? fallback;
  if (!answer) return undefined;
  const writeReply = createReplyWriter(operation, validateReplies ? checks : undefined, now);
  const mayStream = Object.values(operation.responses).some(
    ({ success, contents = {} }) => success && Object.values(contents).some((kind) => isStreamable({ kind })),
  );
  // The status has been sent by then, so all that the caller can be given is a broken connection.
  const reporting = (reply: WireReply, stream: ReadableStream<Uint8Array>, exchange: Exchange): WireReply => ({
    ...reply,
    stream: byteStream(stream, undefined, (error) => {
      report(error, exchange);
      return new Error('The reply was cut short');
    }),
  });

  return async (input, exchange) => {
    let result: AnyReply | Response;
    try {
      result = await answer(input);
    } catch (error) {
      const reply = writeError(error, exchange);
      // Any other throw may have come after the commit, so its 500 is stored like a success.
      const retryable = error instanceof Refusal && (TRANSIENT_KINDS.has(error.reason) || isTransient(reply.status));
      return { reply, retryable };
    }
    // The handler has finished. If its reply cannot be sent, running it again would repeat the write.
    const retryable = isTransient(result?.status);
    try {
      let reply = handler
        ? writeReply(result as AnyReply, exchange)
        : await fromResponse(result as Response, mayStream && !input.idempotency);
      if (reply.stream)
        reply = input.idempotency ? await withWholeBody(reply) : reporting(reply, reply.stream, exchange);
      return { reply, retryable };
    } catch (error) {
      return { reply: writeError(error, exchange), retryable };
    }
  };
}

/** Statuses that clients retry, with the same key. */
function isTransient(status: number): boolean {
  return status >= 500 || status === 429 || status === 408;
}
