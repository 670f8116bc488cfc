import { type Address, type Call, limit, type RawReply } from '../contracts/call.js';
import { AbortError, type ClientError, callError, NetworkError, TimeoutError } from '../contracts/errors.js';
import { masker } from '../support/mask.js';

const MAX_REDIRECTS = 5;
// Faults of name look-up, connection and certificate, which all come before the first byte of a request.
const NEVER_SENT = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$|CERT|^UNABLE_TO_VERIFY/;

export interface Failure {
  error: ClientError;
  /** The request may have taken effect. */
  uncertain: boolean;
  /** Another attempt may fare better. */
  passing: boolean;
}

export function abortError({ name, options }: Call): AbortError {
  return callError(AbortError, name, 'aborted', { cause: options.signal?.reason });
}

/** Waits for some work, but no longer than the time limit and the caller's signal allow, even if the work ignores both. */
export function within<Value>(
  call: Call,
  work: Promise<Value>,
  timeoutMs?: number,
  onTimeout?: () => Value | Promise<Value>,
): Promise<Value> {
  const { signal } = call.options;
  if (!signal && !onTimeout) return work;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let abort: () => void;
  return new Promise<Value>((resolve, reject) => {
    abort = () => reject(abortError(call));
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    if (onTimeout) timer = setTimeout(() => resolve(onTimeout()), timeoutMs);
    work.then(resolve, reject);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  });
}

/** Waits for a credential, which may come from a vault that hangs. */
export function awaitCredential<Value>(call: Call, work: Promise<Value>): Promise<Value> {
  const timeoutMs = limit(call, 'timeoutMs');
  return within(call, work, timeoutMs, () =>
    Promise.reject(callError(TimeoutError, call.name, `no credential within ${timeoutMs} ms`)),
  );
}

export function pause(call: Call, delayMs: number): Promise<void> {
  return within(call, new Promise<void>(() => {}), delayMs, () => {});
}

/** One attempt on the wire: the request, any redirects of a read, and the whole body. */
export async function exchange(call: Call, target: Address): Promise<RawReply | Failure> {
  const controller = new AbortController();
  const timeoutMs = limit(call, 'timeoutMs');
  const sentAt = performance.now();
  let status: number | undefined;
  const transfer = async (): Promise<RawReply> => {
    const response = await follow(call, target, controller.signal);
    status = response.status;
    const buffer = await response.arrayBuffer().catch(() => undefined);
    const bytes = buffer && new Uint8Array(buffer);
    return { status, headers: response.headers, bytes, sentAt, readAt: performance.now() };
  };
  const giveUp = (error: ClientError): Failure => {
    controller.abort();
    return { error, uncertain: true, passing: error instanceof TimeoutError };
  };
  try {
    return await within<RawReply | Failure>(call, transfer(), timeoutMs, () =>
      giveUp(callError(TimeoutError, call.name, `no complete reply within ${timeoutMs} ms`, { status })),
    );
  } catch (error) {
    return call.options.signal?.aborted ? giveUp(abortError(call)) : networkFailure(call, error);
  }
}

/** `fetch` would repeat a write at the new address, and carry any credential but `Authorization` to another origin. */
async function follow(call: Call, { url, headers, holdsKey }: Address, signal: AbortSignal): Promise<Response> {
  const { method, writes } = call.operation;
  const custom = call.context.options.fetch;
  for (let hops = 0; ; hops++) {
    const init = { method, headers, body: call.body as string, signal, redirect: 'manual' } as const;
    // Either argument says it all, so a `fetch` of `(request)` and one of `(url, init)` both work.
    const response = await (custom
      ? custom(Object.assign(new Request(url, init), { toString: () => url }), init)
      : fetch(url, init));
    const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get('location');
    if (!location || writes || !/^(GET|HEAD)$/.test(method) || hops === MAX_REDIRECTS) return response;
    const next = new URL(location, url);
    const leaves = next.origin !== new URL(url).origin;
    if ((leaves && holdsKey?.(next)) || !/^https?:$/.test(next.protocol)) return response;
    response.body?.cancel().catch(() => {});
    if (leaves) headers = { accept: headers.accept as string };
    url = next.href;
  }
}

function networkFailure(call: Call, thrown: unknown): Failure {
  type Fault = { message?: string; code?: string; cause?: Fault } | undefined;
  const fault = (thrown as Fault)?.cause ?? (thrown as Fault);
  const code = fault?.code;
  // The original is not kept: some libraries put the URL or the headers in it.
  const reason = masker(call)(String(fault?.message || code || fault));
  const cause = Object.assign(new Error(reason), { code });
  const error = callError(NetworkError, call.name, `the connection failed (${reason})`, { cause });
  return { error, uncertain: !NEVER_SENT.test(String(code)), passing: true };
}
