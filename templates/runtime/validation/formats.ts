import { fullFormats } from 'ajv-formats/dist/formats.js';

type TextTest = (text: string) => boolean;

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

/** The test of a string format, or `undefined` for a format that says nothing about strings. */
export function formatTest(name: string): TextTest | undefined {
  // ajv-formats passes any `byte` that has an empty line, and its `url` can take minutes to refuse a short text.
  if (name === 'byte') return (text) => text.length % 4 === 0 && BASE64.test(text);
  if (name === 'url') return formatTest('uri');

  const format: unknown = Object.hasOwn(fullFormats, name) && fullFormats[name as keyof typeof fullFormats];
  if (format instanceof RegExp) return (text) => format.test(text);
  if (typeof format === 'function') return format as TextTest;
  const { type = 'string', validate } = format as { type?: string; validate?: TextTest };
  return type === 'string' ? validate : undefined;
}
