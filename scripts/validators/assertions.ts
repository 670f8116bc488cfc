import { formatTest } from '../../templates/runtime/validation/formats.js';
import { compareNumbers, isInteger } from '../../templates/runtime/validation/numbers.js';
import { decimalParts, type ExactNumber, isExactNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import type { SchemaObject } from '../model/types.js';
import { readPattern } from './patterns.js';

/** A schema cut down to well-formed rules, in the keywords that `keywords/` and Ajv compile. */
export type Rules = Record<string, unknown>;

interface Reader {
  expected: string;
  /** The value to compile, or `undefined` when it is malformed. */
  read(value: unknown): unknown;
}

const TYPES = ['array', 'boolean', 'integer', 'null', 'number', 'object', 'string'];
const INTEGER_FORMATS = ['int32', 'int64'];

const isNameList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === 'string');
const isPositive = (value: unknown): boolean => isExactNumber(value) && compareNumbers(value, 0) > 0;
const when = (expected: string, test: (value: unknown) => unknown): Reader => ({
  expected,
  read: (value) => (test(value) ? value : undefined),
});

const bound = when('a number', isExactNumber);
const count: Reader = {
  expected: 'a whole number that is not negative',
  read: (value) =>
    isInteger(value) && !decimalParts(value as ExactNumber)?.negative
      ? Math.min(Number(String(value)), Number.MAX_SAFE_INTEGER)
      : undefined,
};

const READERS = new Map<string, Reader>(
  Object.entries({
    type: when('a JSON type or a list of them', (value) => {
      const types = [value].flat();
      return types.length > 0 && types.every((type) => TYPES.includes(type as string));
    }),
    const: when('a value', () => true),
    enum: when('a list', Array.isArray),
    minimum: bound,
    maximum: bound,
    exclusiveMinimum: bound,
    exclusiveMaximum: bound,
    multipleOf: when('a number above zero', isPositive),
    minLength: count,
    maxLength: count,
    pattern: when('a JavaScript regular expression', (value) => typeof value === 'string' && readPattern(value)),
    minItems: count,
    maxItems: count,
    minContains: count,
    maxContains: count,
    uniqueItems: when('true or false', (value) => typeof value === 'boolean'),
    minProperties: count,
    maxProperties: count,
    required: when('a list of property names', isNameList),
    dependentRequired: when(
      'a map of lists of property names',
      (value) => isJsonObject(value) && Object.values(value).every(isNameList),
    ),
  }),
);

/** The keywords of a schema that judge a value without the help of other schemas. */
export function readAssertions(schema: SchemaObject, ignore: (keyword: string, expected: string) => void): Rules {
  const found: Rules = {};
  for (const [keyword, given] of Object.entries(schema)) {
    const reader = READERS.get(keyword);
    if (!reader || given === undefined) continue;
    const value = reader.read(given);
    if (value === undefined) ignore(keyword, reader.expected);
    else found[keyword] = value;
  }

  // Ajv would act on `type` by itself, and knows neither exact numbers nor files.
  const { type, ...rules } = found;
  if (type) rules.types = [type, isBinary(schema) ? ['file'] : []].flat();
  if (typeof schema.format !== 'string') return rules;
  // No check rests on it, but the type of a number in zod.ts does.
  if (schema.format === 'decimal' || schema.format === 'uint64') rules.wideFormat = schema.format;
  if (INTEGER_FORMATS.includes(schema.format)) rules.integerFormat = schema.format;
  else if (formatTest(schema.format)) rules.format = schema.format;
  return rules;
}

function isBinary({ format, contentMediaType, contentEncoding }: SchemaObject): boolean {
  return format === 'binary' || (contentMediaType !== undefined && contentEncoding === undefined);
}
