import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Decimal, decimalParts, parseNumber, sameNumber } from './decimal.js';
import { parseJson, stringifyJson } from './json.js';

const seeded = { seed: 20261221, numRuns: 500 };

describe('parseJson', () => {
  test.each([
    ['19.99', 19.99],
    ['10.00', 10],
    ['0.30000000000000004', 0.30000000000000004],
    ['9007199254740991', 9007199254740991],
    ['9007199254740992', 9007199254740992n],
    ['-9007199254740993', -9007199254740993n],
    ['1.234567890123456789', new Decimal('1.234567890123456789')],
    ['1.500000000000000000', 1.5],
    ['1e400', new Decimal('1e400')],
    ['1e-400', new Decimal('1e-400')],
  ])('reads %s without rounding, wherever it stands', (text, value) => {
    expect(parseJson(text)).toStrictEqual(value);
    expect(parseJson(`{"a":[1,\n${text},{"b":${text}}]}`)).toStrictEqual({ a: [1, value, { b: value }] });
  });

  test('leaves digits inside strings alone', () => {
    const text = String.raw`{"a\\":"x\": 9007199254740993","b":"9007199254740993","c":9007199254740993}`;
    expect(parseJson(text)).toEqual({ 'a\\': 'x": 9007199254740993', b: '9007199254740993', c: 9007199254740993n });
  });

  test('keeps __proto__ as an ordinary key', () => {
    const value = parseJson('{"__proto__":9007199254740993}');
    expect(Object.entries(value)).toEqual([['__proto__', 9007199254740993n]]);
    expect(stringifyJson(value)).toBe('{"__proto__":9007199254740993}');
  });

  test('keeps the value of any decimal through a round trip', () => {
    const scaled = (text) => {
      const [mantissa, exponent = '0'] = text.split('e');
      const [whole, fraction = ''] = mantissa.split('.');
      return BigInt(whole + fraction) * 10n ** BigInt(60 - fraction.length + Number(exponent));
    };
    const decimals = fc.tuple(fc.bigInt(-(10n ** 22n), 10n ** 22n), fc.stringMatching(/^(\.\d{1,22})?$/));
    fc.assert(
      fc.property(decimals, ([whole, fraction]) => {
        const sent = `${whole}${fraction}`;
        expect(scaled(stringifyJson(parseJson(`[${sent}]`)).slice(1, -1))).toBe(scaled(sent));
      }),
      seeded,
    );
  });
});

describe('stringifyJson', () => {
  test('writes what JSON.stringify writes for plain data', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        expect(stringifyJson(value)).toBe(JSON.stringify(value));
        expect(stringifyJson(value, { indent: '  ' })).toBe(JSON.stringify(value, null, 2));
        // A bigint keeps the whole value from the built-in writer.
        expect(stringifyJson([value, 1n])).toBe(JSON.stringify([value, 1]));
        expect(stringifyJson([value, 1n], { indent: '  ' })).toBe(JSON.stringify([value, 1], null, 2));
      }),
      seeded,
    );
    expect(stringifyJson({ a: undefined, b: [undefined], c: new Date(0) })).toBe(
      '{"b":[null],"c":"1970-01-01T00:00:00.000Z"}',
    );
  });

  test('finds an exact number or NaN at any depth, and behind toJSON', () => {
    const exact = new Decimal('0.10000000000000001');
    expect(stringifyJson({ a: [{ b: exact }] })).toBe('{"a":[{"b":0.10000000000000001}]}');
    expect(() => stringifyJson([{ toJSON: () => ({ a: Number.NaN }) }])).toThrow('0.a is NaN');
    expect(() => stringifyJson(Number.POSITIVE_INFINITY)).toThrow('The value is Infinity');
  });

  test('sorts keys at every depth', () => {
    expect(stringifyJson({ b: { z: 1, a: 2 }, a: [2, 1] }, { sortKeys: true })).toBe('{"a":[2,1],"b":{"a":2,"z":1}}');
  });

  test('names a number that JSON cannot hold', () => {
    expect(() => stringifyJson({ items: [{ amount: Number.NaN }] })).toThrow('items.0.amount is NaN');
  });
});

describe('Decimal', () => {
  test('refuses arithmetic but gives its digits', () => {
    const amount = new Decimal('1.234567890123456789');
    expect(() => amount * 2).toThrow(RangeError);
    expect(() => Number(amount)).toThrow(RangeError);
    expect(`${amount}`).toBe('1.234567890123456789');
  });

  test.each(['', '1,5', '1.', '.5', '01', '1},"admin":{', 1.5])('is not made from %j', (text) => {
    expect(() => new Decimal(text)).toThrow(TypeError);
  });

  test('compares by value', () => {
    expect(decimalParts('-0.01200')).toEqual({ negative: true, digits: '12', exponent: -3 });
    expect(sameNumber('5000.00', 5e3)).toBe(true);
    expect(sameNumber('-0', 0n)).toBe(true);
    expect(sameNumber(parseNumber('0.10000000000000001'), 0.1)).toBe(false);
  });
});

test.for([
  ['1234567890123456800.0', 1234567890123456800n],
  ['9007199254740993.0', 9007199254740993n],
  ['9.007199254740993e15', 9007199254740993n],
  ['-9007199254740993.000', -9007199254740993n],
])('the whole number %s keeps every digit', ([text, value]) => {
  expect(parseJson(`{"amount":${text}}`)).toEqual({ amount: value });
});
