import { errorAt, type SourceText } from './places.js';

/** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and ends every line with `\n`. */
export function decode(name: string, bytes: Uint8Array): SourceText {
  const encoding = detectEncoding(bytes);
  try {
    return { name, text: tidy(decodeAs(encoding, bytes, true)) };
  } catch {
    const text = tidy(decodeAs(encoding, bytes, false));
    const place = { source: { name, text }, offset: Math.max(0, text.indexOf('\uFFFD')) };
    const label = encoding.replace(/[bl]e$/, '').toUpperCase();
    throw errorAt(place, `this is not ${label} text, and a code page cannot be guessed. Save the file as UTF-8.`);
  }
}

function tidy(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r+\n|\r/g, '\n');
}

/** A document starts with a byte-order mark or an ASCII character, so its zero bytes tell the encoding. */
function detectEncoding([first, second, third, fourth]: Uint8Array): string {
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if (isLittleEndian) return third === 0 && fourth === 0 ? 'utf-32le' : 'utf-16le';
  if (first === 0 && second === 0) return 'utf-32be';
  return first === 0 || (first === 0xfe && second === 0xff) ? 'utf-16be' : 'utf-8';
}

function decodeAs(encoding: string, bytes: Uint8Array, fatal: boolean): string {
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding, { fatal }).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const codePoint = offset + 4 <= bytes.length ? view.getUint32(offset, encoding === 'utf-32le') : Infinity;
    if (codePoint > 0x10ffff && !fatal) return `${text}\uFFFD`;
    text += String.fromCodePoint(codePoint);
  }
  return text;
}
