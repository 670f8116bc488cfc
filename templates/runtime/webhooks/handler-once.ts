import type { Claim, Store } from '../stores/store.js';
import { digest } from '../values/digest.js';
import { inBackground } from '../values/timers.js';
import type { VerifiedEvent } from './types.js';

export interface OnceSettings {
  store: Store;
  name: string;
  leaseMs: number;
  ttlMs: number;
}

const HANDLED = { status: 200, headers: {}, body: null };
const MAX_RECORD_ATTEMPTS = 60;

/**
 * Runs `work` unless the event has been handled, and says whether it now has: it has not while another delivery is
 * being worked on. It throws what `work` throws, or what the store throws before the work starts.
 */
export async function runOnce(
  { store, name, leaseMs, ttlMs }: OnceSettings,
  { type, dedupeKey }: VerifiedEvent,
  work: () => Promise<void>,
  report: (error: unknown) => void,
): Promise<boolean> {
  const id = await digest(['webhook', name, type, dedupeKey]);
  // A provider may date each delivery afresh, so the bytes are no part of an event's identity.
  const claim: Claim = { id, fingerprint: id, holder: crypto.randomUUID(), leaseMs, ttlMs };
  const succeeds = (step: 'renew' | 'release' | 'complete'): Promise<boolean> =>
    (async () => store[step](claim, HANDLED))().then(
      () => true,
      (error) => {
        report(error);
        return false;
      },
    );
  // The event has had its effect, so it is acknowledged even when the store is away, and recorded on its return.
  const record = async (attemptsLeft: number): Promise<void> => {
    if ((await succeeds('complete')) || attemptsLeft === 1) return;
    inBackground(setTimeout(() => record(attemptsLeft - 1), Math.min(1000, leaseMs / 3)));
  };

  const { state } = await store.claim(claim);
  if (state !== 'claimed') return state === 'done';
  const heartbeat = inBackground(setInterval(() => succeeds('renew'), leaseMs / 3));
  try {
    await work().finally(() => clearInterval(heartbeat));
  } catch (error) {
    await succeeds('release');
    throw error;
  }
  await record(MAX_RECORD_ATTEMPTS);
  return true;
}
