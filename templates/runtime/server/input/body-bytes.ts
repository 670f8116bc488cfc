import { concat } from '../../values/bytes.js';
import { Refusal } from '../contracts/refusal.js';
import type { Exchange } from '../contracts/request-state.js';
import { isBoundedByNode, takeArrivedBody } from './node-body.js';

/** Reads a request's body, and stops at the first chunk that passes the limit whatever `Content-Length` said. */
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
  const wasRead = request.bodyUsed || connection?.incoming?.readableDidRead;
  const reader = request.bodyUsed ? undefined : request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      size += chunk.value.length;
      // Cancelling the stream could close the socket before the refusal is sent.
      if (size > limit) break;
      chunks.push(chunk.value);
    }
  } catch {
    throwCutShort();
  }
  if (size > limit) throw tooLarge(limit);
  // Taking a lost body for an absent one would turn a partial refund into a full one.
  if (size === 0 && wasRead) {
    throw new Error('The request body was read before it reached the server. Mount the server ahead of body parsers.');
  }
  return concat(chunks);
}

function tooLarge(limit: number): Refusal {
  return new Refusal('bodyTooLarge', `The body is larger than ${limit} bytes`);
}

function throwCutShort(): never {
  throw new Refusal('malformedBody', 'The body was cut short');
}
