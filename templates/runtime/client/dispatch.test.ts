import { describe, expect, test } from 'vitest';
import { ANY_JSON, stubbedFixture } from './testing/documents.js';
import { cutOff, dropped, failureOf, json, onFakeClock, redirect, refused, stalled, typed } from './testing/replies.js';
import { ORDER, stubClient, TRANSFER } from './testing/stub.js';

const created = json({ id: 'ord_1' }, 201);
const keysOf = (sent) => sent.map(({ headers }) => headers['idempotency-key']);

const LOST_REPLIES = [
  ['a dropped connection', dropped],
  ['a stall', stalled],
  ['a 500', json({}, 500)],
  ['a 503 with Retry-After', json({}, 503, { 'retry-after': '1' })],
  ["a proxy's 504", typed('text/html', '<h1>Timeout</h1>', 504)],
  ['a 408', json({}, 408)],
  ['a 200 that breaks off', cutOff()],
  ['a 200 with half its JSON', json('{"id":')],
  ['an empty 200', json('')],
  ['a 200 with HTML', typed('text/html', '<p>Hello</p>')],
];

describe('waits between attempts', () => {
  async function timesOf(answer, options) {
    const times = [];
    const timed = () => {
      times.push(performance.now());
      return answer.clone();
    };
    const { client } = stubClient('inopay', timed, { retryDelayMs: undefined, ...options });
    const error = await onFakeClock(() => failureOf(client.listSgiPartners()));
    return { error, waits: times.slice(1).map((time, at) => time - times[at]) };
  }

  test('double up to a ceiling, with jitter', async () => {
    const { waits } = await timesOf(json({}, 503), { maxRetries: 20 });
    expect(waits).toHaveLength(20);
    waits.forEach((wait, at) => {
      const backoff = [500, 1000, 2000, 4000][at] ?? 8000;
      expect(wait).toBeGreaterThanOrEqual(backoff / 2);
      expect(wait).toBeLessThanOrEqual(backoff);
    });
    expect(new Set(waits.slice(4)).size).toBeGreaterThan(1);
  });

  test.each([
    ['seconds', { 'retry-after': '7' }, 7000],
    ['a date', { 'retry-after': 'Tue, 15 Jan 2030 09:30:10 GMT' }, 9600],
    [
      "a date by the server's clock",
      { 'retry-after': 'Tue, 15 Jan 2030 08:00:09 GMT', date: 'Tue, 15 Jan 2030 08:00:00 GMT' },
      9000,
    ],
    ['a past date', { 'retry-after': 'Tue, 15 Jan 2030 08:00:00 GMT' }, 250],
    ['nonsense', { 'retry-after': '-5' }, 250],
  ])('obey Retry-After as %s', async (_, headers, least) => {
    const { waits } = await timesOf(json({}, 429, headers), { maxRetries: 1 });
    expect(waits[0]).toBeGreaterThanOrEqual(least);
    expect(waits[0]).toBeLessThanOrEqual(least + 250);
  });

  test('end the call when Retry-After is past the cap', async () => {
    const { error, waits } = await timesOf(json({}, 429, { 'retry-after': '61' }));
    expect([error.name, error.retryAfterMs, waits]).toEqual(['ApiError', 61_000, []]);
  });

  test.each([400, 401, 403, 404, 422, 501])('do not follow a %i', async (status) => {
    expect((await timesOf(json({}, status))).waits).toEqual([]);
  });
});

describe('a write with a key', () => {
  test.each([...LOST_REPLIES, ['a reply of "still running"', json({ code: 'idempotency_in_progress' }, 409)]])(
    'is sent again after %s, with the same key and bytes',
    async (_, fault) => {
      const { client, sent } = stubClient('inopay', [fault, created]);
      const body = { ...ORDER };
      const order = await onFakeClock(() => {
        const call = client.createOrder({ body });
        body.qty = 999;
        return call;
      });
      expect(order).toEqual({ id: 'ord_1' });
      expect(keysOf(sent)).toEqual([expect.stringMatching(/^[\da-f-]{36}$/), keysOf(sent)[0]]);
      expect(sent.map((request) => request.body)).toEqual(Array(2).fill(JSON.stringify(ORDER)));
    },
  );

  test("has a new key for each call, or the caller's", async () => {
    const { client, sent } = stubClient('inopay', created);
    await client.createOrder({ body: ORDER }, { idempotencyKey: 'mine-1' });
    await client.createOrder({ body: ORDER, headers: { 'Idempotency-Key': 'mine-2' } });
    await client.createOrder({ body: ORDER });
    await client.createOrder({ body: ORDER });
    expect(keysOf(sent).slice(0, 2)).toEqual(['mine-1', 'mine-2']);
    expect(new Set(keysOf(sent)).size).toBe(4);
  });

  test.each([
    ['more lost replies', dropped],
    ['a closed port', refused],
    ['a 429', json({}, 429)],
    ['a 401', json({}, 401)],
    ['a 422', json({ code: 'validation_error' }, 422)],
  ])('is unknown when a lost reply is followed by %s', async (_, next) => {
    const { client, sent } = stubClient('inopay', [dropped, next]);
    const error = await failureOf(client.createOrder({ body: ORDER }));
    expect(error).toMatchObject({ name: 'OutcomeUnknownError', idempotencyKey: keysOf(sent)[0] });
    expect(error.message).toContain(`idempotencyKey "${keysOf(sent)[0]}"`);
  });

  test('is unknown when the credential fails after a lost reply', async () => {
    const tokens = ['fake-token'];
    const { client } = stubClient('inopay', dropped, { auth: { oauth: () => tokens.pop() } });
    const error = await failureOf(client.createOrder({ body: ORDER }));
    expect([error.name, error.cause.name]).toEqual(['OutcomeUnknownError', 'InvalidRequestError']);
  });

  test('has failed when the refusal is the stored reply to the lost attempt', async () => {
    const stored = json({ ok: false, error: { code: 'not_found' } }, 404, { 'idempotent-replayed': 'true' });
    const { client } = stubClient('baynoy', [dropped, stored]);
    expect((await failureOf(client.createRefund({ body: { paymentId: 'pay_1' } }))).name).toBe('ApiError');
  });

  test.each([
    ['a closed port', refused, 'OutcomeUnknownError'],
    ['a 401', json({}, 401), 'OutcomeUnknownError'],
    ['a 429', json({}, 429), 'OutcomeUnknownError'],
    ['a changed body', json({ code: 'idempotency_key_reused' }, 409), 'OutcomeUnknownError'],
    ['a refusal of the order itself', json({ code: 'validation_error' }, 422), 'ApiError'],
  ])('that is resumed is settled only by a word on the write: %s', async (_, next, name) => {
    const { client } = stubClient('inopay', [dropped, next], { maxRetries: 0 });
    const { idempotencyKey } = await failureOf(client.createOrder({ body: ORDER }));
    expect((await failureOf(client.createOrder({ body: ORDER }, { idempotencyKey }))).name).toBe(name);
    expect((await failureOf(client.createOrder({ body: ORDER }))).name).not.toBe('OutcomeUnknownError');
  });

  test('at an undeclared endpoint is sent again only under a key that the caller gave', async () => {
    const { client, sent } = stubClient('inopay', dropped);
    await failureOf(client.request('POST', '/transfers', { body: {} }));
    expect(sent).toHaveLength(1);
    await failureOf(client.request('POST', '/transfers', { body: {} }, { idempotencyKey: 'mine' }));
    expect(keysOf(sent).slice(1)).toEqual(['mine', 'mine', 'mine']);
  });
});

describe('a write with no key', () => {
  test.each(LOST_REPLIES)('is never sent again after %s', async (_, fault) => {
    const { client, sent } = stubClient('cake', [fault, json({})]);
    const error = await onFakeClock(() => failureOf(client.sweepPayout()));
    expect(error).toMatchObject({ name: 'OutcomeUnknownError', advice: expect.stringContaining('listPayouts') });
    expect(sent).toHaveLength(1);
  });

  test.each([
    ['a closed port', refused, 'NetworkError'],
    ['a 429', json({}, 429), 'ApiError'],
  ])('is sent again after %s, which proves that it had no effect', async (_, fault, name) => {
    const { client, sent } = stubClient('cake', fault);
    expect((await failureOf(client.sweepPayout())).name).toBe(name);
    expect(sent).toHaveLength(3);
  });

  test.each([
    ...['03', '11', '98', '99', '100'].map((status) => [`code ${status}`, json({ success: false, status })]),
    ['an envelope that contradicts itself', json({ success: true, status: '10' })],
    ['no envelope', json({})],
    ['a refusal that breaks off', cutOff(400)],
    ['a refusal with half its JSON', json('{"success":false,"status":"9', 400)],
  ])('is unknown when Paylony answers with %s', async (_, answer) => {
    const { client, sent } = stubClient('paylony', answer, { lookup: false });
    expect((await failureOf(client.createTransfer({ body: TRANSFER }))).name).toBe('OutcomeUnknownError');
    expect(sent).toHaveLength(1);
  });

  test('refuses an idempotency key, which would promise a safety that is not there', async () => {
    const { client, sent } = stubClient('cake', json({}));
    expect((await failureOf(client.sweepPayout({}, { idempotencyKey: 'mine' }))).name).toBe('InvalidRequestError');
    expect(sent).toEqual([]);
  });

  test('may be a GET, while a POST may be a read', async () => {
    const connect = await stubbedFixture({
      paths: {
        '/pay': { get: { operationId: 'pay', 'x-safe-retry': { strategy: 'never' }, responses: ANY_JSON } },
        '/quote': { post: { operationId: 'quote', 'x-safe-retry': { strategy: 'repeat' }, responses: ANY_JSON } },
      },
    });
    for (const fault of [dropped, redirect('/pay')]) {
      const { client, sent } = connect(fault);
      expect([(await failureOf(client.pay())).name, sent.length]).toEqual(['OutcomeUnknownError', 1]);
    }
    const { client, sent } = connect(dropped);
    expect([(await failureOf(client.quote())).name, sent.length]).toEqual(['NetworkError', 3]);
  });
});

describe('timeouts and aborts', () => {
  test('the timeout covers the body, and ends the request', async () => {
    const endless = () => typed('application/json', new ReadableStream());
    const { client, sent } = stubClient('cake', endless, { maxRetries: 0 });
    const error = await onFakeClock(() => failureOf(client.getXmrPrice({}, { timeoutMs: 250 })));
    expect(error).toMatchObject({ name: 'TimeoutError', status: 200, message: expect.stringContaining('250 ms') });
    expect(sent[0].signal.aborted).toBe(true);
  });

  test('a signal that is already aborted sends nothing', async () => {
    const { client, sent } = stubClient('cake', json({}));
    const error = await failureOf(client.sweepPayout({}, { signal: AbortSignal.abort('closing') }));
    expect([error.name, error.cause, sent]).toEqual(['AbortError', 'closing', []]);
  });

  test.each([
    ['a read in flight', 'AbortError', stalled, (client, options) => client.listSgiPartners({}, options)],
    ['a write in flight', 'OutcomeUnknownError', stalled, undefined],
    ['the wait after a lost reply', 'OutcomeUnknownError', dropped, undefined],
    ['the wait after a 429', 'AbortError', json({}, 429), undefined],
  ])('an abort during %s is an %s', async (_, name, answer, read) => {
    const { client, sent } = stubClient('inopay', answer, { retryDelayMs: 5000 });
    const controller = new AbortController();
    const options = { signal: controller.signal };
    const error = await onFakeClock(() => {
      setTimeout(() => controller.abort(), 100);
      return failureOf(read?.(client, options) ?? client.createOrder({ body: ORDER }, options));
    });
    expect([error.name, sent.length]).toEqual([name, 1]);
  });
});
