import { readUpTo } from '../../values/bytes.js';
import { Refusal } from '../contracts/refusal.js';
import type { Exchange } from '../contracts/request-state.js';
import { isBoundedByNode, takeArrivedBody } from './node-body.js';

/**
 * Reads a request's body, and stops at the first chunk that passes the limit whatever `Content-Length` said.
 * A body that was lost is an error: taking it for an absent one would turn a partial refund into a full one.
 */
export async function readBytes(exchange: Exchange, limit: number): Promise<Uint8Array> {
  const { request } = exchange;
  const declared = Number(request.headers.get('content-length'));
  if (declared > limit) throw tooLarge(limit);
  const bytes = isBoundedByNode(exchange, limit)
    ? (takeArrivedBody(exchange) ?? new Uint8Array(await request.arrayBuffer().catch(throwCutShort)))
    : await readStream(exchange, limit);
  if (bytes.length > limit) throw tooLarge(limit);
  if (bytes.length < declared) throwCutShort();
  return bytes;
}

async function readStream(exchange: Exchange, limit: number): Promise<Uint8Array> {
  const { request, connection } = exchange;
  const wasRead = request.bodyUsed || connection?.incoming?.readableDidRead;
  // Cancelling the stream past the limit could close the socket before the refusal is sent.
  const bytes = await readUpTo(request.bodyUsed ? undefined : request.body, limit).catch(throwCutShort);
  if (!bytes) throw tooLarge(limit);
  if (bytes.length === 0 && wasRead) throw readTooEarly();
  if (isDropped(exchange)) throwCutShort();
  return bytes;
}

/** The same checks on a body that is handed over as it arrives. */
export function readChunks(exchange: Exchange, limit: number): AsyncIterable<Uint8Array> {
  const { request, connection } = exchange;
  const declared = Number(request.headers.get('content-length'));
  if (declared > limit) throw tooLarge(limit);
  if (request.bodyUsed || connection?.incoming?.readableDidRead) throw readTooEarly();
  return (async function* () {
    // As above, the stream is never cancelled.
    const reader = request.body?.getReader();
    let size = 0;
    for (let chunk = await reader?.read().catch(throwCutShort); chunk?.value; ) {
      size += chunk.value.length;
      if (size > limit) throw tooLarge(limit);
      yield chunk.value;
      chunk = await reader?.read().catch(throwCutShort);
    }
    if (size < declared || isDropped(exchange)) throwCutShort();
  })();
}

/** The stream of a dropped connection may end quietly, with some of the body or none of it. */
function isDropped({ request, connection }: Exchange): boolean {
  const incoming = connection?.incoming;
  return !!(incoming ? incoming.aborted || (incoming.destroyed && !incoming.readableEnded) : request.signal.aborted);
}

function readTooEarly(): Error {
  return new Error('The request body was read before it reached the server. Mount the server ahead of body parsers.');
}

function tooLarge(limit: number): Refusal {
  return new Refusal('bodyTooLarge', `The body is larger than ${limit} bytes`);
}

function throwCutShort(): never {
  throw new Refusal('malformedBody', 'The body was cut short');
}
