import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { expect, it } from 'vitest';
import { buildApi } from '../../scripts/pipeline/spec-to-files.js';
import { InputError } from '../../scripts/support/input-error.js';
import { TILL, workspace } from '../../scripts/testing/workspace.js';

const ALL_FEATURES = readFileSync(new URL('./testing/all-features.yaml', import.meta.url), 'utf8');
const WRONG_VALUES = [null, true, 7, '', 'text', [], [null], ['text'], [[]], {}, { a: null }, { $ref: '#/info' }];

function placesIn(value, keys = []) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [[...keys, key], ...placesIn(member, [...keys, key])]);
}

it.each([
  ['our extensions', TILL],
  ['every feature', ALL_FEATURES],
])('a wrong value anywhere in a document with %s is read past, or refused with its place', async (_, text) => {
  const space = workspace();
  const original = JSON.stringify(load(text));
  const change = fc.tuple(fc.constantFrom(...placesIn(JSON.parse(original))), fc.constantFrom(...WRONG_VALUES));
  for (const [keys, value] of fc.sample(change, { seed: 3, numRuns: 60 })) {
    const document = JSON.parse(original);
    keys.slice(0, -1).reduce((node, key) => node[key], document)[keys.at(-1)] = value;
    space.write('api.json', JSON.stringify(document));
    const source = { name: 'api', file: space.path('api.json'), isOurs: false };
    try {
      await buildApi(source, await space.bundle('api.json'));
    } catch (error) {
      const said = error instanceof InputError ? error.message : error.stack;
      expect.soft(said, `${keys.join('.')} = ${JSON.stringify(value)}`).toMatch(/^\S*api\.json:1:\d+: /);
    }
  }
});
