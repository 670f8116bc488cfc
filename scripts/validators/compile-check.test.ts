import { describe, expect, it } from 'vitest';
import { Decimal } from '../../templates/runtime/values/decimal.js';
import { parseJson } from '../../templates/runtime/values/json.js';
import { compileCheck } from './compile-check.js';
import { checkOf, documentWith, ref } from './testing/documents.js';

const passes = (schema, value, options) => checkOf(schema, options)(value) === undefined;
const brief = (issues) => issues?.map(({ path, keyword }) => `${path.join('.')} ${keyword}`.trim());
const decimal = (text) => new Decimal(text);

describe('exact numbers', () => {
  it.each([
    [{ type: 'number' }, decimal('0.1234567890123456789'), true],
    [{ type: 'number' }, Number.NaN, false],
    [{ type: 'number' }, Number.POSITIVE_INFINITY, false],
    [{ type: 'integer' }, 10n ** 30n, true],
    [{ type: 'integer' }, decimal('12.000'), true],
    [{ type: 'integer' }, decimal('9007199254740993.5'), false],
    [{ type: 'object' }, decimal('1.5'), false],
    [{ type: 'string' }, decimal('1.5'), false],
    [{ required: ['id'], additionalProperties: false, minProperties: 2 }, decimal('1.5'), true],
    [{ unevaluatedProperties: false }, decimal('1.5'), true],
    [{ maximum: 1 }, decimal('1.00000000000000000001'), false],
    [{ minimum: decimal('0.10000000000000000001') }, 0.1, false],
    [{ exclusiveMaximum: 2n ** 53n + 1n }, 2 ** 53, true],
    [{ exclusiveMinimum: 0 }, decimal('1e-999999999999'), true],
    [{ enum: [5, 'five'] }, 5n, true],
    [{ enum: [5] }, '5', false],
    [{ enum: [2n ** 53n + 1n] }, 2 ** 53, false],
    [{ const: { fee: [1.5] } }, { fee: [decimal('1.50')] }, true],
    [{ const: decimal('1.5') }, { text: '1.5' }, false],
    [{ uniqueItems: true }, [100, decimal('1e2')], false],
    [{ uniqueItems: true }, [2n ** 53n, 2n ** 53n + 1n, '1', 1], true],
    [{ format: 'int32' }, 2 ** 31 - 1, true],
    [{ format: 'int32' }, 2n ** 31n, false],
    [{ format: 'int32' }, -(2 ** 31), true],
    [{ format: 'int64' }, 2 ** 63, false],
    [{ format: 'int64' }, decimal('1e999999999'), false],
    [{ multipleOf: 1e-18 }, 5000.5, true],
    [{ multipleOf: 1e-18 }, decimal('0.0000000000000000015'), false],
    [{ multipleOf: 0.03 }, decimal('1e999999999999'), false],
    [{ multipleOf: 0.25 }, decimal('1e999999999999'), true],
    [{ maxLength: 10n ** 20n }, 'text', true],
  ])('%o with %o gives %s', (schema, value, valid) => {
    expect(passes(schema, value)).toBe(valid);
  });
});

describe('own properties', () => {
  it.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty'])('treats %s as any other name', (name) => {
    const holding = (value) => parseJson(`{"${name}":${value}}`);
    const properties = holding('{"type":"integer"}');
    const closed = checkOf({ properties, required: [name], additionalProperties: false });
    expect(closed(holding('1'))).toBeUndefined();
    expect(brief(closed(holding('"one"')))).toEqual([`${name} type`]);
    expect(brief(closed({}))).toEqual([`${name} required`]);
    expect(passes({ properties }, {})).toBe(true);
    expect(passes({ dependentRequired: holding('["other"]') }, {})).toBe(true);
    expect(passes({ additionalProperties: false }, holding('1'))).toBe(false);
    expect(passes({ anyOf: [{ properties: { a: {} } }], unevaluatedProperties: false }, holding('1'))).toBe(false);
  });

  it('ignores what an object inherits, which would not be sent', () => {
    const check = checkOf({ type: 'object', required: ['amount'] });
    expect(brief(check(Object.create({ amount: 5 })))).toEqual(['amount required']);
    expect(check(Object.assign(Object.create(null), { amount: 5 }))).toBeUndefined();
    expect(check(Object.assign(new (class Payment {})(), { amount: 5 }))).toBeUndefined();
  });

  it('takes a property set to undefined as absent', () => {
    expect(passes({ additionalProperties: false, maxProperties: 0 }, { note: undefined })).toBe(true);
    expect(passes({ required: ['note'] }, { note: undefined })).toBe(false);
  });
});

describe('readOnly and writeOnly', () => {
  const others = {
    Id: { type: 'string', readOnly: true },
    HasId: { properties: { id: ref('Id') } },
    NeedsId: { required: ['id'] },
  };

  it.each([
    ['behind a reference', { required: ['id'], properties: { id: ref('Id') } }],
    ['beside a reference', { required: ['id'], properties: { id: { ...ref('NeedsId'), readOnly: true } } }],
    ["in a property's allOf", { required: ['id'], properties: { id: { allOf: [ref('Id')] } } }],
    ['in the base', { allOf: [ref('HasId'), { required: ['id'] }] }],
    ['required by the base', { allOf: [ref('NeedsId'), ref('HasId')] }],
    ['required by a branch', { ...ref('HasId'), anyOf: [ref('NeedsId')] }],
  ])('lifts required in a request: %s', (_, schema) => {
    expect(passes(schema, {}, { others, direction: 'request' })).toBe(true);
    expect(passes(schema, {}, { others, direction: 'response' })).toBe(false);
  });

  it('does not lift it for a nested object, or for another use of the base', () => {
    const schema = { allOf: [ref('NeedsId'), ref('HasId')], properties: { payer: ref('NeedsId') } };
    expect(brief(checkOf(schema, { others, direction: 'request' })({ payer: {} }))).toEqual(['payer.id required']);
  });

  it('still checks a field that is sent the wrong way', () => {
    const check = checkOf(ref('HasId'), { others, direction: 'request' });
    expect([check({ id: 'a' }), brief(check({ id: 1 }))]).toEqual([undefined, ['id type']]);
  });

  it('keeps the directions of a cycle apart within one document', () => {
    const document = documentWith({
      A: { properties: { b: ref('B') } },
      B: { required: ['pin'], properties: { a: ref('A'), pin: { writeOnly: true } } },
    });
    const value = { b: { pin: 1, a: { b: {} } } };
    expect(compileCheck({ document }, ref('A'), 'response')(value)).toBeUndefined();
    expect(brief(compileCheck({ document }, ref('A'), 'request')(value))).toEqual(['b.a.b.pin required']);
  });
});

describe('unions', () => {
  const others = {
    Card: { type: 'object', properties: { tail: { type: 'string' } } },
    Bank: { type: 'object', properties: { iban: { type: 'string' } } },
  };
  const oneOf = [ref('Card'), ref('Bank')];

  it('lets the tag decide between branches that both fit', () => {
    const discriminator = { propertyName: 'via', mapping: { card: ref('Card').$ref } };
    const check = checkOf({ oneOf, discriminator }, { others });
    expect([check({ via: 'card' }), check({ via: 'Bank', tail: 1 })]).toEqual([undefined, undefined]);
    expect(brief(check({ via: 'card', tail: 1 }))).toEqual(['tail type']);
    expect(check({ via: 'Card' })).toEqual([
      { path: ['via'], keyword: 'enum', message: 'must be one of "card", "Bank"' },
    ]);
    expect([brief(check({})), brief(check(null))]).toEqual([['via required'], ['type']]);
  });

  it('allows null beside tagged branches', () => {
    const discriminator = { propertyName: 'via', mapping: { card: ref('Card').$ref, bank: ref('Bank').$ref } };
    for (const schema of [
      { oneOf: [...oneOf, { type: 'null' }], discriminator },
      { type: ['object', 'null'], oneOf, discriminator },
    ]) {
      const check = checkOf(schema, { others });
      expect([check(null), check({ via: 'card' })]).toEqual([undefined, undefined]);
      expect(brief(check({ via: 'cash' }))).toEqual(['via enum']);
    }
  });

  it('ends when children extend the union that lists them', () => {
    const family = {
      Pay: { required: ['via', 'cents'], oneOf, discriminator: { propertyName: 'via' } },
      Card: { allOf: [ref('Pay'), { required: ['tail'] }] },
      Bank: { allOf: [ref('Pay'), { required: ['iban'] }] },
    };
    for (const name of ['Pay', 'Card']) {
      const check = checkOf(ref(name), { others: family });
      expect(check({ via: 'Card', cents: 1, tail: '1' })).toBeUndefined();
      expect(brief(check({ via: 'Card' })).sort()).toEqual(['cents required', 'tail required']);
    }
  });

  it('explains a failure by the branch that came closest', () => {
    expect(brief(checkOf({ anyOf: [ref('Card'), { type: 'null' }] }, { others })({ tail: 1 }))).toEqual(['tail type']);
    const kind = (name, field) => ({ required: [field], properties: { kind: { const: name } } });
    const check = checkOf({ oneOf: [kind('card', 'tail'), kind('bank', 'iban')] });
    expect(brief(check({ kind: 'bank', tail: '1' }))).toEqual(['iban required']);
    expect(brief(check({}))).toEqual(['oneOf']);
  });
});

describe('strings', () => {
  it.each([
    ['date', '2031-02-28', '2031-02-29'],
    ['date-time', '2031-03-01T10:00:00Z', '2031-03-01T10:00:00'],
    ['email', 'test@example.com', 'example.com'],
    ['uuid', '00000000-0000-4000-8000-000000000000', '0'],
    ['url', 'http://127.0.0.1:4010/hook', 'hook'],
    ['byte', 'AAE=', '!!!\n'],
  ])('asserts the format %s', (format, good, bad) => {
    expect([passes({ format }, good), passes({ format }, bad)]).toEqual([true, false]);
  });

  it.each(['httpdate', 'constructor', 'password', 'double', 'int64'])('has no rule for a string of %s', (format) => {
    expect(passes({ type: 'string', format }, 'any text')).toBe(true);
  });

  it.each([
    ['^[a-z\\_\\-]+$', 'a_b-c', 'a b'],
    ['^[\\w-.]+$', 'a-b.c', 'a b'],
    ['^\\p{L}+\\:$', 'été:', 'p{L}:'],
    ['^a\\\\_\\_$', 'a\\__', 'a__'],
    ['^.$', '😀', 'ab'],
  ])('reads the pattern %s', (pattern, good, bad) => {
    expect([passes({ pattern }, good), passes({ pattern }, bad)]).toEqual([true, false]);
  });

  it('takes a file for a binary string, and for nothing else', () => {
    for (const file of [new Blob(['a']), new Uint8Array(1)]) {
      expect(passes({ type: 'string', format: 'binary' }, file)).toBe(true);
      expect(passes({ type: 'string', contentMediaType: 'image/png' }, file)).toBe(true);
      expect([passes({ type: 'string' }, file), passes({ type: 'object' }, file)]).toEqual([false, false]);
    }
  });
});

describe('issues', () => {
  it('gives indexes as numbers and names as they are', () => {
    const check = checkOf({ additionalProperties: { items: ref('Row') } }, { others: { Row: { required: ['a/~b'] } } });
    expect(check({ 0: [], '7/~': [{ 'a/~b': 1 }, {}] }).map(({ path }) => path)).toEqual([['7/~', 1, 'a/~b']]);
    expect(check({ 0: [{}] }).map(({ path }) => path)).toEqual([['0', 0, 'a/~b']]);
  });

  it('never repeats the value', () => {
    const text = { enum: ['a'], const: 'b', pattern: '^x', format: 'date', maxLength: 2, not: {}, type: 'integer' };
    const number = { maximum: 1, multipleOf: 7, format: 'int32' };
    const issues = checkOf({ prefixItems: [text, number] })(['4000000000009995', 4000000000009995]);
    expect(issues).toHaveLength(10);
    expect(JSON.stringify(issues)).not.toContain('9995');
  });

  it('reports the first 20, however many there are', () => {
    const check = checkOf({ items: ref('Row') }, { others: { Row: { required: ['a', 'b', 'c'] } } });
    const issues = check(Array(200_000).fill({}));
    expect(issues).toHaveLength(20);
    expect([issues[0].path, issues[19].path]).toEqual([
      [0, 'a'],
      [6, 'b'],
    ]);
  });

  it('does not let a full list hide a later failure', () => {
    const check = checkOf({ not: { allOf: [{ items: { type: 'string' } }, { not: { minItems: 99 } }] } });
    expect(check(Array(50).fill(1))).toBeUndefined();
    expect(passes({ contains: { type: 'string' } }, Array(50).fill(1))).toBe(false);
  });

  it('refuses a value nested deeper than the stack, and does not throw', () => {
    const check = checkOf({ items: ref('Subject') });
    expect(brief(check(parseJson(`${'['.repeat(100_000)}${']'.repeat(100_000)}`)))).toEqual(['limit']);
    expect(check([[[]]])).toBeUndefined();
  });
});

it('does not carry evaluated properties from one item to the next', () => {
  const only = (name) => ({ required: [name], properties: { [name]: { type: 'integer' } } });
  const check = checkOf({ items: { anyOf: [only('a'), only('b')], unevaluatedProperties: false } });
  expect(brief(check([{ a: 1 }, { a: 'one', b: 1 }]))).toEqual(['1.a unevaluatedProperties']);
});

it('applies a pattern after a branch has evaluated every property', () => {
  const anyOf = [{ additionalProperties: {} }, {}];
  const check = checkOf({ anyOf, patternProperties: { '^a': { type: 'integer' } }, unevaluatedProperties: false });
  expect([check({ a: 1, b: 1 }), brief(check({ a: 'one' }))]).toEqual([undefined, ['a type']]);
});
