import { decimalParts, type ExactInteger, type ExactNumber, parseNumber } from './decimal.js';

// Far above any currency, and low enough that an amount such as 1e999999999 is refused at once.
const MAX_DIGITS = 100;

function checkDigits(digits: number): void {
  if (!Number.isInteger(digits) || digits < 0 || digits > MAX_DIGITS) {
    throw new RangeError(`digits must be a whole number from 0 to ${MAX_DIGITS}, such as 2 for cents`);
  }
}

/** The text of `value` times ten to the `shift`, which must be a whole number. */
function shiftedInteger(value: ExactNumber | string, shift: number): string {
  const parts = decimalParts(value);
  if (!parts) throw new TypeError("An amount is a finite number, a bigint, a Decimal or text such as '12.50'");
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(`${value} is past 2^53 and may have lost digits. Pass a bigint, a Decimal or text.`);
  }
  if (!parts.digits) return '0';
  const zeros = parts.exponent + shift;
  if (zeros < 0) throw new RangeError(`${String(value)} has more than ${shift} decimal places and would be rounded`);
  if (parts.digits.length + zeros > 3 * MAX_DIGITS)
    throw new RangeError(`An amount has at most ${3 * MAX_DIGITS} digits`);
  return `${parts.negative ? '-' : ''}${parts.digits}${'0'.repeat(zeros)}`;
}

/**
 * An amount as a whole number of minor units. It throws rather than round.
 *
 * @param digits Decimal places of the currency: 2 for cents, 12 for piconero.
 * @example toMinorUnits(19.99, 2) // 1999
 */
export function toMinorUnits(amount: ExactNumber | string, digits: number): ExactInteger {
  checkDigits(digits);
  return parseNumber(shiftedInteger(amount, digits)) as ExactInteger;
}

/**
 * Minor units as decimal text with exactly `digits` places.
 *
 * @example formatMinorUnits(1250, 2) // '12.50'
 */
export function formatMinorUnits(units: ExactInteger | string, digits: number): string {
  checkDigits(digits);
  const text = shiftedInteger(units, 0);
  if (digits === 0) return text;
  const sign = text.startsWith('-') ? '-' : '';
  const padded = text.slice(sign.length).padStart(digits + 1, '0');
  return `${sign}${padded.slice(0, -digits)}.${padded.slice(-digits)}`;
}

/**
 * Minor units as an amount: a plain number whenever that loses nothing.
 *
 * @example fromMinorUnits(1999, 2) // 19.99
 */
export function fromMinorUnits(units: ExactInteger | string, digits: number): ExactNumber {
  const text = formatMinorUnits(units, digits);
  return parseNumber(digits === 0 ? text : text.replace(/\.?0*$/, ''));
}

const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:\.(\d+))?(?:Z|([+-]\d\d):?(\d\d)?)?$/i;

/**
 * Reads an ISO 8601 time. One without a zone is UTC, where `new Date()` would take the machine's zone.
 *
 * @example parseUtc('2021-10-13T10:26:18').toISOString() // '2021-10-13T10:26:18.000Z'
 */
export function parseUtc(text: string): Date {
  const [, day, minute, second = ':00', fraction = '', zoneHours, zoneMinutes = '00'] = DATE_TIME.exec(text) ?? [];
  const zone = zoneHours ? `${zoneHours}:${zoneMinutes}` : 'Z';
  const date = new Date(`${day}T${minute}${second}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`);
  // Date would roll 30 February over into March.
  if (!day || Number.isNaN(date.getTime()) || !new Date(day).toISOString().startsWith(day)) {
    throw new RangeError('Expected an ISO 8601 time such as 2021-10-13T10:26:18');
  }
  return date;
}

/**
 * A time in UTC to the second and without a zone, for APIs that take it so.
 *
 * @example formatUtc(new Date(0)) // '1970-01-01T00:00:00'
 */
export function formatUtc(time: Date | number): string {
  return new Date(time).toISOString().replace(/\.\d+Z$/, '');
}
