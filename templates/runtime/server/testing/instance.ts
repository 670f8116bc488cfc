// One server process of a fleet. Each run of a write is logged in Redis, which stands for its effect.
import { serve } from '@hono/node-server';
import { createClient } from 'redis';
import { createRedisStore, createServer } from '../../../../generated/inopay/server.js';
import { anyone } from './requests.js';

const { name, url, prefix, freezeAfter = Number.POSITIVE_INFINITY } = JSON.parse(process.argv[2]);
const client = await createClient({ url }).connect();
let runs = 0;

// Leases are long, so that a loaded machine cannot pass for a crash, and are shortened just before the real one.
const shared = createRedisStore({ sendCommand: (command) => client.sendCommand(command), prefix, timeoutMs: 120_000 });
const claims = [];
let leaseMs = 600_000;
const store = {
  ...shared,
  claim(claim) {
    claims.push(claim);
    return shared.claim({ ...claim, leaseMs });
  },
};
process.on('message', async () => {
  leaseMs = 1000;
  await Promise.all(claims.map((claim) => shared.renew({ ...claim, leaseMs })));
  process.send('shortened');
});

const app = createServer({
  authenticate: anyone,
  rateLimits: false,
  store,
  idempotency: { leaseMs, waitMs: 200 },
  handlers: {
    async createOrder({ idempotency: { key, attempt } }) {
      await client.rPush(`${prefix}runs:${key}`, `${name} ${attempt}`);
      // These writes have taken effect, and are still in flight when the process is killed.
      if (++runs > freezeAfter) {
        process.send('frozen');
        await new Promise(() => {});
      }
      return { status: 201, body: { id: `ord_${name}_${crypto.randomUUID()}`, status: 'routed' } };
    },
  },
});

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => process.send(port));
process.on('disconnect', () => process.exit());
