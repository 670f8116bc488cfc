import { isJsonObject } from '../../values/json.js';
import type { Call } from '../contracts/call.js';

const MASK = '***';
const MAX_DEPTH = 32;
const SECRET_NAME =
  /authorization|cookie|passw|secret|token$|(api|private|signing)key|signature|card(number|no)|securitycode|^(pan|pin|otp|cv[vc]2?)$/;
// For JSON that was cut off, and so is only text.
const JSON_MEMBER = /"([\w-]{1,64})"\s*:\s*(?:"(?:[^"\\]|\\.)*"?|[\d.]+)/g;
const CARD_NUMBER = /(?<!\d\.)\b(?:[3-6]\d|2[2-7])(?:[ -]?\d){11,17}\b/g;

function plainName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

export function passesLuhn(text: string): boolean {
  const digits = [...text.replace(/\D/g, '')].reverse().map(Number);
  return digits.reduce((sum, digit, at) => sum + (at % 2 ? ((digit * 2) % 10) + +(digit > 4) : digit), 0) % 10 === 0;
}

/**
 * Gives a function that copies a value without its secrets. They are known by the name they sit under, by having been
 * sent in this call (a server may echo them anywhere), or by looking like a card number.
 */
export function masker(call: Call): <Value>(value: Value, whole?: boolean) => Value {
  const names = new Set(call.context.api.sensitiveNames.map(plainName));
  const isSecret = (name: string): boolean => names.has(plainName(name)) || SECRET_NAME.test(plainName(name));

  const sent = [...call.secrets];
  const walk = (
    value: unknown,
    secret: boolean,
    leaf: (value: unknown, secret: boolean) => unknown,
    depth = 0,
  ): unknown => {
    if (!(isJsonObject(value) || Array.isArray(value))) return leaf(value, secret);
    if (value instanceof Date) return leaf(value.toJSON(), secret);
    if (depth > MAX_DEPTH || ArrayBuffer.isView(value) || value instanceof ArrayBuffer || value instanceof Blob)
      return MASK;
    const entries = Object.entries(value).map(([key, member]) => [
      key,
      walk(member, secret || isSecret(key), leaf, depth + 1),
    ]);
    return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
  };
  const collect = (value: unknown, secret: boolean): unknown => secret && value != null && sent.push(String(value));
  walk([call.input, call.headers], false, collect);
  if (call.operation.sensitive?.request) walk(call.input.body, true, collect);

  const spellings = sent
    .filter((secret) => secret.length > 2)
    .flatMap((secret) => [
      secret,
      secret.replace(/[ -]/g, ''),
      JSON.stringify(secret).slice(1, -1),
      encodeURIComponent(secret.replace(/\p{Cs}/gu, '')),
    ])
    .sort((a, b) => b.length - a.length);
  const maskText = (text: string): string =>
    spellings
      .reduce(hide, text)
      .replace(JSON_MEMBER, (member, name: string) => (isSecret(name) ? `"${name}":"${MASK}"` : member))
      .replace(CARD_NUMBER, (digits) => (passesLuhn(digits) ? MASK : digits));

  const maskLeaf = (value: unknown, secret: boolean): unknown => {
    if (value == null) return value;
    const masked = secret ? MASK : maskText(String(value));
    return masked === String(value) ? value : masked;
  };
  return <Value>(value: Value, whole = false) => walk(value, whole, maskLeaf) as Value;
}

/** A short secret, such as a card's security code, is hidden only where it stands as a word. */
function hide(text: string, secret: string): string {
  return /^\w{1,7}$/.test(secret)
    ? text.replace(new RegExp(`\\b${secret}\\b`, 'g'), MASK)
    : text.replaceAll(secret || MASK, MASK);
}
