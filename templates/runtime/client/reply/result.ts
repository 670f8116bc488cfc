import type { Call } from '../contracts/call.js';
import type { RawReply, Success } from '../contracts/stages.js';
import type { Reply } from '../contracts/types.js';
import { hasFlag } from '../support/headers.js';
import { rateLimitOf, requestIdOf } from './facts.js';

export function toResponse({ status, headers, bytes, stream }: RawReply): Response {
  // A browser reports a redirect that it did not follow as status 0, which no new Response can have.
  if (status < 200 || status > 599) return Response.error();
  const body = stream instanceof ReadableStream && status !== 204 ? stream : bytes?.length ? bytes : null;
  return new Response(body as never, { status, headers });
}

export function toReply<Data>(
  call: Call,
  { reply, body, recovered = false, replayed }: Success,
  data: Data,
): Reply<Data> {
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
    replayed: replayed ?? hasFlag(reply, idempotency?.replayHeader),
    recovered,
    deprecated: hasFlag(reply, versioning?.deprecatedHeader),
  };
}
