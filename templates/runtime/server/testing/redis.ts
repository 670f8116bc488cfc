import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { createClient } from 'redis';
import { afterAll, beforeAll, describe, test } from 'vitest';

const LOOPBACK = new Set(['127.0.0.1', 'localhost', '[::1]']);
const REASON = 'set REDIS_URL or install redis-server';

/**
 * A suite with a Redis: the one at REDIS_URL, or else its own. With neither it is skipped, and in CI it fails.
 * `redis` holds `url`, `client` and a `prefix` for this suite's keys once the tests run.
 */
export function describeWithRedis(name, define) {
  const isAvailable = process.env.REDIS_URL || spawnSync('redis-server', ['--version']).status === 0;
  if (!isAvailable && process.env.CI) {
    test(name, () => {
      throw new Error(`CI must run the Redis tests: ${REASON}`);
    });
    return;
  }
  describe.skipIf(!isAvailable)(isAvailable ? name : `${name} (skipped: ${REASON})`, () => {
    const redis = { url: '', prefix: `paycontracts-test:${crypto.randomUUID()}:`, client: undefined, child: undefined };
    beforeAll(async () => {
      redis.url = process.env.REDIS_URL || (await start(redis));
      if (!LOOPBACK.has(new URL(redis.url).hostname)) throw new Error('REDIS_URL must name a loopback address');
      redis.client = await createClient({ url: redis.url, socket: { reconnectStrategy: false } })
        .on('error', () => {})
        .connect();
    });
    afterAll(async () => {
      try {
        const keys = (await redis.client?.keys(`${redis.prefix}*`)) ?? [];
        if (keys.length > 0) await redis.client.del(keys);
      } finally {
        redis.client?.destroy();
        redis.child?.kill();
      }
    });
    define(redis);
  });
}

async function start(redis, attemptsLeft = 5) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');

  const child = spawn('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--appendonly',
    'no',
  ]);
  redis.child = child;
  let log = '';
  const isReady = await new Promise((resolve) => {
    child.on('exit', () => resolve(false));
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (/ready to accept connections/i.test(log)) resolve(true);
    });
  });
  if (isReady) return `redis://127.0.0.1:${port}`;
  // Another test may have taken the port meanwhile.
  if (attemptsLeft > 1) return start(redis, attemptsLeft - 1);
  throw new Error(`redis-server did not start:\n${log}`);
}
