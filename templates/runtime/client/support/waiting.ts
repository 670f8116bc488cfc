import type { Call } from '../contracts/call.js';
import { AbortError, ApiError, callError, TimeoutError } from '../contracts/errors.js';
import { limit } from './settings.js';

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

/** How long to wait before one more try, or nothing when there is to be none. */
export function retryDelay(call: Call, retriesSoFar: number, error?: unknown): number | undefined {
  const longest = limit(call, 'maxRetryDelayMs');
  const asked = (error instanceof ApiError && error.retryAfterMs) || 0;
  if (retriesSoFar >= limit(call, 'maxRetries') || asked > longest) return undefined;
  const backoff = limit(call, 'retryDelayMs') * 2 ** Math.min(retriesSoFar, 4);
  // The jitter is added to Retry-After too, so that callers who were refused together do not return together.
  return Math.round(Math.min(longest, Math.max(asked, backoff / 2) + (Math.random() * backoff) / 2));
}
