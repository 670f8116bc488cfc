import { describe, expect, test } from 'vitest';
import { diff } from './index.js';
import { repository } from './testing/repository.js';
import { shop } from './testing/shop.js';

const repo = repository({ 'shop.json': shop().document });

async function diffAfter(edit) {
  const parts = shop();
  edit(parts);
  const [result] = await diff('HEAD', { apis: [repo.write('shop.json', parts.document)] });
  return result;
}

const set = Object.assign;
const drop = Reflect.deleteProperty;
const rename = (object, from, to) => set(object, { [to]: object[from] }) && drop(object, from);
const text = { type: 'string' };

// biome-ignore format: one pair a line
const BREAKING = [
  ['a required request field is added', ({ sent }) => set(sent.properties, { to: text }) && sent.required.push('to'), 'required-properties-added'],
  ['a request field is removed', ({ sent }) => drop(sent.properties, 'description'), 'property-removed'],
  ['a request field is renamed', ({ sent }) => rename(sent.properties, 'description', 'descriptor'), 'property-removed'],
  ['a request field becomes read-only', ({ sent }) => set(sent.properties.currency, { readOnly: true }), 'property-removed'],
  ['a request field changes type', ({ sent }) => set(sent.properties.amount, text), 'schema-type-changed'],
  ['a request enum loses a value', ({ sent }) => sent.properties.currency.enum.pop(), 'enum-values-removed'],
  ['a request limit is tightened', ({ sent }) => set(sent.properties.description, { maxLength: 20 }), 'schema-constraint-changed'],
  ['a required body is added', ({ document, get, create }) => set(get, { requestBody: create.requestBody }) && rename(document.paths['/payments/{id}'], 'get', 'post'), 'request-body-added'],
  ['a parameter is removed', ({ list }) => list.parameters.pop(), 'parameter-removed'],
  ['a parameter becomes required', ({ list }) => set(list.parameters[0], { required: true }), 'parameter-became-required'],
  ['a required parameter is added', ({ get }) => get.parameters.push({ name: 'v', in: 'query', required: true, schema: text }), 'parameter-added'],
  ['a parameter is written another way', ({ list }) => set(list.parameters[3], { explode: false }), 'parameter-serialization-changed'],
  ['the largest page shrinks', ({ list }) => set(list.parameters[0].schema, { maximum: 50 }), 'schema-constraint-changed'],
  ['a path parameter is renamed', ({ document, get }) => set(get.parameters[0], { name: 'key' }) && rename(document.paths, '/payments/{id}', '/payments/{key}'), 'parameter-removed'],
  ['a response field is removed', ({ read }) => drop(read.properties, 'note'), 'property-removed'],
  ['a response field becomes optional', ({ read }) => read.required.pop(), 'required-properties-removed'],
  ['a response field may be null', ({ read }) => set(read.properties.note, { type: ['string', 'null'] }), 'schema-type-changed'],
  ['a response field becomes write-only', ({ read }) => set(read.properties.note, { writeOnly: true }), 'property-removed'],
  ['a response enum gains a value', ({ read }) => read.properties.status.enum.push('void'), 'enum-values-added'],
  ['a response header is removed', ({ get }) => drop(get.responses[200].headers, 'X-Trace'), 'response-header-removed'],
  ['the success status changes', ({ create }) => rename(create.responses, 201, 200), 'response-removed'],
  ['an operation is removed', ({ document }) => drop(document.paths, '/payments/{id}'), 'operation-removed'],
  ['an operation moves', ({ document }) => rename(document.paths, '/payments', '/charges'), 'route-changed'],
  ['an operationId is renamed', ({ get }) => set(get, { operationId: 'readPayment' }), 'operation-id-changed'],
  ['another server comes first', ({ document }) => document.servers.unshift({ url: 'https://test.shop.example/v1' }), 'default-server-changed'],
  ['the server moves', ({ document }) => set(document.servers[0], { url: 'https://shop.example/v2' }), 'server-removed'],
  ['a schema is renamed', ({ document, create }) => rename(document.components.schemas, 'NewPayment', 'Draft') && set(create.requestBody.content['application/json'].schema, { $ref: '#/components/schemas/Draft' }), 'type-removed'],
  ['a further scope is needed', ({ create }) => create.security[0].key.push('admin'), 'security-requirement-changed'],
  ['a public operation inherits security', ({ get }) => drop(get, 'security'), 'security-requirement-changed'],
  ['the key moves to another header', ({ document }) => set(document.components.securitySchemes.key, { name: 'X-Api-Key' }), 'security-scheme-changed'],
  ['the envelope changes', ({ document }) => set(document['x-envelope'], { body: { ok: true, result: '$data' } }), 'envelope-changed'],
  ['the envelope is removed', ({ document }) => drop(document, 'x-envelope'), 'envelope-changed'],
  ['the cursor parameter changes', ({ list }) => set(list['x-pagination'], { cursorParam: 'after' }), 'paging-changed'],
  ['a list no longer pages', ({ list }) => drop(list, 'x-pagination'), 'paging-changed'],
  ['keys are kept for less time', ({ document }) => set(document['x-idempotency'], { ttlSeconds: 60 }), 'idempotency-changed'],
  ['idempotency is removed', ({ document }) => drop(document, 'x-idempotency'), 'idempotency-changed'],
  ['the request signature changes', ({ document }) => set(document['x-request-signature'], { algorithm: 'SHA-512' }), 'request-signature-changed'],
  ['the webhook signature changes', ({ document }) => set(document['x-webhook-proof'], { header: 'X-Other' }), 'webhook-signature-changed'],
  ['the body limit is lowered', ({ document }) => set(document, { 'x-body-limit': 500 }), 'body-limit-changed'],
  ['a webhook is renamed', ({ document }) => rename(document.webhooks, 'paid', 'payed'), 'webhook-removed'],
  ['a webhook loses a field', ({ event }) => drop(event.properties, 'at'), 'property-removed'],
];

// biome-ignore format: one pair a line
const COMPATIBLE = [
  ['an optional request field is added', ({ sent }) => set(sent.properties, { to: text }), 'Property `to` of `NewPayment` was added.'],
  ['a request field becomes optional', ({ sent }) => drop(sent, 'required'), '`NewPayment` no longer requires `amount`.'],
  ['a request enum gains a value', ({ sent }) => sent.properties.currency.enum.push('XOF'), '"XOF"'],
  ['a request limit is loosened', ({ sent }) => set(sent.properties.description, { maxLength: 99 }), 'was `50` and is `99`'],
  ['an optional parameter is added', ({ list }) => list.parameters.unshift({ name: 'q', in: 'query', schema: text }), 'optional query parameter `q`'],
  ['the largest page grows', ({ list }) => set(list.parameters[0].schema, { maximum: 500 }), 'was `100` and is `500`'],
  ['a parameter takes many more values', ({ list }) => list.parameters[3].schema.items.enum.push(...'cdefghijklmnopqrstuvwxyzCDEFGHIJKLMNOPQRSTUVWXYZ'), '"Z"'],
  ['a response field is added', ({ read }) => set(read.properties, { fee: text }), 'Property `fee` of `Payment` was added.'],
  ['a response field becomes required', ({ read }) => read.required.push('note'), 'now requires `note`'],
  ['a response enum loses a value', ({ read }) => read.properties.status.enum.pop(), 'can no longer be `"paid"`.'],
  ['an error response is added', ({ get }) => set(get.responses, { 404: { description: 'Unknown' } }), 'Response `404` was added.'],
  ['an operation is added', ({ document }) => set(document.paths, { '/ping': { get: { responses: { 204: { description: 'Up' } } } } }), '`GET /ping` was added.'],
  ['an operation is deprecated', ({ get }) => set(get, { deprecated: true }), '`getPayment`: It was deprecated.'],
  ['a scope is no longer needed', ({ create }) => create.security[0].key.pop(), 'now needs `key`.'],
  ['the body limit is raised', ({ document }) => set(document, { 'x-body-limit': 2000 }), 'was `1000` and is `2000`'],
  ['a webhook gains a required field', ({ event }) => event.required.push('at'), 'now requires `at`'],
];

// biome-ignore format: one pair a line
const UNSEEN = [
  ['a description changes', ({ read }) => set(read.properties.id, { description: 'Its id', examples: ['a'] })],
  ['a parameter is described at length', ({ list }) => set(list.parameters[1], { description: 'Long words. '.repeat(40) })],
  ['parameters are reordered', ({ list }) => list.parameters.reverse()],
  ['a parameter moves to its path', ({ document, get }) => set(document.paths['/payments/{id}'], { parameters: get.parameters }) && drop(get, 'parameters')],
  ['inherited security is spelt out', ({ list }) => set(list, { security: [{ key: ['read'] }] })],
  ['a response moves into components', ({ document, get }) => set(document.components, { responses: { One: get.responses[200] } }) && set(get.responses, { 200: { $ref: '#/components/responses/One' } })],
  ['a response refers to an equal one', ({ get }) => set(get.responses, { 200: { $ref: '#/paths/~1payments/post/responses/201' } })],
  ['an unused schema is added', ({ document }) => set(document.components.schemas, { Spare: text })],
];

describe('breaks callers when', () => {
  test.each(BREAKING)('%s', async (_name, edit, rule) => {
    const { changes, fails } = await diffAfter(edit);
    expect(changes).toContainEqual(expect.objectContaining({ impact: 'breaking', rule }));
    expect(fails).toBe(true);
  });
});

describe('is safe when', () => {
  test.each(COMPATIBLE)('%s', async (_name, edit, words) => {
    const { changes, fails } = await diffAfter(edit);
    expect(changes).toMatchObject([{ impact: 'compatible', message: expect.stringContaining(words) }]);
    expect(fails).toBe(false);
  });
});

describe('changes nothing for callers when', () => {
  test.each(UNSEEN)('%s', async (_name, edit) => {
    expect(await diffAfter(edit)).toMatchObject({ status: 'documentation', changes: [], fails: false });
  });
});

test('one edit to a shared schema is one change that names each operation it reaches', async () => {
  const { changes } = await diffAfter(({ read }) => drop(read.properties, 'note'));
  expect(changes).toHaveLength(1);
  expect(changes[0].affects.sort()).toEqual(['createPayment', 'getPayment', 'listPayments']);
});

test("a change to a parameter's schema names the parameter", async () => {
  const { changes } = await diffAfter(({ list }) => set(list.parameters[0].schema, { maximum: 50 }));
  expect(changes).toMatchObject([{ impact: 'breaking', message: expect.stringContaining('`limit`') }]);
});

test("another default for a server's variable breaks callers", async () => {
  const inRegion = (region) => {
    const servers = [{ url: 'https://{region}.shop.example', variables: { region: { default: region } } }];
    return { ...shop().document, servers };
  };
  const [{ changes }] = await diff('HEAD', {
    apis: [repository({ 'a.json': inRegion('eu') }).write('a.json', inRegion('us'))],
  });
  expect(changes).toContainEqual(expect.objectContaining({ impact: 'breaking', rule: 'default-server-changed' }));
});

describe('a discriminator', () => {
  const tags = { card: 'Card', bank: 'Bank' };
  function withUnion(side, discriminator) {
    const parts = shop();
    const oneOf = ['Card', 'Bank'].map((name) => ({ $ref: `#/components/schemas/${name}` }));
    set(parts.document.components.schemas, { Card: { required: ['last4'] }, Bank: { required: ['iban'] } });
    parts[side].properties.source = { oneOf, discriminator };
    return parts.document;
  }
  const old = { propertyName: 'via', mapping: tags };
  const unions = repository({ 'sent.json': withUnion('sent', old), 'read.json': withUnion('read', old) });

  test.each([
    ['is named otherwise', { ...old, propertyName: 'type' }, true, true],
    ['renames a tag', { ...old, mapping: { cards: 'Card', bank: 'Bank' } }, true, true],
    ['trades its tags', { ...old, mapping: { card: 'Bank', bank: 'Card' } }, true, true],
    ['gains a tag', { ...old, mapping: { ...tags, debit: 'Card' } }, false, true],
    ['goes', undefined, false, true],
    ['is spelt another way', { ...old, mapping: { bank: '#/components/schemas/Bank', card: 'Card' } }, false, false],
  ])('%s', async (_name, discriminator, ...breaks) => {
    const apis = ['sent', 'read'].map((side) => unions.write(`${side}.json`, withUnion(side, discriminator)));
    expect((await diff('HEAD', { apis })).map(({ fails }) => fails)).toEqual(breaks);
  });
});

test.each([
  ['2.0.0', false],
  ['v2', false],
  ['1.5.0', true],
  ['0.9.0', true],
])('a break with version 1.4.0 to %s fails: %s', async (version, fails) => {
  const result = await diffAfter(
    ({ document, read }) => drop(read.properties, 'note') && set(document.info, { version }),
  );
  expect(result).toMatchObject({ fails, changes: [{ impact: 'breaking' }] });
});
