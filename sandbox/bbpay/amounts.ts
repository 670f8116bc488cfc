import { decimalParts, type ExactNumber } from '../../generated/_runtime/values/decimal.js';
import { fromMinorUnits, toMinorUnits } from '../../generated/_runtime/values/money.js';

const PLACES = 18;

/** Sums are kept in whole units of 1e-18, the step of every amount. */
export const toUnits = (amount: ExactNumber): bigint => BigInt(toMinorUnits(amount, PLACES));
export const toAmount = (units: bigint): ExactNumber => fromMinorUnits(units, PLACES);

const SMALLEST = toUnits(0.00001);
const LARGEST = toUnits(1_000_000_000);

export const AMOUNT_RULE = `from 0.00001 to 1000000000, with at most ${PLACES} decimal places`;

/** For amounts that no schema has checked. */
export function isPayable(amount: ExactNumber): boolean {
  const parts = decimalParts(amount);
  if (!parts || parts.exponent < -PLACES || parts.digits.length + parts.exponent > 10) return false;
  const units = toUnits(amount);
  return units >= SMALLEST && units <= LARGEST;
}

/** Rounds down at the last place, and stays within what a payment can hold. */
export function percentOf(amount: ExactNumber, percent: number): ExactNumber {
  const share = (toUnits(amount) * BigInt(Math.min(percent, Number.MAX_SAFE_INTEGER))) / 100n;
  if (share < SMALLEST) return toAmount(SMALLEST);
  return toAmount(share > LARGEST ? LARGEST : share);
}

const CURRENCIES = new Set([...Intl.supportedValuesOf('currency'), 'BTC', 'ETH', 'LTC', 'TRX', 'USDC', 'USDT', 'XRP']);

export const isKnownCurrency = (currency: string): boolean => CURRENCIES.has(currency);
