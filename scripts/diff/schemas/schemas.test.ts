import { describe, expect, test } from 'vitest';
import { Decimal } from '../../../templates/runtime/values/decimal.js';
import { breaksIn, ref, schemaChanges } from '../testing/compare.js';

const text = { type: 'string' };
const whole = { type: 'integer' };
const object = (properties, rest) => ({ type: 'object', properties, ...rest });
const needing = (properties, rest) => object(properties, { required: Object.keys(properties), ...rest });
const [card, bank, wallet] = ['number', 'iban', 'address'].map((name) => needing({ [name]: text }));
const pet = object({ name: text });
const gone = (day) => ({ ...text, deprecated: true, 'x-sunset': day });
const tree = (leaf) => ({
  ...ref('Tree'),
  $defs: { Tree: object({ leaf, branches: { type: 'array', items: ref('Tree') } }) },
});
const kind = (value, rest) => needing({ kind: { enum: [value].flat() } }, rest);

const [SAFE, SHOWN, BREAKS, UNPROVEN] = ['safe', 'a break with a witness', 'a break', 'unproven'];

async function verdictOn(direction, before, after) {
  const breaks = breaksIn(await schemaChanges(direction, before, after));
  if (breaks.some(({ witness }) => witness)) return SHOWN;
  return breaks.length === 0 ? SAFE : breaks.every(({ unproven }) => unproven) ? UNPROVEN : BREAKS;
}

// biome-ignore format: one pair a line, with its verdict in a request and in a reply
const PAIRS = [
  ['a bound moves past the 15th digit', { ...whole, maximum: 9007199254740993n }, { ...whole, maximum: 9007199254740992n }, SHOWN, SAFE],
  ['a decimal bound moves by very little', { minimum: new Decimal('0.10000000000000000001') }, { minimum: 0.1 }, SAFE, SHOWN],
  ['a bound on integers is spelt another way', { ...whole, minimum: 1 }, { ...whole, exclusiveMinimum: 0 }, SAFE, SAFE],
  ['a step gets finer', { multipleOf: 0.1 }, { multipleOf: 0.01 }, SAFE, SHOWN],
  ['a short range becomes an enum', { ...whole, minimum: 1, maximum: 3 }, { enum: [3, 2, 1] }, SAFE, SAFE],
  ['a pattern takes more', { ...text, pattern: '^[a-z]{2,4}$' }, { ...text, pattern: '^\\w+$' }, SAFE, SHOWN],
  ['a pattern is spelt another way', { ...text, pattern: '^\\d\\d$' }, { ...text, pattern: '^[0-9]+$', minLength: 2, maxLength: 2 }, SAFE, SAFE],
  ['a pattern with a look-ahead changes', { ...text, pattern: '^(?=a)a+$' }, { ...text, pattern: '^(?!b)a+$' }, UNPROVEN, UNPROVEN],
  ['a format is added', text, { ...text, format: 'uuid' }, SHOWN, SAFE],
  ["a provider's own format is added", text, { ...text, format: 'iban' }, UNPROVEN, SAFE],
  ['an unknown keyword changes', { ...text, maxBytes: 9 }, { ...text, maxBytes: 5 }, UNPROVEN, UNPROVEN],
  ['a float becomes a double', { type: 'number', format: 'float' }, { type: 'number', format: 'double' }, SAFE, UNPROVEN],
  ['JSON inside a string is tightened', { ...text, contentSchema: pet }, { ...text, contentSchema: needing({ name: text }) }, UNPROVEN, SAFE],
  ['a value moves to another member', { anyOf: [{ enum: ['a', 'b'] }, { enum: ['c'] }] }, { oneOf: [{ const: 'a' }, { enum: ['c', 'b'] }] }, SAFE, SAFE],
  ['a tag moves to another member', { oneOf: [kind(['a', 'b']), kind('c')] }, { oneOf: [kind('a'), kind(['b', 'c'])] }, SAFE, SAFE],
  ['an object is split by its tag', kind(['a', 'b']), { oneOf: [kind('a'), kind('b')] }, SAFE, SAFE],
  ['an object becomes one of two', card, { oneOf: [card, bank] }, SAFE, SHOWN],
  ['a member is added', { oneOf: [card, bank] }, { oneOf: [card, bank, wallet] }, SAFE, SHOWN],
  ['a member that takes the others is added', { oneOf: [card, bank] }, { oneOf: [card, bank, pet] }, SHOWN, SHOWN],
  ['members may no longer be combined', { anyOf: [card, bank] }, { oneOf: [card, bank] }, SHOWN, SAFE],
  ['a member takes longer values', { oneOf: [card, needing({ iban: { ...text, maxLength: 5 } })] }, { oneOf: [card, bank] }, SAFE, SHOWN],
  ['a member goes from a oneOf that overlaps', { oneOf: [pet, object({ age: whole })] }, { oneOf: [pet] }, UNPROVEN, SAFE],
  ['a closed object gains a field', object({ a: text }, { additionalProperties: false }), object({ a: text, b: text }, { additionalProperties: false }), SAFE, SHOWN],
  ['an object is closed', pet, { allOf: [pet], unevaluatedProperties: false }, SHOWN, SAFE],
  ['a key of a map gets its own type', { type: 'object', additionalProperties: text }, object({ n: whole }, { additionalProperties: text }), SHOWN, SHOWN],
  ['a read-only field is tightened', object({ id: { ...text, readOnly: true } }), needing({ id: { ...text, readOnly: true, maxLength: 3 } }), SAFE, SAFE],
  ['a schema that holds itself is tightened', tree(text), tree({ ...text, maxLength: 3 }), SHOWN, SAFE],
  ['a default changes', { ...whole, default: 1 }, { ...whole, default: 2 }, BREAKS, SAFE],
  ['a default goes', { ...whole, default: 1 }, whole, BREAKS, SAFE],
  ['a default is told', whole, { ...whole, default: 1 }, SAFE, SAFE],
  ['an open enum gains a value', { ...text, 'x-extensible-enum': ['a'] }, { ...text, 'x-extensible-enum': ['b', 'a'] }, SAFE, SAFE],
  ['an open enum loses a value', { ...text, 'x-extensible-enum': ['a', 'b'] }, { ...text, 'x-extensible-enum': ['a'] }, BREAKS, SAFE],
  ['an enum is opened', { ...text, enum: ['a'] }, { ...text, 'x-extensible-enum': ['a'] }, SAFE, SHOWN],
  ['a field goes after its sunset', needing({ old: gone('2020-01-01') }, { additionalProperties: false }), object({}, { additionalProperties: false }), SAFE, SAFE],
  ['a field goes before its sunset', object({ old: gone('2999-01-01') }), object({}), BREAKS, BREAKS],
  ['a deprecated field with no sunset goes', object({ old: gone() }), object({}), BREAKS, BREAKS],
  ["a field's sunset comes forward", gone('2999-01-01'), gone('2998-01-01'), BREAKS, BREAKS],
];

describe.each(PAIRS)('when %s', (_name, before, after, request, response) => {
  test(`a request is ${request}, and a reply ${response}`, async () => {
    expect([await verdictOn('request', before, after), await verdictOn('response', before, after)]).toEqual([
      request,
      response,
    ]);
  });
});

test('a witness is a whole request with nothing that it does not need', async () => {
  const order = (maximum) =>
    needing({ id: text, lines: { type: 'array', items: object({ note: text, count: { ...whole, maximum } }) } });
  expect(await schemaChanges('request', order(10), order(5))).toMatchObject([
    {
      message: '`pay`: `maximum` of `lines[].count` of the request body was `10` and is `5`.',
      witness: {
        direction: 'request',
        endpoint: 'pay',
        part: 'the request body',
        value: { id: 'a', lines: [{ count: 6 }] },
      },
    },
  ]);
});

test('an enum change lists only the values that changed, and a reorder is none', async () => {
  const named = (values) => ({ ...ref('State'), $defs: { State: { enum: values } } });
  const changes = await schemaChanges('request', named(['a', 'b', 'c']), named(['d', 'c', 'a']));
  expect(changes.map(({ message }) => message)).toEqual([
    '`State` can no longer be `"b"`.',
    '`State` can now be `"d"`.',
  ]);
  expect(await schemaChanges('request', named(['a', 'b']), named(['b', 'a']))).toEqual([]);
});

test.each([
  ['fields', (next) => needing({ next })],
  ['allOf', (next) => ({ allOf: [next] })],
])('a break at the end of a long chain of %s is still a break', async (_name, link) => {
  const chain = (last) => {
    const links = Array.from({ length: 600 }, (_, at) => [`S${at}`, link(ref(`S${at + 1}`))]);
    return { ...ref('S0'), $defs: { ...Object.fromEntries(links), S600: last } };
  };
  expect(await verdictOn('request', chain(text), chain(whole))).not.toBe(SAFE);
});
