import { formatMinorUnits, toMinorUnits } from '../../generated/_runtime/values/money.js';

export const AMOUNT_RULE = 'naira above zero, with at most 15 digits and two decimal places';

/** Gives `undefined` for text that breaks `AMOUNT_RULE`. */
export function toKobo(naira: string): bigint | undefined {
  if (!/^(0|[1-9]\d{0,14})(\.\d{1,2})?$/.test(naira)) return undefined;
  return BigInt(toMinorUnits(naira, 2)) || undefined;
}

/** Whole naira have no decimals, as in Paylony's samples. */
export const toNaira = (kobo: bigint): string => formatMinorUnits(kobo, 2).replace(/\.00$/, '');
