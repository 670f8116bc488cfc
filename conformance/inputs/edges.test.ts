import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sameNumber } from '../../templates/runtime/values/decimal.js';
import { edgesOf, sum } from './edges.js';

test('sums of cents agree with whole-number arithmetic', () => {
  const cents = fc.integer({ min: -1e9, max: 1e9 });
  const property = fc.property(cents, cents, fc.integer({ min: -50, max: 50 }), (base, step, times) =>
    sameNumber(String(sum(base / 100, step / 100, times)), `${base + step * times}e-2`),
  );
  fc.assert(property, { seed: 1 });
});

test('a bound is tried on both sides, one step apart', () => {
  expect(edgesOf({ minimum: 0.01, maximum: 100, multipleOf: 0.01 }, 5)).toMatchObject([
    { keyword: 'minimum', outside: [0], inside: [0.01] },
    { keyword: 'maximum', outside: [100.01], inside: [100] },
    { keyword: 'multipleOf', outside: [5.001], awkward: [19.99, 5.01] },
  ]);
});
