/** Webhooks on Node's own requests and responses, as Express and Fastify hand them over. */
import { concat } from '../values/bytes.js';
import type { NodeRequest, NodeResponse } from './handler-types.js';
import type { RawWebhook } from './types.js';

const PARSED_EARLIER =
  'A body parser such as express.json() has read this delivery, and its signature covers the exact bytes. ' +
  'Register the webhook route above app.use(express.json()), ' +
  "or keep the bytes with express.json({ limit: '1mb', verify: keepRawBody }).";

/** For `express.json({ verify: keepRawBody })`, where the parser has to come first. */
export function keepRawBody(request: object, _response: unknown, bytes: Uint8Array): void {
  Object.assign(request, { rawBody: bytes });
}

/** Stops one chunk past the limit. */
export async function readNodeRequest(request: NodeRequest, maxBytes: number): Promise<RawWebhook> {
  const { headers } = request;
  const kept = [request.rawBody, request.body].find((each) => each instanceof Uint8Array || typeof each === 'string');
  if (kept !== undefined) return { headers, body: kept as Uint8Array | string };
  if (request.readableDidRead) throw new TypeError(PARSED_EARLIER);
  const chunks: Uint8Array[] = [];
  let length = 0;
  const stream = request[Symbol.asyncIterator]();
  while (length <= maxBytes) {
    const { done, value } = await stream.next();
    if (done) break;
    chunks.push(value);
    length += value.length;
  }
  // Closing the stream would close the connection before the refusal is sent.
  discard(stream).catch(() => {});
  return { headers, body: concat(chunks) };
}

async function discard(stream: AsyncIterator<unknown>): Promise<void> {
  while (!(await stream.next()).done);
}

/** Sends a standard response, such as `event.reply()`, from Express or `node:http`. */
export async function sendReply(response: NodeResponse, reply: Response): Promise<void> {
  const body = await reply.text();
  const headers: Record<string, string> = {};
  reply.headers.forEach((value, name) => {
    headers[name] = value;
  });
  response.writeHead(reply.status, headers);
  response.end(body);
}
