/** A worker that makes one bbpay withdrawal under a Redis journal, and tells its parent how that ended. */
import { createClient } from '@paycontracts/apis/bbpay';
import { createRedisJournal } from '@paycontracts/apis/bbpay/journal';
import { Redis } from 'ioredis';

const { redisUrl, prefix, baseUrl, body } = JSON.parse(process.argv[2]);
const redis = new Redis(redisUrl);
const journal = createRedisJournal({ sendCommand: (command) => redis.call(...command), prefix, leaseMs: 300 });
const bbpay = createClient({ baseUrl, auth: { BearerAuth: 'fake-key' }, journal, retryDelayMs: 0 });
const told = await bbpay.createPayment({ body }, { idempotencyKey: 'job-1' }).then(
  ({ id }) => id,
  ({ name }) => name,
);
process.send(told, () => process.exit());
