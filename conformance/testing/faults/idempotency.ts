import { createHash, randomUUID } from 'node:crypto';
import { type Call, faultsOf, type Reply, type Wrapper } from '../fault.js';
import { changeStatus, dropHeader, forgive, longerThan, onCall, onStatus } from './wrappers.js';

const KEY = 'idempotency-key';

function freshKey({ headers }: Call): void {
  headers.set(KEY, randomUUID());
}

function editKey(edit: (key: string) => string): Wrapper {
  return onCall(({ headers }) => headers.has(KEY) && headers.set(KEY, edit(headers.get(KEY) ?? '')));
}

/** `handle` gets each request whose key already has a stored success, with the server's answer to it. */
function onReuse(
  handle: (seen: {
    call: Call;
    reply: Reply;
    first: Reply;
    times: number;
    again(): Promise<Reply>;
  }) => Promise<Reply> | Reply,
): Wrapper {
  return (next) => {
    const stored = new Map<string | null, { first: Reply; times: number }>();
    return async (call) => {
      const [key, reply] = [call.headers.get(KEY), await next(call)];
      const known = stored.get(key);
      if (key && !known && reply.status < 300) stored.set(key, { first: reply, times: 0 });
      if (!known || reply.status === 401) return reply;
      known.times++;
      const again = (): Promise<Reply> => {
        freshKey(call);
        return next(call);
      };
      return handle({ call, reply, ...known, again });
    };
  };
}

const createsBehindReplay = onReuse(async ({ reply, again }) => {
  if (reply.status < 300) await again();
  return reply;
});

/** Nothing marks a key as taken until its first reply is stored. */
const hasNoLock: Wrapper = (next) => {
  const running = new Set<string | null>();
  return async (call) => {
    const key = call.headers.get(KEY);
    if (key && running.has(key)) freshKey(call);
    running.add(key);
    await new Promise((resolve) => setTimeout(resolve, 1));
    return next(call).finally(() => running.delete(key));
  };
};

// biome-ignore format: a table reads best with one fault to a row
export const idempotencyFaults = faultsOf('idempotency', [
  ['baynoy', 'createCustomer', 'a replay creates again', onReuse(({ reply, again }) => (reply.status < 300 ? again() : reply))],
  ['baynoy', 'createRefund', 'a replay gives the stored reply but refunds again', createsBehindReplay],
  ['baynoy', 'createProduct', 'another body gets the stored reply', onReuse(({ reply, first }) => (reply.status === 409 ? first : reply))],
  ['baynoy', 'createPaymentLink', 'another body creates again', forgive(409, freshKey)],
  ['baynoy', 'createInvoice', 'a replay is not marked', dropHeader(201, 'idempotent-replayed')],
  ['baynoy', 'createInvoice', 'a first reply is marked as a replay', onStatus(201, ({ headers }) => headers.set('idempotent-replayed', 'true'))],
  ['baynoy', 'createProduct', 'a replay has a new time', onReuse(({ reply }) => {
    if (reply.status === 201) reply.json.data.createdAt = '2030-01-01T00:00:00.000Z';
    return reply;
  })],
  ['baynoy', 'createCustomer', 'a key is forgotten after one replay', onReuse(({ reply, times, again }) => (times > 1 && reply.status < 300 ? again() : reply))],
  ['baynoy', 'createPaymentLink', 'only the first 64 characters of a key count', editKey((key) => (key.length > 255 ? key : key.slice(0, 64)))],
  ['baynoy', 'createCustomer', 'a key that is too long is taken', editKey((key) => (longerThan(255)(key) ? randomUUID() : key))],
  ['baynoy', 'sendInvoice', 'a reused key is a 400', changeStatus(409, 400)],
  ['inopay', 'createOrder', 'a missing key is taken', onCall((call) => call.headers.has(KEY) || freshKey(call))],
  ['inopay', 'createOrder', 'a replay gives the stored reply but orders again', createsBehindReplay],
  ['inopay', 'createOrder', 'two requests at once both create', hasNoLock],
  ['inopay', 'createOrder', 'a reused key is refused but carried out', onReuse(async ({ reply, again }) => {
    if (reply.status === 409) await again();
    return reply;
  })],
  ['inopay', 'createOrder', 'the same body under a new key is taken for a replay', onCall(({ headers, text }) => {
    if (headers.get(KEY)) headers.set(KEY, createHash('sha256').update(text).digest('hex'));
  })],
  ['inopay', 'createAttestation', 'a replay is a 200 instead of the 201', onReuse(({ reply }) => (reply.status === 201 ? { ...reply, status: 200 } : reply)), { also: ['envelope'] }],
  ['inopay', 'createWebhookEndpoint', 'the key is ignored', editKey((key) => key && randomUUID())],
  ['paylony', 'createTransfer', 'a used reference is answered as a success', (next) => async (call) => {
    const reply = await next(call);
    return reply.json?.status === '09' ? { ...reply, status: 200, json: { success: true, status: '00', message: 'ok' } } : reply;
  }],
  ['paylony', 'createTransfer', 'a used reference has the wrong code', onStatus(400, ({ json }) => { if (json.status === '09') json.status = '07'; })],
  ['bbpay', 'createPayment', 'the reference is not stored', onCall(({ json }) => typeof json?.referenceId === 'string' && !longerThan(256)(json.referenceId) && delete json.referenceId)],
  ['cake-merchant', 'createCharge', 'one request creates two charges', (next) => async (call) => {
    const reply = await next(call);
    if (reply.status === 200) await next(call);
    return reply;
  }, { also: ['signatures-limits'] }],
  ['baynoy', 'createRefund', 'a request that differs only in its reason gets the stored reply', onReuse(({ call, reply, first }) =>
    reply.status === 409 && String(call.json.amount) === first.json.data.amount && call.json.paymentId === first.json.data.paymentId ? first : reply)],
  ['baynoy', 'createInvoice', 'the same JSON in other bytes gets the stored reply', onCall((call) => { call.text = call.text.trim(); })],
  ['baynoy', 'createCustomer', 'keys that differ in case are one key', editKey((key) => key.toLowerCase())],
  ['inopay', 'createOrder', 'a refused reuse makes the key forget its reply', (next) => {
    const spoiled = new Set<string | null>();
    return async (call) => {
      const key = call.headers.get(KEY);
      const reply = await next(call);
      if (reply.status === 409) spoiled.add(key);
      if (reply.status !== 201 || !spoiled.has(key)) return reply;
      freshKey(call);
      return next(call);
    };
  }],
]);
