import { request as requestHttp } from 'node:http';
import { request as requestHttps } from 'node:https';
import { parseJson } from '../../templates/runtime/values/json.js';
import type { Handler } from '../run/target.js';
import type { RawRequest } from './draft.js';
import type { Exchange } from './read-reply.js';

const MAX_REPLY_BYTES = 32 * 1024 * 1024;
// A stream of events may never end, so it is read for this long.
const STREAM_MS = 300;
const STREAM_TYPE = /event-stream|ndjson|jsonl|json-seq/i;

/** The request got no whole reply. The message says why, and holds nothing that was sent. */
export class NoReply extends Error {
  override readonly name = 'NoReply';
}

export type Reply = Pick<Exchange, 'status' | 'headers' | 'text' | 'json'>;

interface Answer {
  status: number;
  headers: Headers;
  body: AsyncIterable<Uint8Array> | Uint8Array[];
}

/** Holds what stops a request once it is under way. */
type Stopper = { stop?(): void };

/**
 * Sends one request, to a handler or else over the network, and reads its reply. Redirects are not followed: they
 * could carry a credential elsewhere.
 */
export async function transmit(handler: Handler | undefined, request: RawRequest, timeoutMs: number): Promise<Reply> {
  const stopper: Stopper = {};
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new NoReply(`no reply within ${timeoutMs / 1000} s`)), timeoutMs);
  });
  try {
    const answer = handler ? callHandler(handler, request, stopper) : callNetwork(request, stopper);
    return await Promise.race([answer.then((each) => readReply(each, stopper)), timeout]);
  } catch (error) {
    stopper.stop?.();
    if (error instanceof NoReply) throw error;
    const { code, cause, name } = error as { code?: string; name: string; cause?: { code?: string; message?: string } };
    throw new NoReply(`the connection failed (${code ?? cause?.code ?? cause?.message ?? name})`, { cause: error });
  } finally {
    clearTimeout(timer);
  }
}

async function callHandler(handler: Handler, { url, ...init }: RawRequest, stopper: Stopper): Promise<Answer> {
  const controller = new AbortController();
  stopper.stop = () => controller.abort();
  const { status, headers, body } = await handler(
    new Request(url, { ...init, redirect: 'manual', signal: controller.signal }),
  );
  return { status, headers, body: (body ?? []) as Answer['body'] };
}

/** A run sends some ten thousand requests, and `fetch` takes several times as long over each. */
function callNetwork(request: RawRequest, stopper: Stopper, agent?: false): Promise<Answer> {
  const { url, method, headers, body } = request;
  const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) };
  const options = { method, agent, headers: { accept: '*/*', 'user-agent': 'paycontracts', ...headers, ...length } };
  return new Promise((resolve, reject) => {
    let isSettled = false;
    const sent = (url.startsWith('https:') ? requestHttps : requestHttp)(url, options, (reply) => {
      isSettled = true;
      const pairs = Object.entries(reply.headersDistinct).flatMap(([name, values = []]) =>
        values.map((value): [string, string] => [name, value]),
      );
      resolve({ status: reply.statusCode ?? 0, headers: new Headers(pairs), body: reply });
    });
    stopper.stop = () => {
      isSettled = true;
      sent.destroy();
    };
    sent.on('error', (error: NodeJS.ErrnoException) => {
      // The server may have closed a kept connection just as it was taken up again. That is no fault of this request.
      const wasStale = sent.reusedSocket && !isSettled && ['ECONNRESET', 'EPIPE'].includes(error.code ?? '');
      if (wasStale) resolve(callNetwork(request, stopper, false));
      else reject(error);
    });
    sent.end(body);
  });
}

async function readReply({ status, headers, body }: Answer, stopper: Stopper): Promise<Reply> {
  const chunks: Uint8Array[] = [];
  const read = async (): Promise<void> => {
    let size = 0;
    for await (const chunk of body) {
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) throw new NoReply(`the reply is longer than ${MAX_REPLY_BYTES / 1024 / 1024} MiB`);
      chunks.push(chunk);
    }
  };
  if (STREAM_TYPE.test(headers.get('content-type') ?? '')) {
    const isOpen = await Promise.race([read(), new Promise((resolve) => setTimeout(resolve, STREAM_MS, true))]);
    if (isOpen) stopper.stop?.();
  } else await read();
  const text = new TextDecoder().decode(Buffer.concat(chunks));
  return { status, headers, text, json: jsonOrNothing(text) };
}

export function jsonOrNothing(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
