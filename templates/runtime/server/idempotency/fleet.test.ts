import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeWithRedis } from '../testing/redis.js';
import { ORDER, post } from '../testing/requests.js';

const WRITES = 100;
const DUPLICATES = 10;
const FINISHED_BY_VICTIM = 10;

async function startInstance(settings) {
  const child = fork(new URL('../testing/instance.ts', import.meta.url), [JSON.stringify(settings)], {
    execArgv: ['--import', 'tsx'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [port] = await Promise.race([once(child, 'message'), once(child, 'exit').then(() => [])]);
  if (!port) throw new Error(`The ${settings.name} did not start`);
  return { child, url: `http://127.0.0.1:${port}/v1/orders` };
}

function messageFrom(child, wanted) {
  return new Promise((resolve) => child.on('message', (message) => message === wanted && resolve(message)));
}

/** As a client would: it retries with the same key, and goes to another instance when its own has gone. */
async function createOrder(key, url, otherUrl) {
  const [status, order] = await fetch(url, post(ORDER, { 'idempotency-key': key }))
    .then(async (response) => [response.status, await response.json()])
    .catch(() => []);
  if (status === 201) return order.id;
  expect([409, undefined]).toContain(status);
  await sleep(100);
  return createOrder(key, status ? url : otherUrl, otherUrl);
}

describeWithRedis('two processes that share a Redis', (redis) => {
  test('run no completed write twice when one is killed among 1,000 duplicated requests', async () => {
    const { url, prefix, client } = redis;
    const [victim, survivor] = await Promise.all([
      startInstance({ name: 'victim', url, prefix, freezeAfter: FINISHED_BY_VICTIM }),
      startInstance({ name: 'survivor', url, prefix }),
    ]);
    const records = async () => Promise.all((await client.keys(`${prefix}key:*`)).map((key) => client.hGetAll(key)));

    // Most duplicates race across both. Every fifth write goes to the victim alone, so that it surely gets midway.
    const keys = Array.from({ length: WRITES }, () => crypto.randomUUID());
    const frozen = messageFrom(victim.child, 'frozen');
    const answers = keys.map((key, write) =>
      Promise.all(
        Array.from({ length: DUPLICATES }, (_, copy) =>
          createOrder(key, (write % 5 === 0 || (write + copy) % 2 ? victim : survivor).url, survivor.url),
        ),
      ),
    );
    await frozen;
    await vi.waitFor(
      async () =>
        expect((await records()).filter(({ reply }) => reply?.includes('ord_victim'))).toHaveLength(FINISHED_BY_VICTIM),
      { timeout: 120_000 },
    );
    victim.child.send('shorten leases');
    await messageFrom(victim.child, 'shortened');
    victim.child.kill('SIGKILL');

    const histories = [];
    for (const [write, ids] of (await Promise.all(answers)).entries()) {
      expect(new Set(ids).size).toBe(1);
      const runs = await client.lRange(`${prefix}runs:${keys[write]}`, 0, -1);
      histories.push(`${runs.join(', ')}; answered by ${ids[0].split('_')[1]}`);
    }
    const count = (history) => histories.filter((each) => each === history).length;
    const finishedByVictim = count('victim 1; answered by victim');
    const cutOffAfterItsEffect = count('victim 1, survivor 2; answered by survivor');
    const ranOnSurvivorAlone = count('survivor 1; answered by survivor') + count('survivor 2; answered by survivor');
    expect(finishedByVictim).toBe(FINISHED_BY_VICTIM);
    expect(cutOffAfterItsEffect).toBeGreaterThan(0);
    expect(finishedByVictim + cutOffAfterItsEffect + ranOnSurvivorAlone).toBe(WRITES);
  });
});
