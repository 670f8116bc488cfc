import { decimalParts, type ExactNumber } from '../../generated/_runtime/values/decimal.js';
import { divideRounded } from '../core/whole-numbers.js';

const FEE_BPS = 290;
const FIXED_FEE = 30n;
// Enough for any double, and few enough that a rate such as 1e-999999999 is refused at once.
export const MAX_RATE_PLACES = 400;

export function basisPointsOf(amount: bigint, bps: number): bigint {
  return divideRounded(amount * BigInt(bps), 10_000n);
}

/** Never more than the payment. */
export function feeOn(amount: bigint): bigint {
  const fee = basisPointsOf(amount, FEE_BPS) + FIXED_FEE;
  return fee < amount ? fee : amount;
}

/** Works from the rate's decimal digits. A rate with more than `MAX_RATE_PLACES` places gives `undefined`. */
export function percentOf(amount: bigint, rate: ExactNumber): bigint | undefined {
  const parts = decimalParts(rate);
  if (!parts || parts.exponent < -MAX_RATE_PLACES) return undefined;
  const scaledRate = BigInt(parts.digits) * 10n ** BigInt(Math.max(0, parts.exponent));
  return divideRounded(amount * scaledRate, 100n * 10n ** BigInt(Math.max(0, -parts.exponent)));
}
