import { createMemoryStore } from '../../generated/_runtime/stores/memory-store.js';
import type { Store } from '../../generated/_runtime/stores/store.js';

/** Keeps rate-limit counts apart from idempotency records, so that the counts can be forgotten alone. */
export function createResettableStore(now: () => number): { store: Store; resetRateLimits(): void } {
  const records = createMemoryStore({ now });
  let counts = createMemoryStore({ now });
  return {
    store: {
      claim: (claim) => records.claim(claim),
      renew: (claim) => records.renew(claim),
      release: (claim) => records.release(claim),
      complete: (claim, reply) => records.complete(claim, reply),
      count: (id, windowMs) => counts.count(id, windowMs),
    },
    resetRateLimits(): void {
      counts = createMemoryStore({ now });
    },
  };
}
