import { parseJson } from '../../templates/runtime/values/json.js';
import type { Handler } from '../run/target.js';
import type { RawRequest } from './draft.js';
import type { Exchange } from './read-reply.js';

const MAX_REPLY_BYTES = 32 * 1024 * 1024;

/** The request got no whole reply. The message says why, and holds nothing that was sent. */
export class NoReply extends Error {
  override readonly name = 'NoReply';
}

export type Reply = Pick<Exchange, 'status' | 'headers' | 'text' | 'json'>;

/** Sends one request and reads all of its reply. Redirects are not followed: they could carry a credential elsewhere. */
export async function transmit(fetch: Handler, { url, ...init }: RawRequest, timeoutMs: number): Promise<Reply> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      reject(new NoReply(`no reply within ${timeoutMs / 1000} s`));
      controller.abort();
    }, timeoutMs);
  });
  try {
    const request = new Request(url, { ...init, redirect: 'manual', signal: controller.signal });
    return await Promise.race([fetch(request).then(readReply), timeout]);
  } catch (error) {
    if (error instanceof NoReply) throw error;
    const cause = (error as { cause?: { code?: string; message?: string } }).cause;
    throw new NoReply(`the connection failed (${cause?.code ?? cause?.message ?? (error as Error).name})`, {
      cause: error,
    });
  } finally {
    clearTimeout(timer);
  }
}

async function readReply({ status, headers, body }: Response): Promise<Reply> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new NoReply(`the reply is longer than ${MAX_REPLY_BYTES / 1024 / 1024} MiB`);
    chunks.push(chunk);
  }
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
