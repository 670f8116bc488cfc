import { isDecimal, parseNumber } from './decimal.js';
import { setOwn } from './pointer.js';

// A double holds any 15 digits, so text without a longer number or an exponent needs no second look.
const MAY_LOSE_DIGITS = /(?:^|[\s:,[])-?\d(?:[\d.]{15}|[\d.]*[eE][+-]?\d)/;
const QUOTE_OR_NUMBER = /"|-?\d[\d.eE+-]*/g;

/** `JSON.parse` that rounds nothing: a number that a double cannot hold comes back as a `bigint` or a `Decimal`. */
export function parseJson(text: string): unknown {
  const rounded: unknown = JSON.parse(text);
  if (!MAY_LOSE_DIGITS.test(text)) return rounded;
  const quoted = quoteLongNumbers(text);
  return quoted === text ? rounded : restoreNumbers(rounded, JSON.parse(quoted));
}

/** Turns each number that would be rounded into a string. The text is known to be valid JSON. */
function quoteLongNumbers(text: string): string {
  let result = '';
  let copied = 0;
  QUOTE_OR_NUMBER.lastIndex = 0;
  for (let match = QUOTE_OR_NUMBER.exec(text); match; match = QUOTE_OR_NUMBER.exec(text)) {
    let end = QUOTE_OR_NUMBER.lastIndex;
    if (match[0] === '"') {
      while (text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
      QUOTE_OR_NUMBER.lastIndex = end + 1;
    } else if (typeof parseNumber(match[0]) !== 'number') {
      result += `${text.slice(copied, match.index)}"${match[0]}"`;
      copied = end;
    }
  }
  return result + text.slice(copied);
}

/** A place that is a number in one reading and a string in the other was rounded. No recursion, so depth is no risk. */
function restoreNumbers(rounded: unknown, quoted: unknown): unknown {
  type Node = Record<string, unknown>;
  const root: Node = { value: rounded };
  const pending: [Node, Node][] = [[root, { value: quoted }]];
  for (const [target, source] of pending) {
    for (const [key, value] of Object.entries(target)) {
      const twin = source[key];
      if (typeof value === 'number' && typeof twin === 'string') setOwn(target, key, parseNumber(twin));
      else if (typeof value === 'object' && value) pending.push([value as Node, twin as Node]);
    }
  }
  return root['value'];
}

export interface StringifyOptions {
  sortKeys?: boolean;
  /** The text of one level of indentation. */
  indent?: string;
}

/**
 * `JSON.stringify` that writes a `bigint` or `Decimal` digit for digit.
 * It refuses `NaN` and infinities, which would otherwise be sent as `null`.
 */
export function stringifyJson(root: unknown, { sortKeys, indent = '' }: StringifyOptions = {}): string {
  if (!sortKeys && isPlainData(root)) return JSON.stringify(root, null, indent) ?? 'null';
  const write = (given: unknown, margin: string, path: string): string | undefined => {
    if (typeof given === 'bigint' || isDecimal(given)) return String(given);
    const toJSON = (given as { toJSON?: unknown } | null | undefined)?.toJSON;
    const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw new TypeError(`${path.slice(1) || 'The value'} is ${value}, which JSON cannot hold`);
    }
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);

    const isArray = Array.isArray(value);
    const keys = isArray ? [...value.keys()] : Object.keys(value);
    if (sortKeys && !isArray) keys.sort();
    const inner = margin + indent;
    let members = '';
    for (const key of keys) {
      const text = write((value as Record<string, unknown>)[key], inner, `${path}.${key}`);
      if (text === undefined && !isArray) continue;
      const label = isArray ? '' : `${JSON.stringify(key)}:${indent && ' '}`;
      members += `${members && ','}${inner}${label}${text ?? 'null'}`;
    }
    if (members) members += margin;
    return isArray ? `[${members}]` : `{${members}}`;
  };
  return write(root, indent && '\n', '') ?? 'null';
}

/** Whether the built-in `JSON.stringify`, which is far faster, writes a value without loss. A `Decimal` has `toJSON`. */
function isPlainData(value: unknown): boolean {
  if (typeof value === 'object' && value !== null)
    return !('toJSON' in value) && Object.values(value).every(isPlainData);
  return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'bigint';
}

/** Whether a value is a JSON object: not an array, `null` or a `Decimal`. */
export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isDecimal(value);
}
