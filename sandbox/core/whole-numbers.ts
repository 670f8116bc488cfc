import type { ExactNumber } from '../../generated/_runtime/values/decimal.js';
import { toMinorUnits } from '../../generated/_runtime/values/money.js';
import { ControlError } from './control-input.js';

export const MAX_INT64 = 2n ** 63n - 1n;

/** Goes by the digits as they were written, which `BigInt(1.23456789012e18)` does not. It throws rather than round. */
export function toBigInt(value: ExactNumber): bigint {
  return BigInt(toMinorUnits(String(value), 0));
}

/** An amount given to a trigger. */
export function readMinorUnits(field: string, value: ExactNumber): bigint {
  try {
    const units = toBigInt(value);
    if (units >= 1n && units <= MAX_INT64) return units;
  } catch {
    // Refused below.
  }
  throw new ControlError(`${field} must be a whole number of minor units from 1 to ${MAX_INT64}`);
}

/** For amounts of zero or more. A half goes up. */
export function divideRounded(dividend: bigint, divisor: bigint): bigint {
  return (2n * dividend + divisor) / (2n * divisor);
}
