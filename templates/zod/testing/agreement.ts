import { utils } from '@hey-api/openapi-ts';
import fc from 'fast-check';
import { compileCheck } from '../../../scripts/validators/compile-check.js';
import { fullSample } from '../../../testing/foreign-documents/testing/samples.js';
import { Decimal } from '../../runtime/values/decimal.js';
import { isJsonObject, stringifyJson } from '../../runtime/values/json.js';

/** Values on and around the edges of what payment APIs allow. */
const REPLACEMENTS = [
  ...[null, true, [], {}, ['a'], { a: 1 }],
  ...[0, 1, -1, 0.5, 19.99, 0.1 + 0.2, 100, 101, 1e6, 2 ** 31, 2 ** 53 - 1],
  ...[2n ** 53n + 1n, 2n ** 63n - 1n, 2n ** 63n, -(2n ** 63n) - 1n],
  ...['1.234567890123456789', '0.0000000000000000001', '999999.999999999999999999'].map((text) => new Decimal(text)),
  ...['', 'a', ' a ', 'US', 'USD', 'usd', '12', '12.50', '+15550100', '😀😀😀', 'x'.repeat(121), 'x'.repeat(5000)],
  ...['2030-01-15', '2030-02-30', '2030-01-15T09:30:00Z', '2030-01-15t09:30:00.5+03:00', '2030-01-15T09:30:00'],
  ...['a@example.com', "o'neil+x@example.c", 'a@b', 'https://example.com/a b', 'urn:a:b'],
  '00000000-0000-f000-0000-000000000001',
];

/** The value with one part of it replaced, dropped or added. */
function* variations(value) {
  yield* REPLACEMENTS;
  if (Array.isArray(value) && value.length > 0) {
    yield [...value, ...value];
    for (const item of variations(value[0])) yield [item, ...value.slice(1)];
  }
  if (!isJsonObject(value)) return;
  yield { ...value, unlisted: 1 };
  for (const [key, member] of Object.entries(value)) {
    yield Object.fromEntries(Object.entries(value).filter(([other]) => other !== key));
    yield { [key]: member };
    for (const changed of variations(member)) yield { ...value, [key]: changed };
  }
}

/** Each export that has a counterpart among the validators, with the spec's examples of it. */
function* subjects(api) {
  for (const { name, requestName, schema } of api.schemas) {
    const examples = [schema.example, ...(Array.isArray(schema.examples) ? schema.examples : [])];
    yield { name, schema, direction: 'response', examples };
    if (requestName !== name) yield { name: `${name}Writable`, schema, direction: 'request', examples };
  }
  const of = (name, content, direction) =>
    content && content.kind !== 'binary'
      ? [{ name, schema: content.schema, direction, examples: Object.values(content.examples) }]
      : [];
  for (const { name, body, responses } of api.operations) {
    yield* of(`${name}Body`, body?.contents[0], 'request');
    const successes = responses.filter(({ success }) => success);
    if (successes.length === 1) yield* of(`${name}Response`, successes[0].contents[0], 'response');
  }
  for (const { payloadName, body } of api.webhooks) yield* of(payloadName, body?.contents[0], 'response');
}

/** hey-api spells a name its own way, and numbers one that is taken. */
function finder(zod) {
  const times = new Map();
  return (name) => {
    const spelt = utils.toCase(`z-${name}`, 'camelCase');
    times.set(spelt, (times.get(spelt) ?? 0) + 1);
    return zod[times.get(spelt) > 1 ? spelt + times.get(spelt) : spelt];
  };
}

/** Puts every example, and up to `limit` variations for each schema, before both Zod and the validators. */
export function compare(api, zod, limit = 400) {
  const find = finder(zod);
  const tally = { schemas: 0, examples: 0, valid: 0, invalid: 0, disagreements: [] };
  for (const { name, schema, direction, examples: listed } of subjects(api)) {
    const [theirs, check] = [find(name), compileCheck(api, schema, direction)];
    if (!theirs) throw new Error(`zod.ts has no schema for ${name}`);
    const examples = listed.filter((example) => example !== undefined);
    const seeds = [...examples, fullSample(api, schema, direction)].filter((seed) => seed !== undefined);
    const varied = seeds.flatMap((seed) => [...variations(seed)]);
    const pick = fc.nat(Math.max(0, varied.length - 1));
    const chosen =
      varied.length > limit ? fc.sample(pick, { seed: 16, numRuns: limit }).map((at) => varied[at]) : varied;
    tally.schemas++;
    tally.examples += examples.length;
    for (const value of [...seeds, ...chosen]) {
      const [issues, { success, data, error }] = [check(value), theirs.safeParse(value)];
      tally[issues ? 'invalid' : 'valid']++;
      const written = (each) => stringifyJson(each, { sortKeys: true });
      if (success === !issues && (!success || written(data) === written(value))) continue;
      tally.disagreements.push({ name, value: written(value).slice(0, 200), ours: issues?.[0], zod: error?.issues[0] });
    }
  }
  return tally;
}
