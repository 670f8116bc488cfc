import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { breaksIn, schemaChanges } from './testing/compare.js';
import { schemaMaker } from './testing/random-schemas.js';

const SEEDS = [...Array(Number(process.env.DIFF_SEEDS ?? 200)).keys()];
const VALUES = schemaMaker(0).values(2000);
// Ajv as it comes is the judge, since it shares no code with the diff.
const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });

test('a rewrite with the same meaning is never a break', async () => {
  const alarms = [];
  for (const seed of SEEDS) {
    const { make, rewrite } = schemaMaker(seed);
    const before = make();
    const after = rewrite(before);
    for (const direction of ['request', 'response']) {
      const [found] = breaksIn(await schemaChanges(direction, before, after));
      if (found) alarms.push(JSON.stringify([seed, direction, found.message, before, after]));
    }
  }
  expect(alarms).toEqual([]);
});

test('no value refutes a change that is called safe, and each witness shows its break', async () => {
  const faults = [];
  const tally = { safe: 0, witnessed: 0, other: 0 };
  for (const seed of SEEDS) {
    const { make, mutate } = schemaMaker(seed);
    const before = make();
    const after = mutate(seed % 3 === 0 ? mutate(before) : before);
    const [old, now] = [before, after].map((schema) => ajv.compile(schema));
    for (const [direction, sent, taken] of [
      ['request', old, now],
      ['response', now, old],
    ]) {
      const isLost = (value) => sent(value) && !taken(value);
      const breaks = breaksIn(await schemaChanges(direction, before, after));
      const witnesses = breaks.flatMap(({ witness }) => (witness ? [witness.value] : []));
      const wrong = breaks.length === 0 ? VALUES.filter(isLost) : witnesses.filter((value) => !isLost(value));
      if (wrong.length > 0) faults.push(JSON.stringify([seed, direction, breaks.length, wrong[0], before, after]));
      tally[breaks.length === 0 ? 'safe' : witnesses.length > 0 ? 'witnessed' : 'other']++;
    }
  }
  expect(faults).toEqual([]);
  // Calling everything unproven would pass the rest.
  expect(tally.safe).toBeGreaterThan(SEEDS.length / 2);
  expect(tally.other).toBeLessThan(tally.witnessed / 10);
});
