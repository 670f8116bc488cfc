import type { WireReply } from '../contracts/request-state.js';
import type { ReplyHeaders } from '../contracts/types.js';

export type ResponseBody = ConstructorParameters<typeof Response>[0];

const BODILESS = new Set([204, 205, 304]);
// These describe bytes or a connection other than the ones we send.
const TRANSPORT_HEADERS = new Set(['content-length', 'transfer-encoding', 'connection', 'keep-alive']);

export function wireReply(status: number, body: WireReply['body'], contentType?: string): WireReply {
  if (body === null || BODILESS.has(status)) return { status, headers: {}, body: null };
  return { status, headers: contentType ? { 'content-type': contentType } : {}, body };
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

export async function fromResponse(response: Response): Promise<WireReply> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  const reply = copyHeaders(response.headers, wireReply(response.status, bytes.length > 0 ? bytes : null));
  // A response that was fetched has been decompressed, but still says that it is compressed.
  if (response.url) delete reply.headers['content-encoding'];
  return reply;
}

export function toResponse(reply: WireReply, extraHeaders: Record<string, string>): Response {
  // Spreading two objects takes V8 several times as long.
  const headers = Object.assign({}, reply.headers, extraHeaders);
  const response = new Response(reply.body as ResponseBody, { status: reply.status, headers });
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
