import { isFile } from '../values/bytes.js';
import { decimalParts, isExactNumber } from '../values/decimal.js';
import { isJsonObject } from '../values/json.js';

/** The fields of a JSON object without any that its class lends it, or `undefined` for any other value. */
export function ownFields(value: unknown): Record<string, unknown> | undefined {
  return isJsonObject(value) && !isFile(value) ? { ...value } : undefined;
}

// Generated checks import it from here. A file stands for a binary string.
export { isFile };

/** JSON Schema counts code points, where `length` counts UTF-16 units. */
export function countCharacters(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1) count++;
  return count;
}

/** A property set to `undefined` is absent, as it will be on the wire. */
export function countFields(fields: Record<string, unknown>): number {
  return Object.values(fields).filter((field) => field !== undefined).length;
}

/** A text that two values share exactly when JSON Schema calls them equal. */
export function equalityKey(value: unknown): string {
  if (isExactNumber(value)) {
    const parts = decimalParts(value);
    return `${parts?.negative ? '-' : ''}${parts?.digits}e${parts?.exponent}`;
  }
  if (Array.isArray(value)) return `[${value.map(equalityKey)}]`;
  if (!isJsonObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return `{${keys.sort().map((key) => `${JSON.stringify(key)}:${equalityKey(value[key])}`)}}`;
}

export function hasDuplicates(items: unknown[]): boolean {
  return new Set(items.map((item) => (isFile(item) ? item : equalityKey(item)))).size < items.length;
}
