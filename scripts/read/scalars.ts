import { CORE_SCHEMA } from 'js-yaml';
import { type ExactNumber, parseNumber } from '../../templates/runtime/values/decimal.js';

const YAML_NUMBER = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?([eE][-+]?\d+)?$/;
const OTHER_BASE = /^(?:0x[\da-fA-F]{1,300}|0o[0-7]{1,300})$/;

/** The value of an unquoted scalar under YAML 1.2's core schema, in which a date is text. No number is rounded. */
export function plainValue(text: string): unknown {
  const number = readNumber(text);
  if (number !== undefined) return number;
  const { value } = CORE_SCHEMA.resolveImplicitScalarTag(text);
  // `.inf` and `.nan` have no JSON form, so they stay as they were written.
  return typeof value === 'number' ? text : value;
}

function readNumber(text: string): ExactNumber | undefined {
  if (OTHER_BASE.test(text)) return parseNumber(String(BigInt(text)));
  const match = YAML_NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction, exponent = ''] = match;
  const digits = whole.replace(/^0+/, '') || '0';
  return parseNumber(`${sign === '-' ? sign : ''}${digits}${fraction ? `.${fraction}` : ''}${exponent}`);
}
