import { _, type Code, type KeywordCxt } from 'ajv/dist/2020.js';
import { or } from 'ajv/dist/compile/codegen/index.js';
import { equalityKey } from '../../../templates/runtime/validation/values.js';
import { isExactNumber } from '../../../templates/runtime/values/decimal.js';
import { stringifyJson } from '../../../templates/runtime/values/json.js';
import { literal } from '../../../templates/source-text.js';
import { isPlainObject } from './objects.js';
import { type Keyword, plural, report, reportIf, writerOf } from './report.js';

/** Up to this many values, comparing with each is faster than a set. */
const MAX_COMPARISONS = 8;
const MAX_VALUES_SHOWN = 12;

const TYPE_NOUNS: Record<string, string> = {
  array: 'an array',
  integer: 'an integer',
  null: 'null',
  object: 'an object',
};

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

const types: Keyword = {
  keyword: 'types',
  code(cxt) {
    const allowed: string[] = cxt.schema;
    const nouns = allowed.map((type) => TYPE_NOUNS[type] ?? `a ${type}`);
    const passes = or(...allowed.map((type) => hasType(cxt, type)));
    reportIf(cxt, _`!(${passes})`, { keyword: 'type', message: `must be ${nouns.join(' or ')}` });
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

export function describeChoice(values: unknown[]): string {
  if (values.length === 0) return 'is not allowed';
  if (values.length > MAX_VALUES_SHOWN) return `must be one of the ${values.length} allowed values`;
  return `must be ${values.length > 1 ? 'one of ' : ''}${values.map((value) => stringifyJson(value)).join(', ')}`;
}

const choice = (keyword: string, valuesOf: (schema: never) => unknown[]): Keyword => ({
  keyword,
  code(cxt) {
    const values = valuesOf(cxt.schema as never);
    reportIf(cxt, _`!(${equalsAny(cxt, values)})`, { message: describeChoice(values) });
  },
});

// A character is one or two UTF-16 units, so `length` alone settles most strings.
const maxLength: Keyword = {
  keyword: 'maxLength',
  type: 'string',
  code(cxt) {
    const { data, schema } = cxt;
    const isLong = _`${data}.length > ${schema} && ${writerOf(cxt).helper('countCharacters')}(${data}) > ${schema}`;
    reportIf(cxt, isLong, { message: `must have at most ${plural(schema, 'character')}` });
  },
};

const minLength: Keyword = {
  keyword: 'minLength',
  type: 'string',
  code(cxt) {
    const { data, schema } = cxt;
    const isShort = _`${data}.length < ${2 * schema} && ${writerOf(cxt).helper('countCharacters')}(${data}) < ${schema}`;
    reportIf(cxt, isShort, { message: `must have at least ${plural(schema, 'character')}` });
  },
};

const format: Keyword = {
  keyword: 'format',
  type: 'string',
  code(cxt) {
    const writer = writerOf(cxt);
    const test = writer.constant('format', _`${writer.helper('formatTest')}(${cxt.schema})`);
    reportIf(cxt, _`!${test}(${cxt.data})`, { message: `must be in the format ${cxt.schema}` });
  },
};

const uniqueItems: Keyword = {
  keyword: 'uniqueItems',
  type: 'array',
  code(cxt) {
    if (!cxt.schema) return;
    const repeats = _`${writerOf(cxt).helper('hasDuplicates')}(${cxt.data})`;
    reportIf(cxt, repeats, { message: 'must not have the same item twice' });
  },
};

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
