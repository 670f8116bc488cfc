import { isJsonObject, stringifyJson } from '../../values/json.js';

/** Refuses what would not arrive as it was meant: a number that has lost digits, or a collection that JSON writes as `{}`. */
export function checkValues(value: unknown, place: string): void {
  if (typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    throw new RangeError(
      Number.isFinite(value)
        ? `${place} is past 2^53 and may have lost digits. Pass a bigint or a Decimal.`
        : `${place} is ${value}`,
    );
  }
  if (ArrayBuffer.isView(value) || !(isJsonObject(value) || Array.isArray(value))) return;
  if (!Array.isArray(value) && (Symbol.iterator in value || Symbol.asyncIterator in value) && !('toJSON' in value)) {
    throw new TypeError(`${place} must be a plain object or array`);
  }
  for (const [key, member] of Object.entries(value)) {
    if (typeof member !== 'string') checkValues(member, `${place}.${key}`);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return isJsonObject(value) && !(value instanceof Date);
}

/** A single value in a URL, header or form. An object has no other way to be one than as JSON. */
export function valueText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isJsonObject(value) || Array.isArray(value) ? stringifyJson(value) : String(value);
}

export function presentEntries(record: object | undefined): [string, unknown][] {
  return Object.entries(record ?? {}).filter(([, value]) => value != null);
}

export function encodeValue(value: unknown): string {
  return encodeURIComponent(valueText(value));
}

/** `name=value`, once for each item of a list. */
export function formPairs(name: string, value: unknown, encode = encodeValue): string[] {
  return [value]
    .flat()
    .flatMap((item) => (item === undefined ? [] : `${encodeURIComponent(name)}=${encode(item ?? '')}`));
}

export function plainPairs(values: object | undefined): string[] {
  return presentEntries(values).flatMap(([name, value]) => formPairs(name, value));
}

export function withQuery(url: string, pairs: string[]): string {
  return pairs.length > 0 ? url + (url.includes('?') ? '&' : '?') + pairs.join('&') : url;
}
