const NUMBER_TEXT = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;
// A registered symbol, so that two copies of this module know each other's decimals.
const BRAND: unique symbol = Symbol.for('paycontracts.Decimal');

/** An integer that may be past 2^53: a `number` when that holds it, otherwise a `bigint`. */
export type ExactInteger = number | bigint;

/** A number that may have more digits than a double holds. It is a plain `number` whenever that loses nothing. */
export type ExactNumber = number | bigint | Decimal;

/**
 * A JSON number kept digit for digit. `String(value)` gives the digits; arithmetic throws rather than round.
 *
 * @example { amount: new Decimal('1.234567890123456789') }
 */
export class Decimal {
  readonly text: string;

  constructor(text: string) {
    if (typeof text !== 'string' || !NUMBER_TEXT.test(text)) {
      throw new TypeError("A Decimal must be a number as text, such as '12.50'");
    }
    this.text = text;
  }

  get [BRAND](): true {
    return true;
  }

  toString(): string {
    return this.text;
  }

  /** `JSON.stringify` can only keep the digits as a string; `stringifyJson` writes them as a number. */
  toJSON(): string {
    return this.text;
  }

  valueOf(): never {
    throw new RangeError('Arithmetic would round this Decimal. Use String or toMinorUnits.');
  }
}

export function isDecimal(value: unknown): value is Decimal {
  return typeof value === 'object' && value !== null && BRAND in value;
}

export function isExactNumber(value: unknown): value is ExactNumber {
  return typeof value === 'number' ? Number.isFinite(value) : typeof value === 'bigint' || isDecimal(value);
}

/** A value as `digits` times ten to the `exponent`, with no zero at either end of `digits`. Zero has no digits. */
export interface DecimalParts {
  negative: boolean;
  digits: string;
  exponent: number;
}

/** Splits a number, or the text of a JSON number. Anything else gives `undefined`. */
export function decimalParts(value: ExactNumber | string): DecimalParts | undefined {
  const match = NUMBER_TEXT.exec(String(value));
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const all = `${whole}${fraction}`.replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  if (end === 0) return { negative: false, digits: '', exponent: 0 };
  return {
    negative: sign === '-',
    digits: all.slice(0, end),
    exponent: Number(exponent) - fraction.length + all.length - end,
  };
}

/** Whether two numbers, or texts of numbers, have the same decimal value. */
export function sameNumber(left: ExactNumber | string, right: ExactNumber | string): boolean {
  const a = decimalParts(left);
  const b = decimalParts(right);
  return !!a && !!b && a.negative === b.negative && a.digits === b.digits && a.exponent === b.exponent;
}

// Longer integers stay Decimals, because making a bigint takes quadratic time.
const MAX_BIGINT_DIGITS = 400;
// From here on, a short number with an exponent is a float's bound or a measure, and no amount.
const SMALLEST_FLOAT = 1e38;

/** Reads the text of a JSON number as the plainest type that keeps its value, however an integer is spelt. */
export function parseNumber(text: string): ExactNumber {
  const number = Number(text);
  if (/^-?\d{1,15}$/.test(text)) return number;
  const size = Math.abs(number);
  const isShortFloat = size >= SMALLEST_FLOAT && /e/i.test(text);
  if ((size <= Number.MAX_SAFE_INTEGER || isShortFloat) && sameNumber(number, text)) return number;
  // Leading zeros are not JSON, but a query may have them.
  const parts = decimalParts(text.replace(/^(-?)0+(?=\d)/, '$1'));
  if (parts?.digits === '') return number;
  if (!parts || parts.exponent < 0 || parts.digits.length + parts.exponent > MAX_BIGINT_DIGITS)
    return new Decimal(text);
  return BigInt(`${parts.negative ? '-' : ''}${parts.digits}${'0'.repeat(parts.exponent)}`);
}
