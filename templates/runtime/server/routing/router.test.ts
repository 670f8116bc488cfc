import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRouter } from './router.js';

const ROUTES = [
  'GET /',
  'GET /a/{id}',
  'DELETE /a/{other}',
  'GET /a/mine',
  'POST /a/new',
  'GET /a/{x}.{y}',
  'GET /a/{x}.json',
  'POST /a/{id}:cancel',
  'POST /a:search',
  'GET /a/{id}/b',
  'GET /a/mine/c',
  'GET /café au lait/*',
];

function route(routes, request) {
  const router = createRouter();
  for (const each of routes) router.add(each.slice(0, each.indexOf(' ')), each.slice(each.indexOf(' ') + 1), each);
  const match = router.match(...request.split(' '));
  return 'allowed' in match ? match.allowed : [match.target, Object.fromEntries(match.values)];
}

test.each([
  ['GET /', ['GET /', {}]],
  ['GET /a/mine', ['GET /a/mine', {}]],
  ['GET /a/%6Dine', ['GET /a/mine', {}]],
  ['HEAD /a/mine', ['GET /a/mine', {}]],
  ['GET /a/new', ['GET /a/{id}', { id: 'new' }]],
  ['DELETE /a/7', ['DELETE /a/{other}', { other: '7' }]],
  ['GET /a/mine/b', ['GET /a/{id}/b', { id: 'mine' }]],
  ['GET /a/b.c.csv', ['GET /a/{x}.{y}', { x: 'b.c', y: 'csv' }]],
  ['GET /a/b.json', ['GET /a/{x}.json', { x: 'b' }]],
  ['GET /a/.json', ['GET /a/{id}', { id: '.json' }]],
  ['GET /a/b%2ec', ['GET /a/{id}', { id: 'b%2Ec' }]],
  ['POST /a/7:cancel', ['POST /a/{id}:cancel', { id: '7' }]],
  ['POST /a:search', ['POST /a:search', {}]],
  ['GET /caf%C3%A9%20au%20lait/*', ['GET /café au lait/*', {}]],
  ['POST /a/7%3Acancel', ['DELETE', 'GET', 'HEAD']],
  ['PUT /a/new', ['DELETE', 'GET', 'HEAD', 'POST']],
  ['POST /a:other', []],
  ['GET /caf%C3%A9%20au%20lait/x', []],
  ['GET /a/', []],
  ['GET /a/mine/', []],
  ['GET /A/mine', []],
])('%s, whatever the order of the routes', (request, expected) => {
  const orders = fc.shuffledSubarray(ROUTES, { minLength: ROUTES.length });
  fc.assert(
    fc.property(orders, (routes) => {
      expect(route(routes, request)).toEqual(expected);
    }),
    { seed: 4, numRuns: 10 },
  );
});

test('a value decodes once to what was encoded', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), (id) => {
      const [, values] = route(ROUTES, `GET /a/${encodeURIComponent(id)}/b`);
      expect(decodeURIComponent(values.id)).toBe(id);
    }),
    { seed: 4 },
  );
});
