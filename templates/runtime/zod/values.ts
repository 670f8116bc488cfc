import * as z from 'zod';
import { formatTest } from '../validation/formats.js';
import { compareNumbers, isInteger, multiplesOf } from '../validation/numbers.js';
import { equalityKey, isFile } from '../validation/values.js';
import { type ExactNumber, isExactNumber } from '../values/decimal.js';

/** Limits are text, since a double may not hold them. */
interface NumberRules {
  integer?: boolean;
  format?: 'int32' | 'int64';
  minimum?: string;
  maximum?: string;
  exclusiveMinimum?: string;
  exclusiveMaximum?: string;
  multipleOf?: string;
}

const RANGES = {
  int32: ['-2147483648', '2147483647'],
  int64: ['-9223372036854775808', '9223372036854775807'],
} as const;

/** A `number`, `bigint` or `Decimal`, judged by its decimal value and reported with Zod's own issues. */
export function exactNumber<Value extends ExactNumber>(rules: NumberRules = {}): z.ZodCustom<Value, Value> {
  const { integer, format, minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = rules;
  const [least, most] = format ? RANGES[format] : [];
  const isMultiple = multipleOf === undefined ? undefined : multiplesOf(multipleOf);
  return z.custom<Value>().check(({ value: input, issues }) => {
    if (!isExactNumber(input)) return void issues.push({ code: 'invalid_type', expected: 'number', input });
    if ((integer || format) && !isInteger(input)) issues.push({ code: 'invalid_type', expected: 'int', input });
    const bound = (limit: string | undefined, side: -1 | 1, inclusive: boolean): void => {
      if (limit === undefined) return;
      const beyond = side * compareNumbers(input, limit);
      if (beyond < 0 || (beyond === 0 && inclusive)) return;
      const facts = { origin: 'number', inclusive, input } as const;
      if (side < 0) issues.push({ ...facts, code: 'too_small', minimum: shown(limit) });
      else issues.push({ ...facts, code: 'too_big', maximum: shown(limit) });
    };
    for (const limit of [minimum, least]) bound(limit, -1, true);
    for (const limit of [maximum, most]) bound(limit, 1, true);
    bound(exclusiveMinimum, -1, false);
    bound(exclusiveMaximum, 1, false);
    if (isMultiple?.(input) === false) {
      issues.push({ code: 'not_multiple_of', divisor: Number(multipleOf), input: input as number });
    }
  });
}

/** A limit for a message. It is no `bigint`, which would keep the issue out of JSON. */
function shown(limit: string): number {
  return (String(Number(limit)) === limit ? Number(limit) : limit) as number;
}

/** Zod's own formats refuse some valid values, such as a UUID of another version or a time with an offset. */
export function formatted(format: string): z.ZodString {
  const test = formatTest(format);
  return z.string().check(({ value: input, issues }) => {
    if (test?.(input) === false) issues.push({ code: 'invalid_format', format, input });
  });
}

/** One of some objects, lists or long numbers, each given as its `equalityKey`. */
export function among(keys: string[]): z.ZodType {
  return z.custom((value) => keys.includes(equalityKey(value)), 'Invalid option');
}

export function file(): z.ZodType<Blob | ArrayBuffer | Uint8Array> {
  return z.custom<Blob | ArrayBuffer | Uint8Array>(isFile, 'Invalid input: expected a file');
}

export function present(): z.ZodType {
  return z.custom((value) => value !== undefined, 'Required');
}
