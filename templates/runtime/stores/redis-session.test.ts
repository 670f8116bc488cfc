import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { describeWithRedis } from '../server/testing/redis.js';
import { gate } from '../server/testing/requests.js';
import { createRedisStore } from './redis-store.js';

const HOUR = 3_600_000;
const claimBy = (holder, id) => ({ id, fingerprint: 'same', holder, leaseMs: HOUR, ttlMs: HOUR });

describeWithRedis('a Redis that is slow or full', (redis) => {
  /** A client that holds back commands, or their answers, during an outage. */
  function queueing(holds) {
    let outage = null;
    const pending = [];
    const send = async (command) => {
      const waiting = outage?.opened;
      if (holds === 'commands') await waiting;
      const answer = await redis.client.sendCommand(command);
      await waiting;
      return answer;
    };
    const sendCommand = (command) => pending[pending.push(send(command)) - 1];
    const store = createRedisStore({ sendCommand, prefix: redis.prefix, timeoutMs: 500 });
    const duringOutage = async (work) => {
      await store.count('warm-up', HOUR);
      outage = gate();
      const results = await Promise.allSettled(work());
      await sleep(5);
      outage.open();
      outage = null;
      await Promise.all(pending);
      return results.map(({ status }) => status);
    };
    return { store, duringOutage };
  }

  test('counts that were given up on never land', async () => {
    const { store, duringOutage } = queueing('commands');
    expect(await duringOutage(() => [1, 2, 3].map(() => store.count('caller', HOUR)))).toEqual(
      Array(3).fill('rejected'),
    );
    expect((await store.count('caller', HOUR)).count).toBe(1);
  });

  test.for(['commands', 'answers'])('a claim that was given up on is no attempt, with %s held back', async (holds) => {
    const { store, duringOutage } = queueing(holds);
    expect(await duringOutage(() => [store.claim(claimBy('first', holds))])).toEqual(['rejected']);
    expect(await store.claim(claimBy('second', holds))).toEqual({ state: 'claimed', attempt: 1 });
  });

  test("ioredis's error does not carry the stored reply", async () => {
    const client = new Redis(redis.url);
    onTestFinished(() => client.disconnect());
    const store = createRedisStore({ sendCommand: (command) => client.call(...command), prefix: redis.prefix });
    await client.set(`${redis.prefix}key:broken`, 'no hash');
    const reply = { status: 201, headers: {}, body: '{"secret":"whsec_fake"}' };
    const error = await store.complete(claimBy('first', 'broken'), reply).catch((thrown) => thrown);
    expect(error.message).toContain('WRONGTYPE');
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain('whsec_fake');
  });
});
