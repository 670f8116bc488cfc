import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Pacer } from './pacer.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('no window ever holds more requests than the limit', async () => {
  const gaps = fc.array(fc.nat(3000), { minLength: 20, maxLength: 40 });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 8 }), gaps, async (limit, pauses) => {
    const pacer = new Pacer({});
    const times = [];
    for (const pause of pauses) {
      vi.advanceTimersByTime(pause);
      await Promise.all([pacer.admit({ surface: 'all', limit, windowSeconds: 30, per: 'ip' }), vi.runAllTimersAsync()]);
      times.push(Date.now());
    }
    for (const start of times)
      expect(times.filter((time) => time >= start && time <= start + 30_000).length).toBeLessThanOrEqual(limit);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a wait of many minutes is given as the reason for not checking', async () => {
  const pacer = new Pacer({});
  const rateLimit = { surface: 'auth', limit: 2, windowSeconds: 900, per: 'ip' };
  await pacer.admit(rateLimit);
  await expect(pacer.admit(rateLimit)).rejects.toThrow('the auth rate limit of 2 requests in 900 s leaves no room');
});
