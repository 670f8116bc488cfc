import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decimal } from '../../templates/runtime/values/decimal.js';
import { checkOf } from './testing/documents.js';

const name = fc.constantFrom('a', 'b', 'c');
const small = fc.integer({ min: 0, max: 3 });
const scalar = fc.oneof(fc.constantFrom(null, true, '', 'a', 'ab', '😀😀', 0.5, -1), small);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { noNullPrototype: true }),
  ),
}));

const { schema } = fc.letrec((tie) => {
  const list = fc.array(tie('schema'), { minLength: 1, maxLength: 3 });
  const map = fc.dictionary(name, tie('schema'), { noNullPrototype: true });
  const each = (keywords, arbitrary) => keywords.split(' ').map((keyword) => fc.tuple(fc.constant(keyword), arbitrary));
  const assertions = [
    ...each(
      'type',
      fc.subarray(['array', 'boolean', 'integer', 'null', 'number', 'object', 'string'], { minLength: 1 }),
    ),
    ...each('minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength', small),
    ...each('minItems maxItems minProperties maxProperties', small),
    ...each('multipleOf', fc.constantFrom(0.5, 2)),
    ...each('const', value),
    ...each('enum', fc.array(value, { minLength: 1, maxLength: 10 })),
    ...each('required', fc.uniqueArray(name)),
    ...each('dependentRequired', fc.dictionary(name, fc.uniqueArray(name), { noNullPrototype: true })),
    ...each('uniqueItems', fc.boolean()),
    ...each('pattern', fc.constant('^a')),
  ];
  const applicators = [
    ...each('allOf anyOf oneOf', list),
    ...each('not if then else items additionalProperties propertyNames', tie('schema')),
    ...each('properties patternProperties dependentSchemas', map),
  ];
  const objectOf = (entry) => fc.array(entry, { maxLength: 4 }).map(Object.fromEntries);
  const leaf = fc.oneof(fc.boolean(), objectOf(fc.oneof(...assertions)));
  return { schema: fc.oneof({ maxDepth: 3 }, leaf, objectOf(fc.oneof(...applicators, ...assertions.slice(0, 1)))) };
});

/** The same value with each number in another form. */
function respell(given) {
  if (typeof given === 'number') return given % 2 === 1 ? BigInt(given) : new Decimal(given.toFixed(3));
  if (Array.isArray(given)) return given.map(respell);
  if (typeof given !== 'object' || given === null) return given;
  return Object.fromEntries(Object.entries(given).map(([key, member]) => [key, respell(member)]));
}

it('agrees with stock Ajv on ordinary schemas, however the numbers are held', () => {
  const ajv = new Ajv2020({ strict: false, validateSchema: false, meta: false, allErrors: true });
  // With this on, Ajv's own code throws for some schemas that have both `anyOf` and `patternProperties`.
  ajv.opts.unevaluated = false;
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(schema, fc.array(value, { minLength: 10, maxLength: 10 }), (rules, values) => {
      const [ours, theirs] = [checkOf(rules), ajv.compile(rules)];
      for (const sample of values) {
        const valid = theirs(sample);
        verdicts[valid]++;
        expect([!ours(sample), !ours(respell(sample))]).toEqual([valid, valid]);
      }
    }),
    { seed: 7, numRuns: 500 },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1000);
});
