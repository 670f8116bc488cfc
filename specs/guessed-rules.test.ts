// A server that keeps to its reference, though not to our guesses, passes `conform` unless it is run strictly.
import { expect, test } from 'vitest';
import { runConform, saved, serveSandbox } from '../conformance/testing/served.js';

const clampsLimit = (next) => (request) => {
  const url = new URL(request.url);
  if (Number(url.searchParams.get('limit')) > 200) url.searchParams.set('limit', '200');
  return next(new Request(url, request));
};

/** Sends the first body again under a key that has succeeded, so that the sandbox replays its reply. */
function replaysChangedBody(next) {
  const bodies = new Map();
  return async (request) => {
    if (!request.headers.has('Idempotency-Key')) return next(request);
    const key = request.headers.get('Idempotency-Key');
    const body = bodies.get(key) ?? (await request.text());
    const headers = [...request.headers].filter(([name]) => name !== 'content-length');
    const response = await next(new Request(request.url, { method: request.method, headers, body }));
    if (response.ok) bodies.set(key, body);
    return response;
  };
}

async function conform(api, operation, change, flags = {}) {
  const { url, credentials } = await serveSandbox(api, change);
  return runConform([api], {
    url,
    credentials: saved(credentials),
    operation: [operation],
    allowWrites: true,
    budget: 0,
    ...flags,
  });
}

test.each([
  ['cake-merchant', 'listPaymentRequests', clampsLimit],
  ['inopay', 'listOrders', clampsLimit],
  ['inopay', 'createOrder', replaysChangedBody],
])("%s's %s may differ from our guess", async (api, operation, change) => {
  const { code, output } = await conform(api, operation, change);
  expect(code, output).toBe(0);
  expect(output).toContain('DIFFERS FROM OUR GUESS');
  expect((await conform(api, operation, change, { strict: true })).code).toBe(1);
});

test('Baynoy documents the refusal of a changed body, so a replay there fails', async () => {
  expect((await conform('baynoy', 'createCustomer', replaysChangedBody)).code).toBe(1);
});
