import { sleep } from '../../templates/runtime/client/testing/replies.js';

const OUTAGE_PERIOD_MS = 60_000;
const OUTAGE_MS = 3000;

/** Chance, the ledger and outages, all from one seed. While the world is calm, nothing goes wrong. */
export function createWorld(seed) {
  // Lehmer's generator.
  let state = (seed * 7919) % 2147483647 || 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const amounts = new Map();
  const world = {
    isCalm: false,
    random,
    chance: (share) => !world.isCalm && random() < share,
    between: (least, most) => Math.round(least + random() * (most - least)),
    pick: (list) => list[Math.floor(random() * list.length)],
    isDeclined: (tag) => Number(tag.replace(/\D/g, '')) % 47 === 0,
    ledger: {
      book: (tag, amount) => amounts.set(tag, [...world.ledger.amountsOf(tag), amount]).get(tag).length,
      amountsOf: (tag) => amounts.get(tag) ?? [],
    },
    /** A store that is away for three seconds of each minute, and now and then loses an answer after doing the work. */
    unreliable(store) {
      const phase = world.between(0, OUTAGE_PERIOD_MS);
      const wrap =
        (method) =>
        async (...args) => {
          if (world.chance(0.2)) await sleep(world.between(1, 20));
          if (!world.isCalm && (Date.now() + phase) % OUTAGE_PERIOD_MS < OUTAGE_MS)
            throw new Error('The store is away');
          const answer = store[method](...args);
          if (world.chance(0.005)) throw new Error('The answer was lost');
          return answer;
        };
      return Object.fromEntries(Object.keys(store).map((method) => [method, wrap(method)]));
    },
  };
  return world;
}
