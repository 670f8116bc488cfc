import { _, type Code, type KeywordCxt } from 'ajv/dist/2020.js';
import { equalityKey } from '../../../templates/runtime/validation/values.js';
import { isExactNumber } from '../../../templates/runtime/values/decimal.js';
import { literal } from '../../../templates/source-text.js';
import { count } from '../../support/messages.js';
import { or } from '../ajv-internals.js';
import { isPlainObject } from './objects.js';
import { type Keyword, report, reportIf, writerOf } from './report.js';
import { describeChoice, describeFormat, describeTypes } from './wording.js';

/** Up to this many values, comparing with each is faster than a set. */
const MAX_COMPARISONS = 8;

function hasType(cxt: KeywordCxt, type: string): Code {
  const { data } = cxt;
  const writer = writerOf(cxt);
  if (type === 'null') return _`${data} === null`;
  if (type === 'array') return _`Array.isArray(${data})`;
  if (type === 'number') return _`${writer.helper('isExactNumber')}(${data})`;
  if (type === 'integer') return _`${writer.helper('isInteger')}(${data})`;
  if (type === 'file') return _`${writer.helper('isFile')}(${data})`;
  if (type === 'object') return _`${isPlainObject(data)} || ${writer.helper('ownFields')}(${data})`;
  return _`typeof ${data} === ${type}`;
}

/** Ajv's `type` knows neither exact numbers nor files. */
const types: Keyword = {
  keyword: 'types',
  code(cxt) {
    const allowed: string[] = cxt.schema;
    const passes = or(...allowed.map((type) => hasType(cxt, type)));
    reportIf(cxt, _`!(${passes})`, { keyword: 'type', message: describeTypes(allowed) });
  },
};

/** Code that tells whether the value equals one of these. */
export function equalsAny(cxt: KeywordCxt, values: unknown[], data: Code = cxt.data): Code {
  const writer = writerOf(cxt);
  const setOf = (members: unknown[]): Code => writer.constant('values', `new Set(${literal(members)})`);
  const plain = values.filter((value) => value === null || !['object', 'bigint'].includes(typeof value));
  const tests =
    plain.length > MAX_COMPARISONS
      ? [_`${setOf(plain)}.has(${data})`]
      : plain.map((value) => _`${data} === ${value as string}`);
  // A number can be written in several ways, and an object's keys can come in any order.
  const others = values.filter((value) => isExactNumber(value) || (typeof value === 'object' && value !== null));
  if (others.length > 0) tests.push(_`${setOf(others.map(equalityKey))}.has(${writer.helper('equalityKey')}(${data}))`);
  return tests.length > 0 ? or(...tests) : _`false`;
}

/** Ajv's own tell 5 from 5n and from a `Decimal`. */
const choice = (keyword: string, valuesOf: (schema: never) => unknown[]): Keyword => ({
  keyword,
  code(cxt) {
    const values = valuesOf(cxt.schema as never);
    reportIf(cxt, _`!(${equalsAny(cxt, values)})`, { message: describeChoice(values) });
  },
});

// A character is one or two UTF-16 units, so `length` alone settles most strings. Ajv's own count each
// character: 134 ns against 12 for a string of 40.
const maxLength: Keyword = {
  keyword: 'maxLength',
  type: 'string',
  code(cxt) {
    const { data, schema } = cxt;
    const isLong = _`${data}.length > ${schema} && ${writerOf(cxt).helper('countCharacters')}(${data}) > ${schema}`;
    reportIf(cxt, isLong, { message: `must have at most ${count(schema, 'character')}` });
  },
};

const minLength: Keyword = {
  keyword: 'minLength',
  type: 'string',
  code(cxt) {
    const { data, schema } = cxt;
    const isShort = _`${data}.length < ${2 * schema} && ${writerOf(cxt).helper('countCharacters')}(${data}) < ${schema}`;
    reportIf(cxt, isShort, { message: `must have at least ${count(schema, 'character')}` });
  },
};

/** Ajv's own loads its formats with `require`, and would take two that are unsafe: see `formatTest`. */
const format: Keyword = {
  keyword: 'format',
  type: 'string',
  code(cxt) {
    const writer = writerOf(cxt);
    const test = writer.constant('format', _`${writer.helper('formatTest')}(${cxt.schema})`);
    reportIf(cxt, _`!${test}(${cxt.data})`, { message: describeFormat(cxt.schema) });
  },
};

/** Ajv's own tells 5 from 5n, and compares every pair of objects. */
const uniqueItems: Keyword = {
  keyword: 'uniqueItems',
  type: 'array',
  code(cxt) {
    if (!cxt.schema) return;
    const repeats = _`${writerOf(cxt).helper('hasDuplicates')}(${cxt.data})`;
    reportIf(cxt, repeats, { message: 'must not have the same item twice' });
  },
};

/** The schema `false`, for which Ajv would write an error object of its own. */
const never: Keyword = { keyword: 'never', code: (cxt) => report(cxt, { keyword: 'not', message: 'is not allowed' }) };

export const VALUE_KEYWORDS: Keyword[] = [
  types,
  never,
  choice('const', (value) => [value]),
  choice('enum', (values) => values),
  minLength,
  maxLength,
  format,
  uniqueItems,
];
