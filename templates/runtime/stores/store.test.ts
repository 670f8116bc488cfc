import { once } from 'node:events';
import { type AddressInfo, connect, createServer as createTcpServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from '@paycontracts/apis/inopay/server';
import { Redis } from 'ioredis';
import { createClient } from 'redis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { describeWithRedis } from '../server/testing/redis.js';
import { anyone, get, ORDER, post, statusAndBody, statusOf } from '../server/testing/requests.js';
import { createMemoryStore } from './memory-store.js';
import { createRedisStore } from './redis-store.js';

const HOUR = 3_600_000;
const REPLY = { status: 201, headers: { 'content-type': 'application/json' }, body: '{"id":"é"}' };

const newClaim = (fields = {}) => ({
  id: crypto.randomUUID(),
  fingerprint: 'same',
  holder: 'first',
  leaseMs: HOUR,
  ttlMs: HOUR,
  ...fields,
});
const by = (holder, claim) => ({ ...claim, holder, leaseMs: HOUR, ttlMs: HOUR });

/** Times are either a few milliseconds, and waited out, or an hour, so no test depends on the machine's speed. */
function behavesAsAStore(create) {
  test('gives a key to one of fifty claims', async () => {
    const [store, claim] = [create(), newClaim()];
    const results = await Promise.all(Array.from({ length: 50 }, (_, index) => store.claim(by(`h${index}`, claim))));
    expect(results.filter(({ state }) => state !== 'running')).toEqual([{ state: 'claimed', attempt: 1 }]);
  });

  test('takes a claim that the client sent twice as one', async () => {
    const [store, claim] = [create(), newClaim()];
    await store.claim(claim);
    expect(await store.claim(claim)).toEqual({ state: 'claimed', attempt: 1 });
  });

  test.each([REPLY.body, '', null, new Uint8Array([0, 137, 255])])('replays the body %j', async (body) => {
    const [store, claim] = [create(), newClaim()];
    await store.claim(claim);
    await store.complete(claim, { ...REPLY, body });
    await store.release(claim);
    expect(await store.claim(by('second', claim))).toEqual({ state: 'done', reply: { ...REPLY, body } });
  });

  test('refuses another request under the key while running, released and done', async () => {
    const [store, claim] = [create(), newClaim()];
    for (const step of ['claim', 'release', 'complete']) {
      await store[step](claim, REPLY);
      expect(await store.claim({ ...by('second', claim), fingerprint: 'other' })).toEqual({ state: 'mismatch' });
    }
  });

  test('frees a released key, but only for its holder', async () => {
    const [store, claim] = [create(), newClaim()];
    await store.claim(claim);
    await store.release(by('stranger', claim));
    expect(await store.claim(by('second', claim))).toEqual({ state: 'running' });
    await store.release(claim);
    await store.renew(claim);
    expect(await store.claim(by('second', claim))).toEqual({ state: 'claimed', attempt: 2 });
  });

  test("passes a crashed holder's key on, and keeps the first reply that arrives", async () => {
    const [store, claim] = [create(), newClaim({ leaseMs: 5 })];
    await store.claim(claim);
    await sleep(20);
    expect(await store.claim(by('second', claim))).toEqual({ state: 'claimed', attempt: 2 });
    await store.release(claim);
    expect(await store.claim(by('third', claim))).toEqual({ state: 'running' });
    await store.complete(claim, REPLY);
    await store.complete(by('second', claim), { ...REPLY, body: 'later' });
    expect(await store.claim(by('third', claim))).toEqual({ state: 'done', reply: REPLY });
  });

  test('keeps a renewed lease', async () => {
    const [store, claim] = [create(), newClaim({ leaseMs: 5 })];
    await store.claim(claim);
    await store.renew({ ...claim, leaseMs: HOUR });
    await sleep(20);
    expect(await store.claim(by('second', claim))).toEqual({ state: 'running' });
  });

  test('forgets a reply after its time', async () => {
    const [store, claim] = [create(), newClaim()];
    await store.claim(claim);
    await store.complete({ ...claim, ttlMs: 5 }, REPLY);
    await sleep(20);
    expect(await store.claim({ ...claim, fingerprint: 'other' })).toEqual({ state: 'claimed', attempt: 1 });
  });

  test('counts each id in a window of its own', async () => {
    const [store, id, brief] = [create(), crypto.randomUUID(), crypto.randomUUID()];
    const windows = await Promise.all([1, 2, 3].map(() => store.count(id, HOUR)));
    expect(windows.map(({ count }) => count).sort()).toEqual([1, 2, 3]);
    expect(windows.every(({ resetInMs }) => resetInMs > HOUR / 2 && resetInMs <= HOUR)).toBe(true);
    await store.count(brief, 5);
    await sleep(20);
    expect((await store.count(brief, 5)).count).toBe(1);
  });
}

describe('the memory store', () => {
  behavesAsAStore(createMemoryStore);

  test.each([{ maxEntries: 1 }, { maxBytes: 10 }])('at %j refuses new keys until one expires', (limits) => {
    let time = 0;
    const [store, claim] = [createMemoryStore({ ...limits, now: () => time }), newClaim()];
    store.claim(claim);
    store.complete(claim, REPLY);
    expect(() => store.claim(newClaim())).toThrow('The memory store is full');
    expect(store.claim(claim)).toEqual({ state: 'done', reply: REPLY });
    time = HOUR;
    expect(store.claim(newClaim())).toEqual({ state: 'claimed', attempt: 1 });
  });

  test('holds a bounded number of counters', () => {
    const store = createMemoryStore({ maxEntries: 2 });
    expect(['a', 'b', 'c', 'b', 'a'].map((id) => store.count(id, HOUR).count)).toEqual([1, 1, 1, 2, 1]);
  });
});

describeWithRedis('the Redis store', (redis) => {
  const withNodeRedis = (prefix = redis.prefix) =>
    createRedisStore({ sendCommand: (command) => redis.client.sendCommand(command), prefix, timeoutMs: HOUR });
  const KEYED = { 'idempotency-key': '6c4b0b6e-1c2a-4d09-9b3a-7d1f4e5a6c2d' };
  const created = { status: 201, body: { id: 'ord_1', status: 'routed' } };

  describe('through node-redis', () => behavesAsAStore(withNodeRedis));

  describe('through ioredis', () => {
    let client: Redis;
    beforeAll(() => {
      client = new Redis(redis.url);
    });
    afterAll(() => client.disconnect());
    behavesAsAStore(() =>
      createRedisStore({ sendCommand: (command) => client.call(...command), prefix: redis.prefix, timeoutMs: HOUR }),
    );
  });

  // Records outlive a deploy. If this test has to change, the format's version has to change with it.
  describe('format 1', () => {
    // Both digests were made with sha256sum.
    const key = 'key:ef2a0385722e23fe8b1f91b8b59c5f372320873dfa3179cee0264105b82376e1';
    const record = {
      v: '1',
      fingerprint: '946c3cc5141b61c31005a608f8b2bd02ebeaca3f18db20b50b1845b1bfdc3daa',
      attempt: '1',
      reply: String.raw`{"status":201,"headers":{"content-type":"application/json"},"text":"{\"id\":\"ord_1\",\"status\":\"routed\"}"}`,
    };
    const send = (prefix, createOrder) =>
      createServer({
        authenticate: anyone,
        store: withNodeRedis(prefix),
        onError() {},
        handlers: { createOrder },
      }).request('/v1/orders', post(ORDER, KEYED));

    test('is what is written, with no credential or key in it, and it expires', async () => {
      const prefix = `${redis.prefix}written:`;
      await send(prefix, () => created);
      expect((await redis.client.keys(`${prefix}*`)).sort()).toEqual([
        prefix + key,
        expect.stringMatching(/:rate:[0-9a-f]{64}$/),
      ]);
      expect({ ...(await redis.client.hGetAll(prefix + key)) }).toEqual(record);
      expect(await redis.client.ttl(prefix + key)).toBeGreaterThan(86_000);
    });

    test('is read, while a later format refuses the write', async () => {
      const [prefix, handler] = [`${redis.prefix}read:`, vi.fn()];
      await redis.client.hSet(prefix + key, record);
      expect(await statusAndBody(send(prefix, handler))).toEqual([201, created.body]);
      await redis.client.hSet(prefix + key, 'v', '2');
      expect(await statusOf(send(prefix, handler))).toBe(503);
      expect(handler).not.toHaveBeenCalled();
    });
  });

  test('when Redis stops answering, keyed writes are refused and reads go on', async () => {
    const target = new URL(redis.url);
    const sockets = [];
    const relay = createTcpServer((socket) => {
      const upstream = connect(Number(target.port || 6379), target.hostname.replace(/[[\]]/g, ''));
      sockets.push(socket, upstream);
      socket.pipe(upstream).pipe(socket);
    }).listen(0, '127.0.0.1');
    await once(relay, 'listening');
    const url = Object.assign(new URL(redis.url), { host: `127.0.0.1:${(relay.address() as AddressInfo).port}` }).href;
    const client = await createClient({ url })
      .on('error', () => {})
      .connect();
    onTestFinished(() => {
      client.destroy();
      for (const socket of sockets) socket.destroy();
      relay.close();
    });
    for (const socket of sockets) socket.unpipe();

    const [createOrder, onError] = [vi.fn(), vi.fn()];
    const app = createServer({
      authenticate: anyone,
      onError,
      store: createRedisStore({ sendCommand: (command) => client.sendCommand(command), timeoutMs: 20 }),
      handlers: { createOrder, listOrders: () => ({ status: 200, body: [] }) },
    });
    const refused = await app.request('/v1/orders', post(ORDER, KEYED));
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
    expect(createOrder).not.toHaveBeenCalled();
    expect(onError.mock.calls[0][0].message).toBe('Redis did not answer within 20 ms');
    expect(await statusOf(app.request('/v1/orders', get()))).toBe(200);
  });
});
