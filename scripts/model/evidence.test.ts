import { expect, test } from 'vitest';
import { evidenceAt, guessAt, listGuesses } from './evidence.js';

const known = (source, facts?) => ({ 'x-evidence': { level: 'documented', source, ...(facts && { facts }) } });
const guess = (source) => ({ level: 'unconfirmed', source });
const LIST = '/paths/~1sales/get';
const document = {
  ...known('the manual', { '/x-idempotency/compare': guess('reuse') }),
  'x-idempotency': { header: 'Key' },
  paths: {
    '/sales': {
      get: {
        ...known('the list page', { '/x-pagination/items': guess('shape'), '/security': guess('scope') }),
        parameters: [{ $ref: '#/components/parameters/Limit' }],
        responses: { 200: { 'x-evidence': guess('reply'), schema: { $ref: '#/components/schemas/Loop' } } },
      },
    },
  },
  components: {
    parameters: { Limit: { schema: { maximum: 9, ...known('paging', { '/maximum': guess('clamp') }) } } },
    schemas: { Loop: { $ref: '#/components/schemas/Loop', properties: { id: known('an example') } } },
  },
};

test.each([
  ['/x-idempotency/header', 'the manual'],
  ['/x-idempotency/compare', 'reuse'],
  [LIST, 'the list page'],
  [`${LIST}/x-pagination/items`, 'shape'],
  [`${LIST}/x-pagination/itemsPerPage`, 'the list page'],
  [`${LIST}/security/0/oauth`, 'scope'],
  [`${LIST}/parameters/0/schema/maximum`, 'clamp'],
  [`${LIST}/parameters/0/schema/minimum`, 'paging'],
  [`${LIST}/responses/200/schema/required`, 'reply'],
  [`${LIST}/responses/200/schema/properties/id/type`, 'an example'],
])('%s rests on %s', (pointer, source) => {
  expect(evidenceAt(document, pointer)?.source).toBe(source);
});

test('only an unconfirmed mark makes a guess', () => {
  expect(guessAt(document, LIST)).toBeUndefined();
  expect(guessAt({ paths: {} }, LIST)).toBeUndefined();
});

test('a guess has the same pointer whether it is listed or reached through a $ref', () => {
  const clamp = '/components/parameters/Limit/schema/maximum';
  expect(guessAt(document, `${LIST}/parameters/0/schema/maximum`)?.pointer).toBe(clamp);
  expect(listGuesses(document).map(({ pointer }) => pointer)).toEqual([
    '/x-idempotency/compare',
    `${LIST}/x-pagination/items`,
    `${LIST}/security`,
    `${LIST}/responses/200`,
    clamp,
  ]);
});
