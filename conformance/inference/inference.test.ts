import { describe, expect, test } from 'vitest';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { saved } from '../testing/served.js';
import { describeInferences, withInferences } from './index.js';
import { stemOf } from './names.js';

const [text, whole] = [{ type: 'string' }, { type: 'integer' }];
const object = (properties) => ({ type: 'object', properties });
const json = (schema) => ({ content: { 'application/json': { schema } } });
const record = object({ id: text });
const list = { type: 'array', items: record };
const operation = (operationId, reply = record, more = {}, response = {}) => ({
  operationId,
  responses: { 200: { description: 'OK', ...json(reply), ...response } },
  ...more,
});
const given = (location, names) => ({
  parameters: Object.entries(names).map(([name, schema]) => ({
    name,
    in: location,
    schema,
    required: location === 'path',
  })),
});

async function inferred(paths, name) {
  const document = { openapi: '3.1.0', info: { title: 'Shop', version: '1' }, paths };
  const api = withInferences((await loadApi(saved(document, 'shop.json'))).api);
  const found = api.operations.find((each) => each.name === name);
  return { paging: found.paging, facts: describeInferences(api, found) };
}

test.each([
  'category categories',
  'address addresses',
  'box boxes',
  'movie movies',
  'warehouse warehouses',
  'person people',
  'status statuses',
  'shelf shelves',
])('%s have one stem', (words) => expect(new Set(words.split(' ').map(stemOf)).size).toBe(1));

test.each([
  [{ limit: whole, offset: whole }, list, { style: 'offset', items: '', limitParam: 'limit' }],
  [
    { per_page: whole, page: whole },
    object({ data: list, meta: object({ total_pages: whole }) }),
    { style: 'page', items: '/data', pageCount: '/meta/total_pages' },
  ],
  [
    { pageSize: whole, pageToken: text },
    object({ orders: list, nextPageToken: text }),
    { style: 'cursor', items: '/orders', next: { body: '/nextPageToken' } },
  ],
  [
    { size: text },
    object({ data: object({ items: list }) }),
    { style: 'capped', items: '/data/items', limitParam: undefined },
  ],
])('a list with %j pages as its names say', async (query, reply, expected) => {
  const { paging } = await inferred({ '/orders': { get: operation('list', reply, given('query', query)) } }, 'list');
  expect(paging).toMatchObject(expected);
});

test('a record that holds a list is no list', async () => {
  expect(
    (await inferred({ '/cart': { get: operation('cart', object({ id: text, items: list })) } }, 'cart')).paging,
  ).toBeUndefined();
});

describe('ids', () => {
  const customers = {
    '/customers/': { post: operation('addCustomer', object({ data: record })) },
    '/customers/{id}': { get: operation('getCustomer', record, given('path', { id: text })) },
  };

  test.each([
    [{ customerId: text }, '/customerId'],
    [{ billing_customer_id: text }, '/billing_customer_id'],
    [{ lines: { type: 'array', items: object({ customerId: text }) } }, '/lines/0/customerId'],
    [{ customer: object({ id: text }) }, '/customer/id'],
    [{ payerId: { ...text, description: 'The id of a customer.' } }, '/payerId'],
    [{ taxId: { ...text, description: "The customer's tax number." } }, undefined],
    [{ customer: text }, undefined],
  ])('the body %j has its foreign key at %s', async (fields, place) => {
    const { facts } = await inferred(
      { ...customers, '/orders': { post: operation('order', record, { requestBody: json(object(fields)) }) } },
      'order',
    );
    expect(facts).toEqual(place ? [`${place} comes from addCustomer`] : []);
  });

  test('a link ties paths that have nothing in common', async () => {
    const links = { receipt: { operationId: 'receipt', parameters: { code: '$response.body#/id' } } };
    const paths = {
      '/checkout': { post: operation('pay', record, {}, { links }) },
      '/r/{code}': { get: operation('receipt', record, given('path', { code: text })) },
    };
    expect((await inferred(paths, 'receipt')).facts).toEqual(['code comes from pay']);
  });

  test('an extension overrides what the path suggests', async () => {
    const sources = { 'x-input-sources': [{ in: 'path', name: 'id', from: 'addCustomer', pointer: '/data/id' }] };
    const paths = {
      ...customers,
      '/customers/{id}/notes': { post: operation('note', record, { ...given('path', { id: text }), ...sources }) },
    };
    expect((await inferred(paths, 'note')).facts).toEqual([]);
  });
});
