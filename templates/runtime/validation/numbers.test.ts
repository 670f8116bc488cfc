import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decimal, parseNumber } from '../values/decimal.js';
import { compareNumbers, isInteger, multiplesOf } from './numbers.js';

const SEEDED = { seed: 11, numRuns: 3000 };
const PLACES = 30;

/** A number as its text, and as a whole count of 1e-30 to work with. */
const exact = (digits) =>
  fc.tuple(digits, fc.integer({ min: -PLACES, max: 8 })).map(([whole, exponent]) => ({
    text: `${whole}e${exponent}`,
    units: whole * 10n ** BigInt(exponent + PLACES),
  }));
const anyNumber = exact(fc.oneof(...[99n, 10n ** 15n, 10n ** 25n].map((max) => fc.bigInt({ min: -max, max }))));
const step = exact(fc.oneof(fc.constantFrom(1n, 5n, 25n, 1024n), fc.bigInt({ min: 1n, max: 10n ** 17n })));
const forms = ({ text }) => [parseNumber(text), new Decimal(text)];

describe('multiplesOf', () => {
  it('takes every amount from 0.01 to 10,000.00, and none half way between', () => {
    const [cents, fine] = [multiplesOf('0.01'), multiplesOf('1e-18')];
    const wrong = [];
    for (let count = 1; count <= 1_000_000; count++) {
      if (!cents(count / 100) || !fine(count / 100)) wrong.push(count / 100);
      if (count % 97 === 0 && cents((count * 10 + 5) / 1000)) wrong.push((count * 10 + 5) / 1000);
    }
    expect(wrong).toEqual([]);
  });

  it('agrees with whole-number arithmetic', () => {
    fc.assert(
      fc.property(anyNumber, step, fc.bigInt({ min: -999n, max: 999n }), (value, { text, units }, times) => {
        const isMultiple = multiplesOf(text);
        for (const form of forms(value)) expect(isMultiple(form)).toBe(value.units % units === 0n);
        for (const form of forms({ text: `${units * times}e-${PLACES}` })) expect(isMultiple(form)).toBe(true);
      }),
      SEEDED,
    );
  });

  it('refuses the sum that binary arithmetic got wrong', () => {
    expect(multiplesOf('0.1')(0.1 + 0.2)).toBe(false);
  });

  it('copes with a million digits and with exponents past any double', () => {
    expect(multiplesOf('3')(new Decimal('1'.repeat(999_999)))).toBe(true);
    expect(multiplesOf('3')(new Decimal('1'.repeat(1_000_000)))).toBe(false);
    expect(multiplesOf('0.01')(new Decimal(`1e${'9'.repeat(400)}`))).toBe(true);
    expect(multiplesOf('0.01')(new Decimal(`1e-${'9'.repeat(400)}`))).toBe(false);
    expect(multiplesOf('1e-999999999')(0.5)).toBe(true);
  });
});

it('compares and finds integers as whole-number arithmetic does', () => {
  fc.assert(
    fc.property(anyNumber, anyNumber, (value, limit) => {
      const order = Math.sign(Number(value.units - limit.units));
      const plainest = parseNumber(limit.text);
      for (const form of forms(value)) {
        expect(Math.sign(compareNumbers(form, typeof plainest === 'number' ? plainest : limit.text)) + 0).toBe(order);
        expect(compareNumbers(form, value.text) + 0).toBe(0);
        expect(isInteger(form)).toBe(value.units % 10n ** BigInt(PLACES) === 0n);
      }
    }),
    SEEDED,
  );
});

it('tells numbers apart that round to the same double', () => {
  expect(compareNumbers(new Decimal('1000000000.000000000000000001'), 1_000_000_000)).toBeGreaterThan(0);
  expect(compareNumbers(2n ** 63n, '9223372036854775807')).toBeGreaterThan(0);
  expect(compareNumbers(new Decimal('-1e-400'), 0)).toBeLessThan(0);
  expect(compareNumbers(new Decimal('1e400'), '1e401')).toBeLessThan(0);
});
