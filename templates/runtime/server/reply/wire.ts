import { concat, NO_BYTES } from '../../values/bytes.js';
import { iterate } from '../../values/streams.js';
import type { WireReply } from '../contracts/request-state.js';
import type { ReplyHeaders } from '../contracts/types.js';

export type ResponseBody = ConstructorParameters<typeof Response>[0];

const BODILESS = new Set([204, 205, 304]);
// These describe bytes or a connection other than the ones we send.
const TRANSPORT_HEADERS = new Set(['content-length', 'transfer-encoding', 'connection', 'keep-alive']);
const DECODED_BY_FETCH = new Set(['gzip', 'x-gzip', 'deflate', 'br']);
const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd];
const MAX_STORED_STREAM_BYTES = 2 ** 24;

export function wireReply(
  status: number,
  body: WireReply['body'] | ReadableStream<Uint8Array>,
  contentType?: string,
): WireReply {
  const headers = contentType && body !== null && !BODILESS.has(status) ? { 'content-type': contentType } : {};
  const isWhole = typeof body === 'string' || body === null || body instanceof Uint8Array;
  const reply = (isWhole ? { status, headers, body } : { status, headers, body: null, stream: body }) as WireReply;
  return BODILESS.has(status) ? withoutBody(reply) : reply;
}

/** Throws for a name or value that no header can hold, such as one with a line break. */
export function addHeaders(reply: WireReply, headers: ReplyHeaders | undefined): WireReply {
  if (!headers) return reply;
  const checked = new Headers();
  for (const [name, value] of Object.entries(headers)) {
    if (value === undefined) continue;
    for (const item of [value].flat()) {
      // Headers allows control characters that Node then refuses, and its own error would repeat the value.
      if (/[^\t\x20-\x7e\x80-\xff]/.test(String(item))) {
        throw new TypeError(`The reply header ${name} has a character that no header can hold`);
      }
      checked.append(name, String(item));
    }
  }
  return copyHeaders(checked, reply);
}

function copyHeaders(headers: Headers, reply: WireReply): WireReply {
  headers.forEach((value, name) => {
    if (name === 'set-cookie') reply.cookies = [...(reply.cookies ?? []), value];
    else if (!TRANSPORT_HEADERS.has(name)) reply.headers[name] = value;
  });
  return reply;
}

/** `mayStream` leaves a success that is not JSON to arrive in its own time. */
export async function fromResponse(response: Response, mayStream = false): Promise<WireReply> {
  const { status, headers, body } = response;
  const codings = (headers.get('content-encoding') ?? '').toLowerCase().split(/\s*,\s*/);
  const streams =
    mayStream &&
    response.ok &&
    !codings.includes('zstd') &&
    !/[/+]json\s*(?:;|$)/i.test(headers.get('content-type') ?? '');
  const bytes = streams ? NO_BYTES : new Uint8Array(await response.arrayBuffer());
  const reply = copyHeaders(headers, wireReply(status, streams ? body : bytes.length > 0 ? bytes : null));
  if (response.url && wasDecoded(codings, bytes)) delete reply.headers['content-encoding'];
  return reply;
}

/** A response that was fetched still says that it is compressed, whether or not fetch knew how to undo that. */
function wasDecoded(codings: string[], bytes: Uint8Array): boolean {
  // Only some versions of fetch know zstd, so the bytes must tell.
  const hasNoZstd = codings.at(-1) === 'zstd' && !ZSTD_MAGIC.every((byte, at) => bytes[at] === byte);
  return codings.every((coding) => DECODED_BY_FETCH.has(coding) || (coding === 'zstd' && hasNoZstd));
}

export function withoutBody({ stream, ...reply }: WireReply): WireReply {
  stream?.cancel().catch(() => {});
  return { ...reply, body: null };
}

/** Reads a streamed reply whole, so that it can be stored. */
export async function withWholeBody({ stream, ...reply }: WireReply): Promise<WireReply> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream ? iterate(stream) : []) {
    size += chunk.length;
    if (size > MAX_STORED_STREAM_BYTES)
      throw new RangeError('A stream of more than 16 MiB cannot be stored for its key');
    chunks.push(chunk);
  }
  return { ...reply, body: concat(chunks) };
}

export function toResponse(reply: WireReply, extraHeaders: Record<string, string>): Response {
  // Spreading two objects takes V8 several times as long.
  const headers = Object.assign({}, reply.headers, extraHeaders);
  const response = new Response((reply.stream ?? reply.body) as ResponseBody, { status: reply.status, headers });
  if (reply.cookies) for (const cookie of reply.cookies) response.headers.append('set-cookie', cookie);
  return response;
}

/** Gives the `Date` header, which is written afresh only once a second. */
export function createHttpClock(now: () => number): () => string {
  let second = Number.NaN;
  let text = '';
  return () => {
    const time = Math.floor(now() / 1000);
    if (time !== second) [second, text] = [time, new Date(time * 1000).toUTCString()];
    return text;
  };
}
