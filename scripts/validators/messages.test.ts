import { expect, it } from 'vitest';
import { compileCheck } from './compile-check.js';

const string = { type: 'string' };
const needs = (...required) => ({ required });
const kind = (name, ...required) => ({ type: 'object', required, properties: { kind: { const: name } } });
const field = (schema) => ({ properties: { id: schema } });

it.each([
  [{ anyOf: [string, { type: 'integer' }, { type: 'null' }] }, true, [': must be a string, an integer or null']],
  [{ anyOf: [{ anyOf: [string, { type: 'null' }] }, { minimum: 5 }] }, 1, [': must be at least 5']],
  [{ oneOf: [{ const: 'EUR' }, { const: 'GBP' }, { const: 'USD' }] }, 'x', [': must be "EUR", "GBP" or "USD"']],
  [
    { anyOf: [{ format: 'email' }, { maxLength: 2 }] },
    'abc',
    [': must be an email address or have at most 2 characters'],
  ],
  [{ oneOf: [kind('card', 'tail'), kind('bank', 'iban', 'bic')] }, { kind: 'x' }, ['kind: must be "card" or "bank"']],
  [{ oneOf: [kind('card', 'tail'), kind('bank', 'iban')] }, { kind: 'bank' }, ['iban: is required']],
  [{ anyOf: [needs('sum', 'card'), needs('sum', 'iban')] }, {}, ['sum: is required', ': must have card or iban']],
  [{ anyOf: [field(string), field({ type: 'integer' })] }, { id: null }, ['id: must be a string or an integer']],
  [{ anyOf: [field(string), needs('name')] }, { id: 1 }, ['id: must be a string']],
  [{ oneOf: [needs('card'), needs('iban')] }, { card: 1, iban: 1 }, [': must have only one of card, iban']],
  [{ not: needs('card') }, { card: 1 }, [': must not have card']],
  [{ not: { enum: ['XXX', 'XTS'] } }, 'XXX', [': must not be one of "XXX", "XTS"']],
  [{ format: 'date' }, 'soon', [': must be a date such as 2030-01-31']],
  [{ enum: [...Array(15).keys()] }, 20, [': must be one of 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 or 3 more']],
])('%j explains %j', (schema, value, wanted) => {
  const issues = compileCheck({ document: {} }, schema, 'request')(value);
  expect(issues.map(({ path, message }) => `${path.join('.')}: ${message}`)).toEqual(wanted);
});
