import { createServer as createBaynoy } from '@paycontracts/apis/baynoy/server';
import { createMemoryStore, createServer, Refusal } from '@paycontracts/apis/inopay/server';
import { afterEach, expect, test, vi } from 'vitest';
import { anyone, gate, ORDER, post, REFUND, statusAndBody, statusOf } from '../testing/requests.js';

const KEY = '6c4b0b6e-1c2a-4d09-9b3a-7d1f4e5a6c2d';
const DAY = 86_400_000;

function inopay(options = {}) {
  let orders = 0;
  const createOrder = vi.fn(async () => ({ status: 201, body: { id: `ord_${++orders}`, status: 'routed' } }));
  const onError = vi.fn();
  const app = createServer({ authenticate: anyone, onError, handlers: { createOrder }, ...options });
  const send = (body = ORDER, headers = {}) =>
    app.request('/v1/orders', post(body, { 'idempotency-key': KEY, ...headers }));
  return { app, createOrder, onError, send };
}

const order = (id) => [201, { id, status: 'routed' }];
const refusal = (status, code) => [status, expect.objectContaining({ code })];

afterEach(() => vi.useRealTimers());

test('a replay gives the first reply for 24 hours, with fresh rate limit headers', async () => {
  let time = 0;
  const { send } = inopay({ now: () => time });
  await send();
  expect((await send()).headers.get('x-ratelimit-remaining')).toBe('998');
  time = DAY - 1;
  expect(await statusAndBody(send())).toEqual(order('ord_1'));
  time = DAY;
  expect(await statusAndBody(send())).toEqual(order('ord_2'));
});

test('keys are separate for each principal', async () => {
  const { send } = inopay();
  await send();
  expect(await statusAndBody(send(ORDER, { authorization: 'Bearer other-fake-key' }))).toEqual(order('ord_2'));
});

test('a replay needs the credential and the scope again', async () => {
  const scopes = ['orders:write'];
  const { send } = inopay({ authenticate: () => ({ id: 'client', scopes }) });
  await send();
  scopes.pop();
  expect(await statusOf(send())).toBe(403);
});

test('the same key with another body or on another path is refused', async () => {
  const { app, send, createOrder } = inopay({ fallback: () => Response.json({}) });
  await send();
  expect(await statusAndBody(send({ ...ORDER, qty: 11 }))).toEqual(refusal(409, 'idempotency_key_reused'));
  const elsewhere = app.request('/v1/kyc/attestations', post(ORDER, { 'idempotency-key': KEY }));
  expect(await statusAndBody(elsewhere)).toEqual(refusal(409, 'idempotency_key_reused'));
  expect(createOrder).toHaveBeenCalledOnce();
});

test('Baynoy compares bytes, so the same JSON with other spacing is another request', async () => {
  const app = createBaynoy({ authenticate: anyone, handlers: { createRefund: () => ({ status: 201, body: {} }) } });
  const send = (body) => statusOf(app.request('/api/v1/refunds', post(body, { 'idempotency-key': KEY })));
  const compact = JSON.stringify(REFUND);
  expect([await send(compact), await send(compact), await send(JSON.stringify(REFUND, null, 1))]).toEqual([
    201, 201, 409,
  ]);
});

test('the same JSON with other spacing, key order or escapes is the same request, and one more digit is not', async () => {
  const { send } = inopay();
  await send();
  const rewritten = JSON.stringify(Object.fromEntries(Object.entries(ORDER).reverse()), null, 2);
  expect(await statusAndBody(send(rewritten.replace('buy', '\\u0062uy')))).toEqual(order('ord_1'));

  const other = inopay();
  const priced = (digits) => JSON.stringify(ORDER).replace('1250000', digits);
  expect(await statusOf(other.send(priced('9007199254740992')))).toBe(201);
  expect(await statusOf(other.send(priced('9007199254740993')))).toBe(409);
});

test('Inopay refuses a write without a key, and an invalid request does not use its key up', async () => {
  const { app, send } = inopay();
  expect(await statusAndBody(app.request('/v1/orders', post(ORDER)))).toEqual(refusal(400, 'idempotency_key_missing'));
  expect(await statusOf(send({ ...ORDER, qty: 0 }))).toBe(422);
  expect(await statusAndBody(send())).toEqual(order('ord_1'));
});

test("Baynoy's key is optional, checked when sent, and marks a replay", async () => {
  const createRefund = vi.fn(() => ({ status: 201, body: { id: 'rfnd_1' } }));
  const app = createBaynoy({ authenticate: anyone, handlers: { createRefund } });
  const outcomes = [];
  for (const key of [undefined, undefined, KEY, KEY, '', 'short']) {
    const response = await app.request(
      '/api/v1/refunds',
      post(REFUND, key === undefined ? {} : { 'idempotency-key': key }),
    );
    outcomes.push(`${response.status} ${response.headers.get('idempotent-replayed')}`);
  }
  expect(outcomes).toEqual(['201 null', '201 null', '201 null', '201 true', '400 null', '400 null']);
  expect(createRefund).toHaveBeenCalledTimes(3);
});

test('fifty concurrent requests run the handler once and all get its reply', async () => {
  const { send, createOrder } = inopay({ idempotency: { waitMs: 120_000 } });
  createOrder.mockImplementation(async () => {
    await new Promise((resolve) => setTimeout(resolve, 30));
    return { status: 201, body: { id: 'ord_1', status: 'routed' } };
  });
  const replies = await Promise.all(Array.from({ length: 50 }, () => statusAndBody(send())));
  expect(replies).toEqual(Array(50).fill(order('ord_1')));
  expect(createOrder).toHaveBeenCalledOnce();
});

test.each([
  [new Refusal('unavailable', 'Try later'), 503],
  [new Refusal('rateLimited', 'Slow down'), 429],
])('after %s the same key runs again, as a second attempt', async (error, status) => {
  const { send, createOrder } = inopay();
  createOrder.mockRejectedValueOnce(error);
  expect(await statusOf(send())).toBe(status);
  expect(await statusAndBody(send())).toEqual(order('ord_1'));
  expect(createOrder.mock.calls.map(([input]) => input.idempotency)).toEqual([
    { key: KEY, attempt: 1 },
    { key: KEY, attempt: 2 },
  ]);
});

test("a handler's own refusal is replayed", async () => {
  const { send, createOrder } = inopay();
  createOrder.mockRejectedValueOnce(new Refusal('notFound', 'No such partner'));
  expect(await statusAndBody(send())).toEqual(await statusAndBody(send()));
  expect(createOrder).toHaveBeenCalledOnce();
});

test('a write that finished is not run again because its reply was invalid', async () => {
  const { send, createOrder } = inopay({ validateReplies: true });
  createOrder.mockResolvedValueOnce({ status: 201, body: {} });
  expect([await statusOf(send()), await statusOf(send())]).toEqual([500, 500]);
  expect(createOrder).toHaveBeenCalledOnce();
});

/** Two instances on one store and a fake clock, the first of them in the middle of a write. */
async function midWrite(storeOfFirst = (store) => store) {
  vi.useFakeTimers();
  const store = createMemoryStore();
  const idempotency = { waitMs: 0 };
  const [first, second] = [inopay({ store: storeOfFirst(store), idempotency }), inopay({ store, idempotency })];
  const [started, finished] = [gate(), gate()];
  first.createOrder.mockImplementation(async () => {
    started.open();
    await finished.opened;
    return { status: 201, body: { id: 'ord_slow', status: 'routed' } };
  });
  const pending = first.send();
  await started.opened;
  const finish = () => {
    finished.open();
    return statusAndBody(pending);
  };
  return { first, second, finish };
}

const away = () => Promise.reject(new Error('The store is away'));

test('a slow but living holder keeps its key', async () => {
  const { second, finish } = await midWrite();
  await vi.advanceTimersByTimeAsync(600_000);
  expect(await statusAndBody(second.send())).toEqual(refusal(409, 'idempotency_in_progress'));
  await finish();
  expect(await statusAndBody(second.send())).toEqual(order('ord_slow'));
  expect(vi.getTimerCount()).toBe(0);
});

test('a jump of the clock does not make a process run its own write again', async () => {
  const { first } = await midWrite();
  vi.setSystemTime(Date.now() + 2 * DAY);
  expect(await statusOf(first.send())).toBe(409);
});

test('a holder that has gone silent blocks its key for one lease', async () => {
  const { second } = await midWrite((store) => ({ ...store, renew: away }));
  await vi.advanceTimersByTimeAsync(29_999);
  expect(await statusOf(second.send())).toBe(409);
  await vi.advanceTimersByTimeAsync(1);
  expect(await statusAndBody(second.send())).toEqual(order('ord_1'));
  expect(second.createOrder.mock.calls[0][0].idempotency.attempt).toBe(2);
});

test('a reply that cannot be stored is still sent, and is stored when the store is back', async () => {
  const { second, finish } = await midWrite((store) => ({
    ...store,
    complete: vi.fn(store.complete).mockImplementationOnce(away).mockImplementationOnce(away),
  }));
  expect(await finish()).toEqual(order('ord_slow'));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(await statusAndBody(second.send())).toEqual(order('ord_slow'));
  expect(second.createOrder).not.toHaveBeenCalled();
});

test('a full store refuses a new write and still replays an old one', async () => {
  const { send, onError } = inopay({ store: createMemoryStore({ maxEntries: 1 }) });
  await send();
  expect(await statusOf(send(ORDER, { 'idempotency-key': crypto.randomUUID() }))).toBe(503);
  expect(onError.mock.calls[0][0].message).toMatch('The memory store is full');
  expect(await statusAndBody(send())).toEqual(order('ord_1'));
});
