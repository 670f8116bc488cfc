import type { SchemaObject } from '../../scripts/model/types.js';
import type { Rules } from '../../scripts/validators/assertions.js';
import { readPattern } from '../../scripts/validators/patterns.js';
import { isInteger } from '../runtime/validation/numbers.js';
import { equalityKey } from '../runtime/validation/values.js';
import { isExactNumber } from '../runtime/values/decimal.js';
import { literal, quote } from '../source-text.js';
import { numberType } from '../types/number-type.js';
import { call, method, union, type View } from './view-nodes.js';

const NUMBER_LIMITS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];

export const NUMBER_KEYWORDS = [...NUMBER_LIMITS, 'integerFormat'];
export const STRING_KEYWORDS = ['minLength', 'maxLength', 'pattern', 'format'];

/** Zod's own numbers are doubles and divide in binary, so only an integer between two safe bounds is left to them. */
export function numberView(rules: Rules, integer: boolean): View {
  const { minimum, maximum, integerFormat } = rules;
  const limits = NUMBER_LIMITS.filter((keyword) => rules[keyword] !== undefined);
  if (integer && !integerFormat && limits.length === 2 && [minimum, maximum].every(Number.isSafeInteger)) {
    return { type: 'integer', minimum, maximum };
  }
  const type = numberType({ ...rules, format: integerFormat ?? rules.wideFormat } as SchemaObject, integer);
  const texts = Object.fromEntries(limits.map((keyword) => [keyword, String(rules[keyword])]));
  const given = literal({ integer: integer || undefined, format: integerFormat, ...texts });
  return call(`rules.exactNumber<${type}>`, ...(given === '{}' ? [] : [given]));
}

export function stringView({ minLength, maxLength, pattern, format }: Rules): View {
  let view: View = { type: 'string', minLength, maxLength };
  if (format) {
    view = call('rules.formatted', quote(String(format)));
    if (minLength !== undefined) view = method(view, 'min', String(minLength));
    if (maxLength !== undefined) view = method(view, 'max', String(maxLength));
  }
  return pattern === undefined ? view : method(view, 'regex', String(readPattern(String(pattern))));
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return isInteger(value);
  if (isExactNumber(value)) return type === 'number';
  return type === (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
}

/** The values that `enum`, `const` and `type` leave, or `undefined` when the schema lists none. */
export function listedView(rules: Rules): View | undefined {
  const lists = [rules.enum, 'const' in rules ? [rules.const] : undefined].filter(Array.isArray);
  const values = lists[0]
    ?.filter((value) => lists.every((list) => list.map(equalityKey).includes(equalityKey(value))))
    .filter((value) => (rules.types as string[] | undefined)?.some((type) => hasType(value, type)) ?? true);
  if (!values) return undefined;
  const present = [...new Set(values.filter((value) => value !== null))];
  const others = values.includes(null) ? [{ type: 'null' }] : [];
  if (present.length === 0) return union(others);
  if (present.some((value) => typeof value === 'object' || typeof value === 'bigint')) {
    return call('rules.among', values.map(equalityKey).map(quote));
  }
  if (present.length === 1) return union([call('z.literal', literal(present[0])), ...others]);
  const isText = present.every((value) => typeof value === 'string');
  return union([isText ? { type: 'string', enum: present } : call('z.literal', present.map(literal)), ...others]);
}
