import { parseUtc } from '../../generated/_runtime/values/money.js';
import type { FrequencyUnit } from '../../generated/bbpay/types.js';
import { invalidField } from '../core/invalid-field.js';

const UNIT_MS = { MINUTE: 60_000, DAY: 86_400_000, WEEK: 7 * 86_400_000 };
/** The last time that bbpay's format can write. */
const LAST_TIME = Date.UTC(9999, 11, 31, 23, 59, 59);

/** The spec's pattern lets through days that no calendar has, such as 30 February. */
export function readTime(field: string, text: string | undefined): number | undefined {
  try {
    return text === undefined ? undefined : parseUtc(text).getTime();
  } catch {
    throw invalidField(field, 'format', 'is not a date in the calendar');
  }
}

export function addInterval(time: number, count: number, unit: FrequencyUnit = 'DAY'): number {
  const later = unit === 'MONTH' ? addMonths(time, count) : time + count * UNIT_MS[unit];
  return Number.isNaN(later) ? LAST_TIME : Math.min(later, LAST_TIME);
}

/** The 31st becomes the last day of a shorter month. */
function addMonths(time: number, count: number): number {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}
