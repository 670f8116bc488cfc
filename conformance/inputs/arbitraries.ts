import fc from 'fast-check';
import { flatten, propertiesOf, typesOf } from '../../scripts/model/schema-walk.js';
import type { Api, Schema, SchemaObject } from '../../scripts/model/types.js';
import { Random } from '../../scripts/support/random.js';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { sum } from './edges.js';
import { branchesOf, matchesOf, sampleOf } from './sample.js';
import { issuesIn } from './schema-issues.js';

/** `ordinary` values are those that a person would send; `wild` ones are any that the schema allows. */
type Temper = 'ordinary' | 'wild';

const MAX_DEPTH = 4;
const DAY_MS = 86_400_000;

/** Different valid values that no server should mind, the same for the same seed. There may be fewer than asked for. */
export function ordinaryValues(api: Api, schema: Schema, seed: number, count: number): unknown[] {
  const values = fc.sample(arbitraryOf(api, schema, 'ordinary'), { seed, numRuns: count * 4, unbiased: true });
  return [...new Set(values)].filter((value) => issuesIn(api, schema, 'request', value).length === 0).slice(0, count);
}

/** Values that most likely fit a schema in a request. The caller validates them. */
export function arbitraryOf(api: Api, given: Schema, temper: Temper, depth = 0): fc.Arbitrary<unknown> {
  const schema = flatten(api.document, given);
  const members =
    'const' in schema ? [schema.const] : schema.enum?.filter((each) => each !== null || temper === 'wild');
  if (members?.length) return fc.constantFrom(...members);
  if (depth > MAX_DEPTH) return fc.constant(sampleOf(api.document, schema));
  const inner = (child: Schema): fc.Arbitrary<unknown> => arbitraryOf(api, child, temper, depth + 1);
  const branches = branchesOf(api.document, schema);
  if (branches.length > 0) return fc.oneof(...branches.map(inner));

  const ofType = (type: string): fc.Arbitrary<unknown> => {
    if (type === 'null') return fc.constant(null);
    if (type === 'boolean') return fc.boolean();
    if (type === 'integer' || type === 'number') return numbers(schema, type === 'integer', temper);
    if (type === 'array') {
      const minLength = Math.min(Math.max(Number(schema.minItems ?? 0), temper === 'wild' ? 0 : 1), 100);
      const maxLength = Math.max(minLength, Math.min(Number(schema.maxItems ?? 4), temper === 'wild' ? 4 : 2));
      return (temper === 'wild' ? fc.array : fc.uniqueArray)(inner(schema.items ?? true), {
        minLength: schema.uniqueItems || temper === 'ordinary' ? Math.min(minLength, 1) : minLength,
        maxLength,
      });
    }
    if (type !== 'object') return texts(api, schema, temper);
    const fields = propertiesOf(schema).filter(
      ([name, each]) => !flatten(api.document, each).readOnly && (name !== 'id' || schema.required?.includes(name)),
    );
    const model = Object.fromEntries(fields.map(([name, each]) => [name, inner(each)]));
    const requiredKeys = fields.map(([name]) => name).filter((name) => schema.required?.includes(name));
    return fc.record(model, { requiredKeys, noNullPrototype: true });
  };
  const types = typesOf(schema).filter((type) => type !== 'null' || temper === 'wild');
  return fc.oneof(...(types.length > 0 ? types : ['string']).map(ofType));
}

function numbers(schema: SchemaObject, isInteger: boolean, temper: Temper): fc.Arbitrary<unknown> {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  const bound = (value: unknown, otherwise: number): number =>
    isExactNumber(value) ? Number(String(value)) : otherwise;
  const low = bound(minimum ?? exclusiveMinimum, -Number.MAX_SAFE_INTEGER);
  const high = bound(maximum ?? exclusiveMaximum, Number.MAX_SAFE_INTEGER);
  if (temper === 'wild' && !isInteger && multipleOf === undefined && low < high)
    return fc.double({ min: low, max: high, noNaN: true });
  const step = isExactNumber(multipleOf) ? multipleOf : isInteger ? 1 : 0.25;
  const steps = (value: number): number => Math.max(-(2 ** 53) + 1, Math.min(2 ** 53 - 1, value / bound(step, 1)));
  const start = temper === 'wild' ? low : Math.min(Math.max(low, bound(step, 1)), high);
  const min = Math.ceil(steps(start));
  const max = Math.max(min, Math.min(Math.floor(steps(high)), temper === 'wild' ? 2 ** 53 - 1 : min + 40));
  return fc.integer({ min, max }).map((times) => sum(0, step, times));
}

function texts(api: Api, schema: SchemaObject, temper: Temper): fc.Arbitrary<unknown> {
  const minLength = Math.min(Number(schema.minLength ?? 0), 1000);
  const maxLength = Math.max(minLength, Math.min(Number(schema.maxLength ?? 40), 1000));
  const word = (least: number, most: number): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...'abcdefghijklmnopqrstuvwxyz'), minLength: least, maxLength: most });
  const [first, last] = temper === 'wild' ? [-700_000, 2_900_000] : [22_000, 25_000];
  const day = fc
    .integer({ min: first, max: last })
    .map((days) => new Date(days * DAY_MS + 10 * 3_600_000).toISOString());
  if (schema.format === 'date') return day.map((time) => time.slice(0, 10));
  if (schema.format === 'date-time') return day.map((time) => time.replace('.000', ''));
  if (schema.format === 'uuid') return fc.uuid({ version: 4 });
  if (schema.format === 'email') return word(8, 10).map((name) => `${name}@example.com`);
  // A server may call the address that it is given, so the host is always one that is reserved for examples.
  if (/^ur[il]$/.test(schema.format ?? '')) return word(8, 10).map((name) => `https://example.com/${name}`);
  const sample = sampleOf(api.document, schema);
  if (schema.pattern) {
    return fc.nat().map((seed) => {
      const matches = matchesOf(schema.pattern, new Random(String(seed))).slice(temper === 'wild' ? seed % 7 : 2);
      return matches.find(({ length }) => length >= minLength && length <= maxLength) ?? sample;
    });
  }
  if (schema.format && schema.format !== 'password') return fc.constant(sample);
  const plain = word(Math.min(Math.max(minLength, 8), maxLength), Math.min(Math.max(minLength, 10), maxLength));
  if (temper === 'ordinary') return plain;
  return fc.oneof(
    ...(['binary', 'grapheme', 'binary-ascii'] as const).map((unit) => fc.string({ unit, minLength, maxLength })),
  );
}
