import type { HmacScheme } from '../conventions.js';
import { readHeader, readTime, type SignedFacts, signedBytes, writeHeader, writeTime } from './signature-format.js';

/** Text is used as its UTF-8 bytes. */
export type HmacKey = string | Uint8Array;

async function hmac({ algorithm, encoding = 'hex' }: HmacScheme, key: HmacKey, message: Uint8Array): Promise<string> {
  const raw = typeof key === 'string' ? new TextEncoder().encode(key) : key;
  const secret = await crypto.subtle.importKey('raw', raw as never, { name: 'HMAC', hash: algorithm }, false, ['sign']);
  const digest = await crypto.subtle.sign('HMAC', secret, message as never);
  if (encoding === 'hex') return toHex(digest);
  const base64 = btoa(String.fromCharCode(...new Uint8Array(digest)));
  return encoding === 'base64' ? base64 : base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function toHex(bytes: ArrayBuffer): string {
  return Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The value of the scheme's header for these exact bytes. `now` is in Unix milliseconds. */
export async function signBody(
  scheme: HmacScheme,
  key: HmacKey,
  body: Uint8Array,
  now: number,
  facts: SignedFacts = {},
): Promise<string> {
  const time = writeTime(scheme, now);
  return writeHeader(scheme, await hmac(scheme, key, signedBytes(scheme, { ...facts, time }, body)), time);
}

/** Takes a time that depends on the length of `given` alone, so it tells nothing about `expected`. */
export function equalInConstantTime(given: string, expected: string): boolean {
  let difference = given.length ^ expected.length;
  for (let index = 0; index < given.length; index++) {
    difference |= given.charCodeAt(index) ^ expected.charCodeAt(index % expected.length);
  }
  return difference === 0;
}

/** Whether a time is within the scheme's tolerance of now, on either side. */
export function isFresh(scheme: HmacScheme, time: number, now: number): boolean {
  return scheme.toleranceSeconds === undefined || Math.abs(now - time) <= scheme.toleranceSeconds * 1000;
}

export type SignatureVerdict = 'valid' | 'malformed' | 'mismatch' | 'stale';

/** The rest of a request, for a scheme that signs other headers or the URL. */
export interface Surroundings {
  headers?: Pick<Headers, 'get'>;
  url?: string | undefined;
}

/** Judges a header's value against any of the secrets. Only a genuine signature is called `stale`. */
export async function verifyBody(
  scheme: HmacScheme,
  secrets: readonly string[],
  body: Uint8Array,
  header: string,
  now: number,
  { headers, url }: Surroundings = {},
): Promise<SignatureVerdict> {
  const { times, signatures } = readHeader(scheme, header);
  const [time = '', ...otherTimes] = scheme.timeHeader ? [headers?.get(scheme.timeHeader) ?? ''] : times;
  const sentAt = readTime(scheme, time);
  if (signatures.length === 0 || (scheme.timestamp && (Number.isNaN(sentAt) || otherTimes.length > 0)))
    return 'malformed';

  const id = (scheme.idHeader && headers?.get(scheme.idHeader)) ?? undefined;
  const message = signedBytes(scheme, { id, time, url }, body);
  let matched = false;
  // Anyone can sign with an empty secret, so it proves nothing.
  for (const secret of secrets.filter(Boolean)) {
    const expected = await hmac(scheme, keyOf(scheme, secret), message);
    for (const signature of signatures) matched = equalInConstantTime(signature, expected) || matched;
  }
  if (!matched) return 'mismatch';
  return !scheme.timestamp || isFresh(scheme, sentAt, now) ? 'valid' : 'stale';
}

/** The key that a secret stands for. The error never repeats the secret. */
export function keyOf({ secret: form }: HmacScheme, secret: string): HmacKey {
  if (!form) return secret;
  const { prefix = '', encoding } = form;
  const given = secret.trim();
  const text = given.startsWith(prefix) ? given.slice(prefix.length) : given;
  if (!encoding && text) return text;
  if (encoding === 'hex' && /^([\da-f]{2})+$/i.test(text))
    return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  const digits = text.replace(/==?$/, '').replaceAll('-', '+').replaceAll('_', '/');
  if (encoding === 'base64' && /^[a-z\d+/]+$/i.test(digits) && digits.length % 4 !== 1)
    return Uint8Array.from(atob(digits), (character) => character.charCodeAt(0));
  throw new TypeError(`The secret must be ${encoding ?? 'text'}${prefix && `, with or without ${prefix} before it`}`);
}
