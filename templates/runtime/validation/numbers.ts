import { type DecimalParts, decimalParts, type ExactNumber, isDecimal } from '../values/decimal.js';

const partsOf = (value: ExactNumber | string): DecimalParts => decimalParts(value) as DecimalParts;

export function isInteger(value: unknown): boolean {
  if (typeof value === 'number') return Number.isInteger(value);
  return typeof value === 'bigint' || (isDecimal(value) && partsOf(value).exponent >= 0);
}

/** Negative, zero or positive, by decimal value. A limit that no double holds is given as its text. */
export function compareNumbers(value: ExactNumber, limit: number | string): number {
  if (typeof value === 'number' && typeof limit === 'number') return value - limit;
  // Rounding never swaps two numbers, so the digits matter only when both round to the same double.
  return Number(String(value)) - Number(limit) || compareParts(partsOf(value), partsOf(limit));
}

function compareParts(a: DecimalParts, b: DecimalParts): number {
  const signOf = ({ digits, negative }: DecimalParts): number => (digits === '' ? 0 : negative ? -1 : 1);
  const sign = signOf(a);
  if (sign !== signOf(b)) return sign - signOf(b);
  const longer = a.digits.length + a.exponent - (b.digits.length + b.exponent);
  if (longer) return sign * longer;
  return a.digits === b.digits ? 0 : a.digits < b.digits ? -sign : sign;
}

// Decimals of up to 15 digits and doubles map to each other one to one, and ten to the 22 is the last exact power.
const EXACT_BELOW = 1e15;
const MAX_EXACT_PLACES = 22;
// Most amounts have few places, however fine the step is.
const USUAL_PLACES = 6;

/** A test of `multipleOf` on the decimal value, for a positive step given as text. */
export function multiplesOf(stepText: string): (value: ExactNumber) => boolean {
  const step = partsOf(stepText);
  const divisor = BigInt(step.digits);
  const isMultiple = (value: ExactNumber): boolean => divides(divisor, step.exponent, partsOf(value));

  const places = Math.max(0, Math.min(-step.exponent, divisor === 1n ? USUAL_PLACES : Number.POSITIVE_INFINITY));
  const stepUnits = Number(`${step.digits}e${Math.max(0, step.exponent)}`);
  if (places > MAX_EXACT_PLACES || stepUnits >= EXACT_BELOW) return isMultiple;
  const scale = Number(`1e${places}`);
  return (value) => {
    if (typeof value !== 'number') return isMultiple(value);
    const units = Math.round(value * scale);
    if (Math.abs(units) >= EXACT_BELOW || units / scale !== value) return isMultiple(value);
    return stepUnits === 1 || units % stepUnits === 0;
  };
}

const CHUNK_DIGITS = 50;

/** Takes time in step with the number of digits, whatever the exponents. */
function divides(divisor: bigint, exponent: number, value: DecimalParts): boolean {
  if (value.digits === '') return true;
  if (value.exponent < exponent) return false;
  if (divisor === 1n) return true;
  // Zeros bring only factors of two and five, and a divisor has fewer than four of those for each digit.
  const zeros = Math.min(value.exponent - exponent || 0, 4 * String(divisor).length);
  const digits = value.digits + '0'.repeat(zeros);
  let remainder = 0n;
  for (let start = 0; start < digits.length; start += CHUNK_DIGITS) {
    remainder = BigInt(`${remainder}${digits.slice(start, start + CHUNK_DIGITS)}`) % divisor;
  }
  return remainder === 0n;
}
