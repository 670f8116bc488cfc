/** The templates of an HMAC scheme: what is signed, and how the header carries the result. */
import type { HmacScheme } from '../conventions.js';
import { concat } from './bytes.js';

/** What a signature may cover besides the body. */
export interface SignedFacts {
  id?: string | undefined;
  time?: string | undefined;
  url?: string | undefined;
}

const PLACEHOLDER = /\$(id|time|url|body|signature)/;

/** Literal text at the even places, and names of placeholders at the odd ones. */
export function templatePieces(template: string): string[] {
  return template.split(PLACEHOLDER);
}

export function signedTemplate({ signed, timestamp }: HmacScheme): string {
  return signed ?? (timestamp ? '$time.$body' : '$body');
}

export function headerFormat({ format, timestamp, timeHeader }: HmacScheme): string {
  return format ?? (timestamp && !timeHeader ? 't=$time,v1=$signature' : '$signature');
}

export function signedBytes(scheme: HmacScheme, facts: SignedFacts, body: Uint8Array): Uint8Array {
  const encoder = new TextEncoder();
  const bytesOf = (piece: string, at: number): Uint8Array => {
    if (at % 2 === 0) return encoder.encode(piece);
    return piece === 'body' ? body : encoder.encode(facts[piece as keyof SignedFacts]);
  };
  return concat(templatePieces(signedTemplate(scheme)).map(bytesOf));
}

export function writeHeader(scheme: HmacScheme, signature: string, time = ''): string {
  return headerFormat(scheme).replace(/\$(time|signature)/g, (_, name) => (name === 'time' ? time : signature));
}

/** Every time and signature in a header. Its parts may come in any order, and those of other versions are passed over. */
export function readHeader(scheme: HmacScheme, header: string): { times: string[]; signatures: string[] } {
  const format = headerFormat(scheme);
  const separator = scheme.separator ?? (!scheme.format && format.includes(',') ? ',' : undefined);
  const partsOf = (text: string): string[] => (separator ? text.split(separator).map((part) => part.trim()) : [text]);
  const patterns = partsOf(format).map((part) => patternOf(part, scheme));
  const found = partsOf(header).flatMap((part) => patterns.map((pattern) => pattern.exec(part)?.groups ?? {}));
  return {
    times: found.flatMap((groups) => groups['time'] ?? []),
    signatures: found.flatMap((groups) => groups['signature'] ?? []),
  };
}

/** Values are bounded in length, so that no header can make matching slow. */
function patternOf(part: string, { timestamp }: HmacScheme): RegExp {
  const time = timestamp === 'date-time' ? '\\d{4}-[\\w:.+-]{1,40}' : '\\d{1,16}';
  const pieces = templatePieces(part).map((piece, at) => {
    if (at % 2 === 0) return piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return `(?<${piece}>${piece === 'time' ? time : '.{0,256}'})`;
  });
  return new RegExp(`^${pieces.join('')}$`);
}

export function writeTime({ timestamp }: HmacScheme, now: number): string {
  if (timestamp === 'date-time') return new Date(now).toISOString();
  return String(Math.floor(timestamp === 'seconds' ? now / 1000 : now));
}

/** Unix milliseconds, or `NaN`. */
export function readTime({ timestamp }: HmacScheme, time: string): number {
  if (timestamp === 'date-time') return Date.parse(time);
  return /^\d{1,16}$/.test(time) ? Number(time) * (timestamp === 'seconds' ? 1000 : 1) : Number.NaN;
}
