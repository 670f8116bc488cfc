import { Random } from '../../scripts/support/random.js';
import { Clock } from './clock.js';
import { Faults } from './faults.js';
import { isLocalPage } from './loopback.js';
import type { SandboxOptions } from './options.js';
import type { Provider, World } from './provider.js';
import { createResettableStore } from './resettable-store.js';

/** All of a sandbox's state, from its start to the next reset. */
export interface Life<Imitation extends Provider = Provider> {
  provider: Imitation;
  clock: Clock;
  faults: Faults;
  resetRateLimits(): void;
}

export function beginLife<Imitation extends Provider>(
  api: string,
  imitate: (world: World) => Imitation,
  origin: World['origin'],
  options: SandboxOptions,
): Life<Imitation> {
  const { seed = 1, now, empty = false, rateLimits, validateReplies = false, allowRemoteWebhooks = false } = options;
  if (now !== undefined && !Number.isFinite(Number(now)))
    throw new TypeError('now must be a Date or Unix milliseconds');
  const clock = new Clock(now === undefined ? undefined : Number(now));
  const faults = new Faults();
  const { store, resetRateLimits } = createResettableStore(clock.now);
  // A stream of its own, so that reads and refusals do not shift the ids of later records.
  const requestIds = new Random(`${api} ${seed} requests`);
  const provider = imitate({
    clock,
    random: new Random(`${api} ${seed}`),
    secondRandom: new Random(`${api} ${seed} second account`),
    origin,
    allowRemoteWebhooks,
    empty,
    serverOptions: {
      now: clock.now,
      requestId: () => `req_${requestIds.hex(12)}`,
      store,
      validateReplies,
      rateLimits,
      cors: { origins: isLocalPage },
    },
    withFaults: faults.wrap,
  });
  // Only now, so that the sample records are neither sent nor logged.
  provider.webhooks.log = options.log;
  if (options.forwardTo !== undefined) provider.webhooks.forwardTo(options.forwardTo);
  return { provider, clock, faults, resetRateLimits };
}
