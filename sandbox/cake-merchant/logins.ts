import { Refusal } from '../../generated/cake-merchant/server.js';
import type { Clock } from '../core/clock.js';

const WINDOW_MS = 15 * 60_000;
const FAILURES_TO_LOCK = 5;
const LOCK_MS = 15 * 60_000;
const FAILURES_TO_BLOCK = 20;
const BLOCK_MS = 60 * 60_000;

/** Failed dashboard logins, which first lock the account and then block the caller's address. */
export class Logins {
  private failures: number[] = [];
  private lockedUntil = Number.NEGATIVE_INFINITY;
  private blockedUntil = Number.NEGATIVE_INFINITY;

  constructor(private readonly clock: Clock) {}

  get isLocked(): boolean {
    return this.clock.now() < this.lockedUntil;
  }

  get isBlocked(): boolean {
    return this.clock.now() < this.blockedUntil;
  }

  fail(): void {
    const now = this.clock.now();
    this.failures = [...this.failures.filter((time) => time > now - WINDOW_MS), now].slice(-FAILURES_TO_BLOCK);
    if (this.failures.length >= FAILURES_TO_LOCK) this.lockedUntil = now + LOCK_MS;
    if (this.failures.length >= FAILURES_TO_BLOCK) this.blockedUntil = now + BLOCK_MS;
  }

  refuseWhileLocked(): void {
    if (this.isLocked) throw new Refusal({ status: 423 }, 'The account is locked for a while after failed logins');
  }
}
