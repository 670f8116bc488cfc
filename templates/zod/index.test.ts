import * as baynoy from '@paycontracts/apis/baynoy/zod';
import { Decimal } from '@paycontracts/apis/bbpay';
import * as bbpay from '@paycontracts/apis/bbpay/zod';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { listApis } from '../../scripts/support/project.js';
import { checkOf, documentWith, ref } from '../../scripts/validators/testing/documents.js';
import { typeErrors } from '../../testing/compile.js';
import { generateFixture } from '../../testing/fixture.js';
import { compare } from './testing/agreement.js';

const zodOf = async (schemas) => (await generateFixture(documentWith(schemas), { emit: ['zod'] })).load('zod');

test.each(listApis())('%s: Zod and the validators agree on every example and its variations', async (name) => {
  const { api } = await loadApi(name);
  const { examples, valid, invalid, disagreements } = compare(api, await import(`../../generated/${name}/zod.ts`));
  expect(disagreements.slice(0, 5)).toEqual([]);
  expect(examples).toBeGreaterThan(10);
  expect(Math.min(valid, invalid)).toBeGreaterThan(1000);
});

test('an amount comes back as it was given, however long', () => {
  const payment = (amount) => bbpay.zPaymentRequest.safeParse({ paymentType: 'DEPOSIT', currency: 'ETH', amount });
  for (const amount of [19.99, 5000.5, new Decimal('1.234567890123456789')])
    expect(payment(amount).data.amount).toBe(amount);
  expect(payment(new Decimal('1.2345678901234567891')).error.issues).toMatchObject([
    { code: 'not_multiple_of', path: ['amount'] },
  ]);
  const balance = (amount) => baynoy.zBalanceAmount.safeParse({ amount, currency: 'USD' }).data?.amount;
  expect([1999, 2n ** 63n - 1n, 2n ** 63n, '1999', 19.99].map(balance)).toEqual([
    1999,
    9223372036854775807n,
    undefined,
    undefined,
    undefined,
  ]);
});

test('a form gets messages that it can show, and nothing is filled in', () => {
  const messages = (schema, value) => schema.safeParse(value).error.issues.map(({ message }) => message);
  expect(messages(baynoy.zNewCustomer, {})).toEqual(['Needs a valid name or email or phoneE164']);
  expect(messages(baynoy.zNewCustomer, { email: 'x' })).toEqual(['Invalid email address']);
  expect(baynoy.zListPayoutsQuery.parse({})).toEqual({});
  expect(bbpay.zPaymentRequest.shape.currency.safeParse('EUR').success).toBe(true);
});

test("its objects are Zod's own to a library that looks inside them", () => {
  const funds = baynoy.zBalanceAmount.pick({ currency: true }).extend({ note: z.string() });
  expect(funds).toBeInstanceOf(z.ZodObject);
  expect(funds.safeParse({ currency: 'USD' }).error.issues).toMatchObject([{ path: ['note'] }]);
  expect(z.toJSONSchema(baynoy.zBalanceAmount, { unrepresentable: 'any' }).required).toEqual(['amount', 'currency']);
});

test('what Zod has parsed fits the client', () => {
  const source = `import { createClient, type Decimal } from '@paycontracts/apis/bbpay';
    import { zPaymentRequest } from '@paycontracts/apis/bbpay/zod';
    const body = zPaymentRequest.parse({});
    createClient().createPayment({ body });
    const exact: number | bigint | Decimal | undefined = body.amount;
    const rounded: number | undefined = body.amount;`;
  expect(typeErrors({ 'form.ts': source })).toEqual([expect.stringContaining('form.ts:6: ')]);
});

describe('other documents', () => {
  test('directions, cycles and tags', async () => {
    const zod = await zodOf({
      payee_list: { type: 'array', items: ref('Payee') },
      Payee: {
        type: 'object',
        required: ['id', 'pin'],
        properties: {
          id: { type: 'string', readOnly: true },
          pin: { type: 'string', writeOnly: true },
          parent: ref('Payee'),
        },
      },
      Card: { type: 'object', required: ['last4'], properties: { last4: { type: 'string' } } },
      Bank: { type: 'object' },
      Source: { oneOf: [ref('Card'), ref('Bank')], discriminator: { propertyName: 'kind' } },
    });
    const verdicts = (schema, ...values) => values.map((value) => schema.safeParse(value).success);
    expect(verdicts(zod.zPayeeList, [{ id: 'a', parent: { id: 'b' } }], [{ id: 'a', parent: {} }])).toEqual([
      true,
      false,
    ]);
    expect(verdicts(zod.zPayeeWritable, { pin: '1' }, { id: 'a' })).toEqual([true, false]);
    expect(verdicts(zod.zSource, { kind: 'Card', last4: '1' }, { kind: 'Card' }, { kind: 'Bank' }, {})).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  test('random schemas agree with the validators', async () => {
    const name = fc.constantFrom('a', 'b', '007', 'constructor');
    const small = fc.nat(3);
    const plain = { noNullPrototype: true };
    const { value, schema } = fc.letrec((tie) => {
      const each = (keywords, arbitrary) => keywords.split(' ').map((key) => fc.tuple(fc.constant(key), arbitrary));
      const type = fc.subarray(['array', 'boolean', 'integer', 'null', 'number', 'object', 'string'], { minLength: 1 });
      const assertions = [
        ...each('minimum maximum exclusiveMinimum minLength maxLength minItems maxItems maxProperties', small),
        ...each('multipleOf', fc.constantFrom(0.5, 2)),
        ...each('enum', fc.array(tie('value'), { minLength: 1 })),
        ...each('required', fc.uniqueArray(name)),
        ...each('dependentRequired', fc.dictionary(name, fc.uniqueArray(name), plain)),
        ...each('uniqueItems', fc.constant(true)),
        ...each('pattern', fc.constant('^a')),
      ];
      const applicators = [
        ...each('allOf anyOf oneOf prefixItems', fc.array(tie('schema'), { minLength: 1, maxLength: 3 })),
        ...each('not if then else items contains additionalProperties propertyNames', tie('schema')),
        ...each('properties patternProperties dependentSchemas', fc.dictionary(name, tie('schema'), plain)),
      ];
      const objectOf = (entry) =>
        fc
          .tuple(fc.array(entry, { maxLength: 3 }).map(Object.fromEntries), type, fc.boolean())
          .map(([rules, types, isTyped]) =>
            // Without a type, `properties` and `items` imply one in Zod alone.
            isTyped || rules.properties || rules.items !== undefined ? { type: types, ...rules } : rules,
          );
      const scalar = fc.oneof(fc.constantFrom(null, true, '', 'a', 'ab', '😀😀', 0.5, -1), small);
      const values = [fc.array(tie('value'), { maxLength: 3 }), fc.dictionary(name, tie('value'), plain)];
      return {
        value: fc.oneof({ maxDepth: 2 }, scalar, ...values),
        schema: fc.oneof({ maxDepth: 2 }, objectOf(fc.oneof(...assertions)), objectOf(fc.oneof(...applicators))),
      };
    });
    const schemas = fc.sample(schema, { seed: 16, numRuns: 300 });
    const values = fc.sample(value, { seed: 16, numRuns: 100 });
    const zod = await zodOf(Object.fromEntries(schemas.map((each, at) => [`S${at}`, each])));
    let accepted = 0;
    for (const [at, rules] of schemas.entries()) {
      const check = checkOf(rules);
      for (const sample of values) {
        const { success } = zod[`zS${at}`].safeParse(sample);
        if (success) accepted++;
        if (success === !!check(sample)) expect.fail(`Zod says ${success}: ${JSON.stringify({ rules, sample })}`);
      }
    }
    expect(Math.min(accepted, 30_000 - accepted)).toBeGreaterThan(5000);
  });

  test.each([
    ['a missing type is implied', { properties: { a: {} } }, 'text', false],
    ['a small integer must be a number', { type: 'integer', minimum: 0, maximum: 9 }, 5n, false],
    [
      'a closed part of allOf allows the fields of another',
      {
        allOf: [
          { type: 'object', additionalProperties: false },
          { type: 'object', properties: { a: {} } },
        ],
      },
      { a: 1 },
      true,
    ],
    ['unevaluatedItems is not checked', { type: 'array', unevaluatedItems: false }, [1], true],
    [
      'a field of an untaken branch counts as evaluated',
      { type: 'object', anyOf: [{ properties: { a: { const: 1 } } }, {}], unevaluatedProperties: false },
      { a: 2 },
      true,
    ],
  ])('a listed exception: %s', async (_, schema, value, accepted) => {
    const { zSubject } = await zodOf({ Subject: schema });
    expect([zSubject.safeParse(value).success, !checkOf(schema)(value)]).toEqual([accepted, !accepted]);
  });
});
