import assert from 'node:assert/strict';
import autocannon from 'autocannon';
import type { Measure } from './rounds.js';

const CONNECTIONS = 32;
const WARM_UP_SECONDS = 3;
const TURN_SECONDS = 0.5;

export interface Load {
  url: string;
  method?: 'POST';
  headers: Record<string, string>;
  body?: string;
  /** A header that gets a new value in each request. */
  uniqueHeader?: string;
}

export interface Reply {
  status: number;
  text: string;
}

export async function sendOnce({ url, uniqueHeader, headers, ...init }: Load): Promise<Reply> {
  const unique = uniqueHeader && { [uniqueHeader]: crypto.randomUUID() };
  const response = await fetch(url, { ...init, headers: { ...headers, ...unique } });
  return { status: response.status, text: await response.text() };
}

/** On loopback the sender of a reply pays for waking its reader, which in a virtual machine can cost as much as the request. */
async function withoutSleeping<Result>(work: PromiseLike<Result>): Promise<Result> {
  let pending: NodeJS.Immediate | undefined;
  const spin = (): void => {
    pending = setImmediate(spin);
  };
  spin();
  try {
    return await work;
  } finally {
    clearImmediate(pending);
  }
}

/** Requests a second. It throws unless every reply has the status and the body of `expected`. */
export async function applyLoad({ uniqueHeader, ...load }: Load, expected: Reply, seconds: number): Promise<number> {
  const withUnique = (request: autocannon.Request): autocannon.Request => ({
    ...request,
    headers: { ...request.headers, [uniqueHeader as string]: crypto.randomUUID() },
  });
  const { errors, mismatches, statusCodeStats, requests, duration } = await withoutSleeping(
    autocannon({
      ...load,
      ...(uniqueHeader && { requests: [{ setupRequest: withUnique }] }),
      connections: CONNECTIONS,
      duration: seconds,
      // A run ends on a sample, so a coarse one would make it overshoot.
      sampleInt: 100,
      verifyBody: (body) => body === expected.text,
    }),
  );
  const found = { errors, mismatches, statuses: Object.keys(statusCodeStats ?? {}) };
  assert.deepEqual(found, { errors: 0, mismatches: 0, statuses: [String(expected.status)] });
  return requests.total / duration;
}

/** Warms a server up. The result measures its requests a second. */
export async function warmUp(load: Load, expected: Reply): Promise<Measure> {
  await applyLoad(load, expected, WARM_UP_SECONDS);
  return () => applyLoad(load, expected, TURN_SECONDS);
}
