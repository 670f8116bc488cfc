import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Clock } from './clock.js';

test('timers run in order, each at its own time, and none early', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(100), { maxLength: 50 }), fc.nat(100), async (delays, seconds) => {
      const clock = new Clock(0);
      const seen = [];
      for (const delay of delays) clock.after(delay, () => void seen.push(clock.now() / 1000));
      await clock.advance(seconds);
      expect(seen).toEqual(delays.filter((delay) => delay <= seconds).sort((a, b) => a - b));
      expect(clock.now()).toBe(seconds * 1000);
    }),
    { seed: 6 },
  );
});

test('one advance reaches what an asynchronous task schedules', async () => {
  const clock = new Clock(0);
  const seen = [];
  const again = async () => {
    await Promise.resolve();
    seen.push(clock.now());
    clock.after(10, again);
  };
  clock.after(10, again);
  await clock.advance(35);
  expect(seen).toEqual([10_000, 20_000, 30_000]);
});
