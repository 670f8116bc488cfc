import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Decimal } from './decimal.js';
import { formatMinorUnits, formatUtc, fromMinorUnits, parseUtc, toMinorUnits } from './money.js';

const SEEDED = { seed: 3, numRuns: 1000 };

test.each([
  [19.99, 2, 1999],
  [1.005, 3, 1005],
  [-0.07, 2, -7],
  [0, 2, 0],
  [100, 0, 100],
  [1e-7, 12, 100_000],
  ['12.50', 2, 1250],
  ['18400000.000000000001', 12, 18_400_000_000_000_000_001n],
  [new Decimal('1.234567890123456789'), 18, 1_234_567_890_123_456_789n],
])('%s with %i places is %s minor units', (amount, digits, units) => {
  expect(toMinorUnits(amount, digits)).toBe(units);
  expect(String(fromMinorUnits(units, digits))).toBe(amount === '12.50' ? '12.5' : String(amount));
});

test.each([
  [0.1 + 0.2, 2, 'would be rounded'],
  [0.075, 2, 'would be rounded'],
  [2 ** 53, 0, 'past 2^53'],
  [Number.NaN, 2, 'An amount is'],
  ['1,50', 2, 'An amount is'],
  ['', 2, 'An amount is'],
  ['1e999999999', 2, 'at most 300 digits'],
  [1, -1, 'digits must be'],
  [1, undefined, 'digits must be'],
])('%s with %s places is refused', (amount, digits, message) => {
  expect(() => toMinorUnits(amount, digits)).toThrow(message);
});

test('a fraction of a minor unit is refused', () => {
  expect(() => fromMinorUnits(12.5, 2)).toThrow(RangeError);
});

test('conversion agrees with bigint division and loses nothing', () => {
  const anyUnits = fc.oneof(fc.bigInt(-100_000n, 100_000n), fc.bigInt(-(10n ** 30n), 10n ** 30n));
  const convert = (units, digits) => {
    const size = units < 0n ? -units : units;
    const one = 10n ** BigInt(digits);
    const fraction = digits > 0 ? `.${String(one + (size % one)).slice(1)}` : '';
    const text = `${units < 0n ? '-' : ''}${size / one}${fraction}`;
    expect(formatMinorUnits(units, digits)).toBe(text);
    expect(BigInt(toMinorUnits(text, digits))).toBe(units);
    expect(BigInt(toMinorUnits(fromMinorUnits(units, digits), digits))).toBe(units);
  };
  fc.assert(fc.property(anyUnits, fc.nat(18), convert), SEEDED);
});

test('everyday amounts stay plain numbers', () => {
  const convert = (cents) => {
    expect(fromMinorUnits(cents, 2)).toBe(cents / 100);
    expect(toMinorUnits(cents / 100, 2)).toBe(cents);
  };
  fc.assert(fc.property(fc.integer({ min: 0, max: 1e14 }), convert), SEEDED);
});

test.each([
  ['2021-10-13T10:26:18', '2021-10-13T10:26:18.000Z'],
  ['2021-10-13 10:26:18.123456', '2021-10-13T10:26:18.123Z'],
  ['2021-10-13T10:26:18.5+01:00', '2021-10-13T09:26:18.500Z'],
  ['2021-10-13T10:26-0330', '2021-10-13T13:56:00.000Z'],
])("%s is read without the machine's zone", (text, iso) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => vi.unstubAllEnvs());
  expect(parseUtc(text).toISOString()).toBe(iso);
});

test.each(['2021-02-30T10:00:00', '2021-13-01T10:00:00', '2021-10-13T10:61:00', '13/10/2021', '', undefined])(
  'the time %o is refused',
  (text) => expect(() => parseUtc(text)).toThrow('Expected an ISO 8601 time'),
);

test('formatUtc and parseUtc undo each other to the second', () => {
  const roundTrip = (ms) => parseUtc(formatUtc(ms)).getTime() === ms - (ms % 1000);
  fc.assert(fc.property(fc.integer({ min: 0, max: 4e12 }), roundTrip), SEEDED);
});
