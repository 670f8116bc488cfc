import { execFileSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { typeErrors } from '../../testing/compile.js';
import { generateFixture, scratchFolder } from '../../testing/fixture.js';
import { checkOf, documentWith, emit, ref, writeValidators } from './testing/documents.js';

const SCHEMAS = {
  Order: {
    type: 'object',
    required: ['id', 'total'],
    properties: {
      id: { type: 'string', readOnly: true, maxLength: 9 },
      total: { type: 'number', multipleOf: 0.01 },
      due: { type: 'string', format: 'date' },
      tags: { type: 'array', uniqueItems: true, items: { enum: [{ a: 1 }] } },
    },
  },
  Payout: { type: 'object', required: ['onlyInPayout'], properties: { iban: { pattern: '^onlyInPayout' } } },
};

const post = (schema, parameters = []) => ({
  post: {
    parameters,
    requestBody: { content: { 'application/json': { schema }, 'image/png': {}, 'application/xml': { schema } } },
    responses: { 200: { description: 'Done', content: { 'application/json': { schema } } } },
  },
});
const functionCount = (document) => emit(document).files['compiled.ts'].match(/^export function/gm).length;

async function bundle(contents) {
  const resolveDir = writeValidators([documentWith(SCHEMAS, { '/payouts': post(ref('Payout')) })]);
  const { outputFiles } = await build({ stdin: { contents, resolveDir }, bundle: true, format: 'esm', write: false });
  return outputFiles[0].text;
}

describe('emitted validators', () => {
  it('run where code cannot be made from strings', async () => {
    const code = await bundle(`
      import { Order } from './0/validators.js';
      console.log(JSON.stringify([Order.validate({ id: 'a', total: 19.99 }), Order['~standard'].validate({ id: 'a' })]));`);
    const flags = ['--disallow-code-generation-from-strings', '--input-type=module'];
    expect(JSON.parse(execFileSync(process.execPath, flags, { input: code, encoding: 'utf8' }))).toEqual([
      { value: { id: 'a', total: 19.99 } },
      { issues: [{ message: 'is required', path: ['total'], keyword: 'required' }] },
    ]);
    expect(Object.values(emit(documentWith(SCHEMAS)).files).join('')).not.toMatch(/\b(require|eval|Function)\(/);
  });

  it('leave out of a bundle what is not imported', async () => {
    expect(await bundle(`export { Order } from './0/validators.js';`)).not.toContain('onlyInPayout');
    expect(await bundle(`export { Payout } from './0/validators.js';`)).toContain('onlyInPayout');
  });

  it('are typed Standard Schemas, whatever the schemas are called', async () => {
    const awkward = Object.fromEntries(['T', 'runtime', 'compiled', 'Object', 'Record'].map((name) => [name, {}]));
    const { dir } = await generateFixture(documentWith({ ...SCHEMAS, ...awkward }));
    const from = relative(scratchFolder(), join(dir, 'validators.js')).replaceAll('\\', '/');
    const usage = `
      import type { StandardSchemaV1 } from '@standard-schema/spec';
      import { Order, OrderInput } from '${from}';
      export const standard: StandardSchemaV1<Order> = Order;
      export const input: StandardSchemaV1.InferOutput<typeof OrderInput> = { total: 5 };
      const result = Order.validate(null);
      export const id: string = result.issues ? result.issues[0]!.message : result.value.id;
      // @ts-expect-error: the value is not there until the issues are ruled out
      result.value.id;
      // @ts-expect-error: it is not any
      if (!result.issues) result.value.nothing;`;
    expect(typeErrors({ 'usage.ts': usage })).toEqual([]);
  });

  it('require a parameter even when its schema is read-only, and skip bodies that are not parsed', async () => {
    const id = { name: 'id', in: 'query', required: true, schema: { type: 'string', readOnly: true } };
    const fixture = await generateFixture(documentWith({}, { '/a': post({ type: 'object' }, [id]) }));
    const [checks] = Object.values((await fixture.load('checks')).operationChecks);
    expect(checks.query({})).toMatchObject([{ path: ['id'], keyword: 'required' }]);
    expect(Object.keys(checks.body)).toEqual(['application/json']);
  });
});

describe('compiling', () => {
  it('makes one function for each distinct schema', () => {
    const inline = (description) => ({ description, type: 'array', items: ref('Payout') });
    const paths = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`/list${n}`, post(inline(`List ${n}`))]));
    expect(functionCount(documentWith({ Payout: SCHEMAS.Payout }, paths))).toBe(2);
  });

  it('makes a second function only where the direction matters', () => {
    expect(functionCount(documentWith(SCHEMAS, { '/a': post(ref('Order')), '/b': post(ref('Payout')) }))).toBe(3);
  });

  it('follows a chain of 5,000 references', () => {
    const links = Array.from({ length: 5000 }, (_, n) => [`S${n}`, { properties: { next: ref(`S${n + 1}`) } }]);
    expect(functionCount(documentWith({ ...Object.fromEntries(links), S5000: {} }))).toBe(5001);
  });

  it('refuses references that multiply in place', () => {
    const levels = Array.from({ length: 40 }, (_, n) => [`S${n}`, { anyOf: [ref(`S${n + 1}`), ref(`S${n + 1}`)] }]);
    const others = { ...Object.fromEntries(levels), S40: {} };
    expect(() => checkOf({ ...ref('S0'), unevaluatedProperties: false }, { others })).toThrow(
      /more than 10000 schemas/,
    );
  });

  it('warns once of each keyword that it cannot read, with its place, and checks the rest', () => {
    const Untidy = {
      required: ['iban'],
      patternProperties: { '(?i)x': {} },
      properties: {
        iban: { pattern: '\\A[A-Z]++\\z', minLength: '5', readOnly: true },
        'a/b': { type: 'money', required: true, multipleOf: 0, items: [{}], oneOf: [] },
      },
    };
    const { warnings } = emit(documentWith({ Untidy }));
    expect(warnings.map(({ pointer }) => pointer.replace('/components/schemas/Untidy/', '')).sort()).toEqual([
      'patternProperties/(?i)x',
      'properties/a~1b/items',
      'properties/a~1b/multipleOf',
      'properties/a~1b/oneOf',
      'properties/a~1b/required',
      'properties/a~1b/type',
      'properties/iban/minLength',
      'properties/iban/pattern',
    ]);
    expect(warnings[0].message).toBe('`pattern` is not a JavaScript regular expression, so validators do not check it');
    expect(checkOf(Untidy)({ iban: 'x' })).toBeUndefined();
    expect(checkOf(Untidy)({})).toHaveLength(1);
  });
});
