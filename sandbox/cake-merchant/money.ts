import type { ExactNumber } from '../../generated/_runtime/values/decimal.js';
import { fromMinorUnits, toMinorUnits } from '../../generated/_runtime/values/money.js';
import { divideRounded } from '../core/whole-numbers.js';

export const XMR_DIGITS = 12;
export const CENT_DIGITS = 2;
export const RATE_DIGITS = 6;
export const ONE_XMR = 10n ** BigInt(XMR_DIGITS);
/** A fee rate of 1, in the millionths that rates are kept in. */
export const WHOLE_RATE = 10n ** BigInt(RATE_DIGITS);

export const unitsOf = (amount: ExactNumber, digits: number): bigint => BigInt(toMinorUnits(amount, digits));

/** For input that no schema has bounded: `undefined` when it is outside the range or finer than `digits`. */
export function unitsWithin(amount: ExactNumber, digits: number, least: bigint, most: bigint): bigint | undefined {
  try {
    const units = unitsOf(amount, digits);
    return units >= least && units <= most ? units : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

export const xmr = (piconero: bigint): ExactNumber => fromMinorUnits(piconero, XMR_DIGITS);

export const fiat = (cents: bigint): ExactNumber => fromMinorUnits(cents, CENT_DIGITS);

/** Rounds down, as the reference's 0.058823529411 XMR for 10 dollars does. */
export const piconeroFor = (cents: bigint, centsPerXmr: bigint): bigint => (cents * ONE_XMR) / centsPerXmr;

/** Rounds half up, so that a charge confirmed at the price it was made at is worth what was asked. */
export const centsFor = (piconero: bigint, centsPerXmr: bigint): bigint =>
  divideRounded(piconero * centsPerXmr, ONE_XMR);

/** The fee rounds down, and the two parts always add up to the total. */
export function deductFee(total: bigint, rate: bigint): { fee: bigint; net: bigint } {
  const fee = (total * rate) / WHOLE_RATE;
  return { fee, net: total - fee };
}
