import { expect, test } from 'vitest';
import { ACCOUNTS, BUGS, start } from './server.js';

// The first account starts with warehouses 1-2, items 3-4 and movement 5; the second has 6-10.
const id = (type, seq) => `${type}_${(Math.imul(seq, 0x9e3779b1) >>> 0).toString(16).padStart(8, '0')}`;
const shed = `/warehouses/${id('wh', 1)}`;
const tape = `/items/${id('itm', 3)}`;
const site = { name: 'Annex', climate: 'frozen' };
const item = { warehouse_id: id('wh', 1), sku: 'NEW-1', title: 'Wrap', price_cents: 5 };
const CASES = {
  'movement-needs-no-key': [[`GET /movements/${id('mov', 5)}`, undefined, '']],
  'item-delete-across-accounts': [`DELETE /items/${id('itm', 8)}`],
  'foreign-warehouse-accepted': [['POST /items', { ...item, warehouse_id: id('wh', 6) }]],
  'filter-drops-account-scope': ['GET /warehouses?climate=chilled'],
  'door-code-echoed': [[`PUT ${shed}`, { ...site, door_code: '1234' }]],
  'cursor-repeats-row': [`GET /items?cursor=${Buffer.from('before:4').toString('base64url')}`],
  'last-row-unreachable': ['GET /warehouses?page_size=1'],
  'total-ignores-filter': ['GET /items?active=true'],
  'false-filter-ignored': ['GET /items?active=false'],
  'bad-cursor-crash': ['GET /items?cursor=nonsense'],
  'page-size-unbounded': ['GET /items?page_size=51'],
  'movements-of-all-items': [`GET /items/${id('itm', 4)}/movements`],
  'zero-price-not-patched': [[`PATCH ${tape}`, { price_cents: 0 }]],
  'patch-appends-tags': [[`PATCH ${tape}`, { tags: ['sale'] }]],
  'rejected-patch-applied': [[`PATCH ${tape}`, { title: 'Other', warehouse_id: 'none' }], `GET ${tape}`],
  'put-keeps-capacity': [[`PUT ${shed}`, site]],
  'stale-warehouse-cache': [`GET ${shed}`, [`PUT ${shed}`, site], `GET ${shed}`],
  'stock-goes-negative': [[`POST ${tape}/movements`, { kind: 'issue', quantity: 41 }]],
  'occupied-warehouse-deleted': [`DELETE ${shed}`],
  'sku-pattern-unanchored': [['POST /items', { ...item, sku: 'NEW-1 !' }]],
  'null-tags-crash': [['POST /items', { ...item, tags: null }]],
  'null-note-omitted': [`GET ${tape}/movements`],
  'create-gives-200': [[`POST ${tape}/movements`, { kind: 'receipt', quantity: 1 }]],
  'item-404-unwrapped': ['GET /items/none'],
};

async function run(bug, steps) {
  const server = await start(bug);
  const seen = [];
  try {
    for (const step of steps) {
      const [line, body, credential = ACCOUNTS[0].credential] = typeof step === 'string' ? [step] : step;
      const [method, path] = line.split(' ');
      const res = await fetch(`${server.url}/v1${path}`, {
        method,
        headers: { 'x-api-key': credential, 'content-type': 'application/json' },
        body: typeof body === 'object' ? JSON.stringify(body) : body,
      });
      // Creation times differ from run to run.
      const text = (await res.text()).replace(/"created_at":"[^"]+Z"/g, '');
      seen.push({ status: res.status, text, header: res.headers.get('content-type') });
    }
  } finally {
    await server.close();
  }
  return seen;
}

test('every bug has a case', () => {
  expect(Object.keys(CASES)).toEqual(Object.keys(BUGS));
  expect(Object.keys(BUGS)).toHaveLength(24);
});

test.each(Object.entries(CASES))('%s', async (bug, steps) => {
  const clean = await run(undefined, steps);
  expect(clean.every((reply) => reply.status < 500)).toBe(true);
  expect(await run(undefined, steps)).toEqual(clean);
  expect(await run(bug, steps)).not.toEqual(clean);
});
