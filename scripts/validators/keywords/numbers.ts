import { _, type Code, type KeywordCxt } from 'ajv/dist/2020.js';
import type { ExactNumber } from '../../../templates/runtime/values/decimal.js';
import { type Keyword, type Report, reportIf, writerOf } from './report.js';

/** Ajv's own number keywords skip a `bigint` or `Decimal`, and divide in binary. */
function numberKeyword(keyword: string, rule: (cxt: KeywordCxt) => Report & { breaks: Code }): Keyword {
  return {
    keyword,
    code(cxt) {
      const { breaks, ...fault } = rule(cxt);
      reportIf(cxt, _`${writerOf(cxt).helper('isExactNumber')}(${cxt.data}) && (${breaks})`, fault);
    },
  };
}

function compare(cxt: KeywordCxt, limit: ExactNumber): Code {
  return _`${writerOf(cxt).helper('compareNumbers')}(${cxt.data}, ${typeof limit === 'number' ? limit : String(limit)})`;
}

const bound = (keyword: string, wrongSide: Code, wording: string): Keyword =>
  numberKeyword(keyword, (cxt) => ({
    breaks: _`${compare(cxt, cxt.schema)} ${wrongSide} 0`,
    message: `must be ${wording} ${String(cxt.schema)}`,
  }));

const multipleOf = numberKeyword('multipleOf', (cxt) => {
  const writer = writerOf(cxt);
  const step = String(cxt.schema);
  const isMultiple = writer.constant('multiple', _`${writer.helper('multiplesOf')}(${step})`);
  return { breaks: _`!${isMultiple}(${cxt.data})`, message: `must be a multiple of ${step}` };
});

const integerFormat = numberKeyword('integerFormat', (cxt) => {
  const { data, schema } = cxt;
  const [least, most] = schema === 'int32' ? [-(2 ** 31), 2 ** 31 - 1] : [-(2n ** 63n), 2n ** 63n - 1n];
  const isOutside = _`!${writerOf(cxt).helper('isInteger')}(${data}) || ${compare(cxt, least)} < 0 || ${compare(cxt, most)} > 0`;
  return {
    keyword: 'format',
    breaks: schema === 'int32' ? isOutside : _`!Number.isSafeInteger(${data}) && (${isOutside})`,
    message: `must be an integer that fits in ${schema}`,
  };
});

export const NUMBER_KEYWORDS: Keyword[] = [
  bound('minimum', _`<`, 'at least'),
  bound('maximum', _`>`, 'at most'),
  bound('exclusiveMinimum', _`<=`, 'more than'),
  bound('exclusiveMaximum', _`>=`, 'less than'),
  multipleOf,
  integerFormat,
];
