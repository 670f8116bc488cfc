import type { RateLimit } from '../../templates/runtime/conventions.js';
import { Skip } from '../run/verdicts.js';

/** A check that would have to wait longer than this is reported as not applicable. */
export const LONGEST_WAIT_MS = 65_000;
// The target counts a request a little later than we do.
const MARGIN_MS = 1000;

export interface PacerOptions {
  /** Empties the target's counters, in place of waiting. */
  relieve?(): Promise<unknown>;
  onWait?(seconds: number, surface: string): void;
}

/** Keeps the requests of any window below each declared limit. */
export class Pacer {
  private readonly sent = new Map<string, number[]>();

  constructor(private readonly options: PacerOptions) {}

  async admit(rateLimit: RateLimit | undefined): Promise<void> {
    if (!rateLimit) return;
    const { surface, limit, windowSeconds } = rateLimit;
    const times = this.sent.get(surface) ?? [];
    const oldest = times.at(-Math.max(1, limit - 1));
    const wait = oldest === undefined ? 0 : oldest + windowSeconds * 1000 + MARGIN_MS - Date.now();
    if (oldest !== undefined && this.options.relieve) {
      await this.options.relieve();
      this.sent.clear();
      times.length = 0;
    } else if (wait > LONGEST_WAIT_MS) {
      throw new Skip(`the ${surface} rate limit of ${limit} requests in ${windowSeconds} s leaves no room`);
    } else if (wait > 0) {
      await this.wait(wait, surface);
    }
    times.push(Date.now());
    this.sent.set(surface, times);
  }

  async wait(milliseconds: number, surface: string): Promise<void> {
    this.options.onWait?.(Math.ceil(milliseconds / 1000), surface);
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
  }
}
