import { concat } from '../values/bytes.js';
import { type RawWebhook, WebhookVerificationError } from './types.js';

export interface Delivery {
  rawBody: Uint8Array;
  headers: Headers;
  /** Known only for a `Request`. */
  url: string | undefined;
}

const NEEDS_RAW_BYTES =
  'A signature covers the exact bytes sent, so verifyWebhook needs them before any body parser runs. ' +
  "Pass the unread Request. In Express, register this route above app.use(express.json()), with express.raw({ type: '*/*' }) or as createWebhookHandler(...).express.";

export async function readDelivery(source: Request | RawWebhook, maxBytes: number): Promise<Delivery> {
  if (typeof source?.headers !== 'object' || source.headers === null) {
    throw new TypeError(
      `Expected a Request or { body, headers }, not a body that is already parsed. ${NEEDS_RAW_BYTES}`,
    );
  }
  const rawBody = 'bodyUsed' in source ? await readStream(source, maxBytes) : toBytes(source.body);
  if (rawBody.length > maxBytes) throw new WebhookVerificationError('too_large', `The body is over ${maxBytes} bytes`);
  return { rawBody, headers: toHeaders(source.headers), url: 'bodyUsed' in source ? source.url : undefined };
}

export function requiredHeader(headers: Headers, name: string): string {
  const value = headers.get(name);
  if (!value) throw new WebhookVerificationError('missing_proof', `The delivery has no ${name} header`);
  return value;
}

/** Stops one chunk past the limit. */
async function readStream(request: Request, maxBytes: number): Promise<Uint8Array> {
  if (request.bodyUsed) throw new TypeError(`The body has already been read or parsed. ${NEEDS_RAW_BYTES}`);
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  while (reader && length <= maxBytes) {
    const { done, value } = await reader.read();
    if (done) break;
    chunks.push(value);
    length += value.length;
  }
  reader?.releaseLock();
  return concat(chunks);
}

function toBytes(body: unknown): Uint8Array {
  if (typeof body === 'string') return new TextEncoder().encode(body);
  // A copy, so that the bytes cannot change between the check and their use.
  if (ArrayBuffer.isView(body)) return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice();
  if (body instanceof ArrayBuffer) return new Uint8Array(body).slice();
  throw new TypeError(`The body is ${body === undefined ? 'missing' : 'already parsed'}. ${NEEDS_RAW_BYTES}`);
}

function toHeaders(given: RawWebhook['headers']): Headers {
  if (typeof given.get === 'function') return given as Headers;
  const headers = new Headers();
  for (const [name, values] of Object.entries(given as Record<string, string | string[] | undefined>)) {
    try {
      for (const value of [values ?? []].flat()) headers.append(name, value);
    } catch {
      // HTTP/2 pseudo-headers and the like prove nothing, and the error would repeat their value.
    }
  }
  return headers;
}
