import { isJsonObject, stringifyJson } from '../json.js';

/** Refuses a number that has lost digits before it reached us, or that no API can take. */
export function checkNumbers(value: unknown, place: string): void {
  if (typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    throw new RangeError(
      Number.isFinite(value)
        ? `${place} is past 2^53 and may have lost digits. Pass a bigint or a Decimal.`
        : `${place} is ${value}`,
    );
  }
  if (ArrayBuffer.isView(value) || !(isJsonObject(value) || Array.isArray(value))) return;
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== 'string') checkNumbers(member, `${place}.${key}`);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return isJsonObject(value) && !(value instanceof Date);
}

/** A single value in a URL, header or form. */
export function valueText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isRecord(value) || Array.isArray(value) ? stringifyJson(value) : String(value);
}

export function presentEntries(record: object | undefined): [string, unknown][] {
  return Object.entries(record ?? {}).filter(([, value]) => value != null);
}

export function encodeValue(value: unknown): string {
  return encodeURIComponent(valueText(value));
}

/** The default style of queries and cookies: a list repeats the name, and an object's keys stand alone. */
export function formPairs(name: string, value: unknown, encode = encodeValue): string[] {
  if (isRecord(value)) return presentEntries(value).flatMap(([key, member]) => listPairs(key, member, encode));
  return listPairs(name, value, encode);
}

function listPairs(name: string, value: unknown, encode: typeof encodeValue): string[] {
  return [value].flat().flatMap((item) => (item == null ? [] : `${encodeURIComponent(name)}=${encode(item)}`));
}

/** The default style of paths and headers: items, or keys and values, between commas. */
export function joinedValues(value: unknown, encode: typeof encodeValue, separator = ','): string {
  return (isRecord(value) ? presentEntries(value).flat() : [value].flat()).map((item) => encode(item)).join(separator);
}

export function withQuery(url: string, pairs: string[]): string {
  return pairs.length > 0 ? `${url}${url.includes('?') ? '&' : '?'}${pairs.join('&')}` : url;
}
