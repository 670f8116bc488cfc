import { hideCardNumbers } from './card-numbers.js';
import { isJsonObject } from './json.js';
import { plainName } from './option-names.js';

export const MASK = '***';
const MAX_DEPTH = 32;
const SECRET_NAME =
  /authorization|cookie|passw|secret|token$|(api|private|signing)key|signature|card(number|no)|securitycode|^(pan|pin|otp|cv[vc]2?)$/;
// For JSON that was cut off, and so is only text. The count of escapes is bounded, or a long string overflows the stack.
const JSON_MEMBER = /"([\w-]{1,64})"\s*:\s*(?:"[^"\\]*(?:\\.[^"\\]*){0,9999}"?|[\d.]+)/g;

export type IsSecret = (name: string) => boolean;
export type Masker = <Value>(value: Value, whole?: boolean) => Value;

/** Knows the usual names of secrets, and these. */
export function secretNames(declared: readonly string[]): IsSecret {
  const names = new Set(declared.map(plainName));
  return (name) => names.has(plainName(name)) || SECRET_NAME.test(plainName(name));
}

/** Copies a value, but not its files. `leaf` may replace a leaf, given whether it lies under a secret, and its name. */
export function mapLeaves(
  root: unknown,
  isSecret: IsSecret = () => false,
  leaf: (value: unknown, secret: boolean, name: string) => unknown = (value) => value,
  whole = false,
): unknown {
  const walk = (value: unknown, secret: boolean, name: string, depth: number): unknown => {
    if (!(isJsonObject(value) || Array.isArray(value))) return leaf(value, secret, name);
    if (value instanceof Date) return leaf(value.toJSON(), secret, name);
    const isBinary = ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof Blob;
    if (depth > MAX_DEPTH || isBinary) return MASK;
    const entries = Object.entries(value).map(([key, member]) => [
      key,
      walk(member, secret || isSecret(key), key, depth + 1),
    ]);
    return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
  };
  return walk(root, whole, '', 0);
}

/**
 * Gives a function that copies a value without its secrets. They are known by the name they sit under, by being among
 * `known` (a server may echo them anywhere), or by looking like a card number.
 */
export function createMasker(isSecret: IsSecret, known: string[] = []): Masker {
  const spellings = known
    .filter((secret) => secret.length > 2)
    .flatMap((secret) => [
      secret,
      secret.replace(/[ -]/g, ''),
      JSON.stringify(secret).slice(1, -1),
      encodeURIComponent(secret.replace(/\p{Cs}/gu, '')),
    ])
    .sort((a, b) => b.length - a.length);
  const hideMember = (member: string, name: string): string => (isSecret(name) ? `"${name}":"${MASK}"` : member);
  const maskLeaf = (value: unknown, secret: boolean): unknown => {
    if (value == null) return value;
    if (secret) return MASK;
    const text = String(value);
    const masked = hideCardNumbers(spellings.reduce(hide, text).replace(JSON_MEMBER, hideMember), MASK);
    return masked === text ? value : masked;
  };
  return <Value>(value: Value, whole?: boolean) => mapLeaves(value, isSecret, maskLeaf, whole) as Value;
}

/** A short secret, such as a card's security code, is hidden only where it stands as a word. */
function hide(text: string, secret: string): string {
  return /^\w{1,7}$/.test(secret)
    ? text.replace(new RegExp(`\\b${secret}\\b`, 'g'), MASK)
    : text.replaceAll(secret || MASK, MASK);
}
