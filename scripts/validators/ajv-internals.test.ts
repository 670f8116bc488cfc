import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import ajvPackage from 'ajv/package.json' with { type: 'json' };
import { expect, it } from 'vitest';
import { builtSources } from '../../packaging/build-stamp.js';
import { Decimal } from '../../templates/runtime/values/decimal.js';
import { ROOT } from '../support/project.js';
import { compileCheck } from './compile-check.js';

const UPGRADE = `The validators use private parts of Ajv, which any release may change. Compare ajv-internals.ts,
code-writer.ts and the wrappers in keywords/ with Ajv's lib/compile/, run the tests of scripts/validators with the
JSON Schema Test Suite, and then change the version in this test`;

it('Ajv is the version whose private parts were checked', () => {
  expect(ajvPackage.version, UPGRADE).toBe('8.20.0');
});

it('one file imports them', () => {
  const importsThem = (path) => /from 'ajv\/(?!dist\/2020\.js)/.test(readFileSync(join(ROOT, path), 'utf8'));
  expect(builtSources().filter(importsThem)).toEqual(['scripts/validators/ajv-internals.ts']);
});

const closed = { unevaluatedProperties: false };
const LONG = 9007199254740993n;

it.each([
  ['type', { type: 'integer' }, LONG, true],
  ['const', { const: 5 }, new Decimal('5.0'), true],
  ['enum', { enum: [5] }, 5n, true],
  ['minimum', { minimum: 0 }, -LONG, false],
  ['maximum', { maximum: 0 }, LONG, false],
  ['exclusiveMinimum', { exclusiveMinimum: 0 }, -LONG, false],
  ['exclusiveMaximum', { exclusiveMaximum: 0 }, LONG, false],
  ['multipleOf', { multipleOf: 0.01 }, 19.99, true],
  ['uniqueItems', { uniqueItems: true }, [5, 5n], false],
  ['minProperties', { minProperties: 1 }, { a: undefined }, false],
  ['maxProperties', { maxProperties: 0 }, { a: undefined }, true],
  ['propertyNames', { propertyNames: { maxLength: 1 } }, { long: undefined }, true],
  ['additionalProperties', { additionalProperties: false }, new Decimal('1.5'), true],
  [
    'unevaluatedProperties',
    { anyOf: [{ properties: { a: {} } }, {}], patternProperties: { b: {} }, ...closed },
    { constructor: 1 },
    false,
  ],
  ['if', { if: { properties: { a: {} } }, ...closed }, { a: 1 }, true],
])("our %s is still needed, because Ajv's own is wrong", (_keyword, schema, value, isValid) => {
  const stockVerdict = () => {
    try {
      return new Ajv2020({ strict: false, allErrors: true }).validate(schema, value);
    } catch {
      return 'throws';
    }
  };
  expect(compileCheck({ document: {} }, schema, 'response')(value) === undefined).toBe(isValid);
  expect(stockVerdict()).not.toBe(isValid);
});
