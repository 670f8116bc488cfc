import { expect, test } from 'vitest';
import { typeErrors } from '../../testing/compile.js';
import { casePath, generateFixture } from '../../testing/fixture.js';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required = Object.keys(properties)) => ({ type: 'object', properties, required });

const KINDS = {
  Pet: {
    ...object({ kind: { type: 'string' } }),
    oneOf: [ref('Cat'), ref('Dog')],
    discriminator: { propertyName: 'kind', mapping: { cat: 'Cat', dog: ref('Dog').$ref } },
  },
  Cat: { allOf: [ref('Pet'), object({ lives: { type: 'integer' } })] },
  Dog: { allOf: [ref('Pet'), object({ tricks: { type: 'array', items: { type: ['string', 'null'] } } })] },
  Tree: object({ children: { type: 'array', items: ref('Tree') } }),
  Fine: { type: 'number', multipleOf: 1e-18, maximum: 1e9 },
  Cents: { type: 'number', multipleOf: 0.01, maximum: 1e9 },
  Small: { type: 'integer', format: 'int64', minimum: 0, maximum: 100 },
  Pair: { type: 'array', prefixItems: [{ type: 'string' }, { type: 'boolean' }], minItems: 1, items: false },
  Labels: { type: 'object', additionalProperties: { type: 'string' } },
  Stamped: {
    allOf: [
      object({ id: { type: 'string', readOnly: true }, note: { type: 'string' } }, []),
      { required: ['id', 'note'] },
    ],
  },
  Record: object({ 'a-b': { type: 'string', description: '*/ export const x = 1; /* @ts-nocheck' } }),
  string: { type: 'string' },
};

test('types say what their schemas say', async () => {
  const folderOf = async (source) => (await generateFixture(source)).dir;
  const imports = {
    Kinds: await folderOf({
      openapi: '3.1.0',
      info: { title: 'Kinds', version: '1' },
      paths: {},
      components: { schemas: KINDS },
    }),
    Tenders: await folderOf(casePath('discriminator-allof')),
    Disputes: await folderOf(casePath('nullable-type-arrays')),
    Payees: await folderOf(casePath('read-write-only')),
    Lines: await folderOf(casePath('int64-precision')),
    Tills: await folderOf(casePath('name-collisions')),
  };
  const source = `
    ${Object.entries(imports)
      .map(([name, dir]) => `import type * as ${name} from ${JSON.stringify(`${dir}/types.js`)};`)
      .join('\n')}
    type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
    const holds = <_ extends true>() => {};
    holds<Same<Extract<Tenders.Tender, { via: 'giro' }>, Tenders.GiroTender>>();
    holds<Same<Tenders.Tender['via'], 'debit' | 'credit' | 'giro'>>();
    holds<Same<Disputes.Dispute, { outcome: 'won' | 'lost' | null; stage: 'open' | 'shut'; caseRef?: string | number; legacy?: null }>>();
    holds<Same<Payees.PayeeBatch['payees'][0], { payeeId: string; label: string }>>();
    holds<Same<Payees.PayeeBatchInput['payees'][0], { label: string; accountNo: string }>>();
    holds<Same<Lines.LineNo, number | bigint>>();
    holds<Same<[Tills.till_total, Tills.TillTotal], [{ cents: number }, { display: string }]>>();
    holds<Same<Tills.Error['check'], Tills.Schema3dCheck | undefined>>();
    holds<Same<Extract<Kinds.Pet, { kind: 'cat' }>['lives'], number>>();
    holds<Same<Extract<Kinds.Pet, { kind: 'dog' }>['tricks'], (string | null)[]>>();
    holds<Same<Kinds.Tree['children'][0], Kinds.Tree>>();
    holds<Same<[Kinds.Cents, Kinds.Small], [number, number]>>();
    holds<Same<Extract<Kinds.Fine, { text: string }>['text'], string>>();
    holds<Same<Kinds.Pair, [string, boolean?]>>();
    holds<Same<Kinds.Labels, Record<string, string>>>();
    holds<Same<keyof Kinds.StampedInput, 'note'>>();
    holds<Same<Kinds.Stamped, { id: string; note: string }>>();
    holds<Same<Kinds.Record, { 'a-b': string }>>();
    holds<Same<Kinds.String, string>>();
    // @ts-expect-error
    holds<Same<Kinds.Fine, number>>();`;
  expect(typeErrors({ 'types.ts': source })).toEqual([]);
});
