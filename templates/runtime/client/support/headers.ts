import type { Address, Call } from '../contracts/call.js';
import { refuse } from '../contracts/errors.js';
import type { RawReply } from '../contracts/stages.js';

/** The error names the header alone, because its value may be a secret. */
export function setHeader(call: Call, target: Address, name: string, value: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\xa0-\xff]/.test(value)) {
    refuse(call, `header ${JSON.stringify(name)} holds a character that HTTP forbids`);
  }
  target.headers[name.toLowerCase()] = value;
}

export function addCookies(call: Call, target: Address, pairs: string[]): void {
  if (pairs.length > 0) setHeader(call, target, 'cookie', [target.headers['cookie'] ?? [], pairs].flat().join('; '));
}

export function hasFlag({ headers }: RawReply, name: string | undefined): boolean {
  return !!name && !/^(false|0|)$/i.test(headers.get(name) ?? '');
}

/** An HTTP date in Unix milliseconds, or `NaN`. The asctime form names no zone, and is in GMT like the others. */
export function httpTime(text: string | null): number {
  return Date.parse(text && /[a-z]/i.test(text) ? text.replace(/:\d\d \d{4}$/, '$& GMT') : '');
}
