import { readUpTo } from '../../values/bytes.js';
import type { Address, Call, Failure } from '../contracts/call.js';
import { type ClientError, callError, TimeoutError } from '../contracts/errors.js';
import type { RawReply } from '../contracts/stages.js';
import { limit } from '../support/settings.js';
import { abortError, within } from '../support/waiting.js';
import { networkFailure } from './network-failure.js';

const MAX_REDIRECTS = 5;

export type Content = Omit<RawReply, 'status' | 'headers' | 'sentAt' | 'readAt'>;
export type ContentReader = (call: Call, response: Response, connection: AbortController) => Promise<Content>;

/** One attempt on the wire: the request, any redirects of a read, and the whole body. */
export async function transfer(
  call: Call,
  target: Address,
  read: ContentReader = readContent,
  wait: typeof within = within,
  sending?: RequestInit,
): Promise<RawReply | Failure> {
  const controller = new AbortController();
  const timeoutMs = limit(call, 'timeoutMs');
  const sentAt = performance.now();
  let status: number | undefined;
  const roundTrip = async (): Promise<RawReply> => {
    const response = await follow(call, target, controller.signal, sending);
    status = response.status;
    const content = await read(call, response, controller).catch(() => ({ bytes: undefined }));
    if (!content.bytes) controller.abort();
    return { status, headers: response.headers, ...content, sentAt, readAt: performance.now() };
  };
  const giveUp = (error: ClientError): Failure => {
    controller.abort();
    return { error, evidence: {}, passing: error instanceof TimeoutError };
  };
  try {
    return await wait<RawReply | Failure>(call, roundTrip(), timeoutMs, () =>
      giveUp(callError(TimeoutError, call.name, `no complete reply within ${timeoutMs} ms`, { status })),
    );
  } catch (error) {
    return call.options.signal?.aborted ? giveUp(abortError(call)) : networkFailure(call, error);
  }
}

export async function readContent(call: Call, { body, headers }: Response): Promise<Content> {
  const most = limit(call, 'maxReplyBytes');
  const bytes = body && Number(headers.get('content-length')) > most ? undefined : await readUpTo(body, most);
  return { bytes, isTooLarge: !bytes };
}

/** `fetch` would repeat a write at the new address, and carry any credential but `Authorization` to another origin. */
async function follow(
  call: Call,
  { url, headers, holdsKey }: Address,
  signal: AbortSignal,
  sending?: RequestInit,
): Promise<Response> {
  const { method, writes } = call.operation;
  const custom = call.context.options.fetch;
  for (let hops = 0; ; hops++) {
    const init = { method, headers, body: call.body as string, signal, redirect: 'manual' as const, ...sending };
    // Either argument says it all, so a `fetch` of `(request)` and one of `(url, init)` both work.
    const response = await (custom
      ? custom(Object.assign(new Request(url, init), { toString: () => url }), init)
      : fetch(url, init));
    const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get('location');
    if (!location || writes || !/^(GET|HEAD)$/.test(method) || hops === MAX_REDIRECTS) return response;
    if (call.context.api.features.isResult?.(call, response.status)) return response;
    const next = new URL(location, url);
    const leaves = next.origin !== new URL(url).origin;
    if ((leaves && holdsKey?.(next)) || !/^https?:$/.test(next.protocol)) return response;
    response.body?.cancel().catch(() => {});
    if (leaves) headers = { accept: headers['accept'] as string };
    url = next.href;
  }
}
