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

async function readStream({ request, connection }: Exchange, limit: number): Promise<Uint8Array> {
  const incoming = connection?.incoming;
  const wasRead = request.bodyUsed || incoming?.readableDidRead;
  // Cancelling the stream past the limit could close the socket before the refusal is sent.
  const bytes = await readUpTo(request.bodyUsed ? undefined : request.body, limit).catch(throwCutShort);
  if (!bytes) throw tooLarge(limit);
  if (bytes.length === 0 && wasRead) {
    throw new Error('The request body was read before it reached the server. Mount the server ahead of body parsers.');
  }
  // The stream of a dropped connection may end quietly, with some of the body or none of it.
  const isDropped = incoming
    ? incoming.aborted || (incoming.destroyed && !incoming.readableEnded)
    : request.signal.aborted;
  if (isDropped) throwCutShort();
  return bytes;
}

function tooLarge(limit: number): Refusal {
  return new Refusal('bodyTooLarge', `The body is larger than ${limit} bytes`);
}

function throwCutShort(): never {
  throw new Refusal('malformedBody', 'The body was cut short');
}
