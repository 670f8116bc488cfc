import type { HmacScheme } from '../conventions.js';

const encoder = new TextEncoder();

async function hmacHex(
  algorithm: HmacScheme['algorithm'],
  secret: string,
  prefix: string,
  body: Uint8Array,
): Promise<string> {
  const key = await crypto.subtle.importKey('raw', encoder.encode(secret), { name: 'HMAC', hash: algorithm }, false, [
    'sign',
  ]);
  const start = encoder.encode(prefix);
  const message = new Uint8Array(start.length + body.length);
  message.set(start);
  message.set(body, start.length);
  return toHex(await crypto.subtle.sign('HMAC', key, message));
}

export function toHex(bytes: ArrayBuffer): string {
  return Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The value of the scheme's header for these exact bytes. `now` is in Unix milliseconds. */
export async function signBody(scheme: HmacScheme, secret: string, body: Uint8Array, now: number): Promise<string> {
  if (!scheme.timestamp) return hmacHex(scheme.algorithm, secret, '', body);
  const time = Math.floor(scheme.timestamp === 'seconds' ? now / 1000 : now);
  return `t=${time},v1=${await hmacHex(scheme.algorithm, secret, `${time}.`, body)}`;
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

/** Judges a header's value against any of the secrets. Only a genuine signature is called `stale`. */
export async function verifyBody(
  scheme: HmacScheme,
  secrets: readonly string[],
  body: Uint8Array,
  header: string,
  now: number,
): Promise<SignatureVerdict> {
  const parts = header.split(',').map((part) => part.trim());
  const valuesOf = (label: string): string[] =>
    parts.filter((part) => part.startsWith(label)).map((part) => part.slice(label.length));
  const [time = '', ...otherTimes] = valuesOf('t=');
  const signatures = scheme.timestamp ? valuesOf('v1=') : [header];
  if (scheme.timestamp && (!/^\d{1,16}$/.test(time) || otherTimes.length > 0 || signatures.length === 0))
    return 'malformed';

  let matched = false;
  // Anyone can sign with an empty secret, so it proves nothing.
  for (const secret of secrets.filter(Boolean)) {
    const expected = await hmacHex(scheme.algorithm, secret, scheme.timestamp ? `${time}.` : '', body);
    for (const signature of signatures) matched = equalInConstantTime(signature, expected) || matched;
  }
  if (!matched) return 'mismatch';
  if (!scheme.timestamp) return 'valid';
  return isFresh(scheme, Number(time) * (scheme.timestamp === 'seconds' ? 1000 : 1), now) ? 'valid' : 'stale';
}
