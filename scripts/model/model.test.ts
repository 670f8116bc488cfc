import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildModel } from './index.js';
import { NamePool, pascalCase, RESERVED_TYPE_NAMES } from './names.js';

const json = (schema) => ({ description: '', content: { 'application/json': { schema } } });

function build(parts) {
  const warnings = [];
  const api = buildModel('shop', { openapi: '3.1.0', info: { title: 'Shop', version: '1' }, ...parts }, (warning) =>
    warnings.push(warning),
  );
  return { api, warnings, first: api.operations[0] };
}

describe('names', () => {
  test('a legal operationId is kept, and others give way to it', () => {
    const ids = ['read-till', 'readTill', 'read_till', undefined, 'request', '3ds', 'readTill'];
    const { api, warnings } = build({
      paths: Object.fromEntries(ids.map((operationId, n) => [`/t${n}/{id}`, { get: { operationId } }])),
    });
    expect(api.operations.map(({ name }) => name)).toEqual([
      'readTill2',
      'readTill',
      'read_till',
      'getT3ById',
      'requestOperation',
      'operation3ds',
      'readTill3',
    ]);
    expect(warnings).toContainEqual({
      message: expect.stringContaining('used twice'),
      pointer: '/paths/~1t6~1{id}/get',
    });
  });

  test('any names become distinct identifiers', () => {
    const name = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 3 }),
      fc.constantFrom(...RESERVED_TYPE_NAMES, 'Schema', 'Schema2'),
    );
    fc.assert(
      fc.property(fc.array(name, { maxLength: 30 }), (wanted) => {
        const names = new NamePool(RESERVED_TYPE_NAMES, pascalCase, 'Schema').claimAll(wanted);
        expect(new Set(names).size).toBe(wanted.length);
        expect(() => new Function(`"use strict"; ${names.map((each) => `const ${each} = 0;`).join('')}`)).not.toThrow();
      }),
      { seed: 1 },
    );
  });
});

describe('conventions', () => {
  test('templates give the places that a client reads', () => {
    const item = { type: 'string' };
    const data = { properties: { items: { type: 'array', items: item } } };
    const { api, first } = build({
      'x-envelope': { body: { ok: true, data: '$data' } },
      'x-errors': {
        body: { error: { code: '$code', 'a/b': '$message' } },
        refusals: { invalidRequest: { status: 422 } },
      },
      paths: {
        '/things': {
          get: {
            parameters: [{ name: 'n', in: 'query', schema: { default: 25, maximum: 100 } }],
            'x-pagination': { style: 'capped', items: '/data/items', limitParam: 'n' },
            responses: { 200: json({ allOf: [{ properties: { ok: {} } }, { properties: { data } }] }) },
          },
        },
      },
    });
    expect(api.errorFields).toEqual({ code: '/error/code', message: '/error/a~1b' });
    expect(api.errorShape.refusals).toMatchObject({
      invalidRequest: { status: 422, code: 'invalid_request' },
      notFound: { status: 404 },
    });
    expect(first.responses[0].contents[0].payload).toBe(data);
    expect(first).toMatchObject({ itemSchema: item, paging: { defaultLimit: 25, maxLimit: 100 } });
  });

  test('only a read, a keyed write or a declared one may be sent again', () => {
    const { api } = build({
      'x-idempotency': { header: 'Idempotency-Key' },
      paths: {
        '/a': {
          get: {},
          put: {},
          delete: {},
          post: { parameters: [{ name: 'idempotency-key', in: 'header', required: true }] },
        },
        '/b': { post: { 'x-safe-retry': { strategy: 'repeat' } } },
      },
    });
    expect(api.operations.map(({ safeRetry }) => safeRetry.strategy)).toEqual([
      'repeat',
      'never',
      'never',
      'key',
      'repeat',
    ]);
    expect(api.operations[3]).toMatchObject({ idempotency: { required: true }, parameters: [{ managed: true }] });
  });

  test.each([
    ['https://example.com/api/v1/', '/api/v1'],
    ['https://example.com', ''],
    ['/v2', '/v2'],
    ['https://{host}/{version}', '/v9'],
  ])('the base path of %s is %j', (url, basePath) => {
    const variables = { host: { default: 'example.com' }, version: { default: 'v9' } };
    expect(build({ servers: [{ url, variables }] }).api.basePath).toBe(basePath);
  });
});

describe('flaws', () => {
  test.each([
    [{ security: ['key'] }, 'security/0', 'must map scheme names'],
    [{ 'x-rate-limit': 'burst' }, 'x-rate-limit', 'no surface'],
    [{ 'x-pagination': { style: 'cursor', cursorParam: 'after' } }, 'x-pagination/cursorParam', 'no query parameter'],
    [{ 'x-safe-retry': { strategy: 'lookup', operationId: 'find' } }, 'x-safe-retry/operationId', 'No operation'],
    [
      { operationId: 'pay', 'x-safe-retry': { strategy: 'lookup', operationId: 'pay' } },
      'x-safe-retry/operationId',
      'only reads',
    ],
  ])('%j is refused with its place', (post, place, message) => {
    const expected = { pointer: `/paths/~1a/post/${place}`, message: expect.stringContaining(message) };
    expect(() => build({ paths: { '/a': { post } } })).toThrow(expect.objectContaining(expected));
  });

  test('a form cannot be a list', () => {
    const schema = { type: 'array' };
    const content = { 'application/x-www-form-urlencoded': { schema }, 'application/json': { schema } };
    const { warnings, first } = build({ paths: { '/a': { post: { requestBody: { content } } } } });
    expect(first.body.contents.map(({ kind }) => kind)).toEqual(['json']);
    expect(warnings).toMatchObject([{ pointer: expect.stringContaining('x-www-form-urlencoded') }]);
  });

  test('what is unsupported is named with its place', () => {
    const { warnings, first } = build({
      components: { securitySchemes: { tls: { type: 'mutualTLS' } } },
      paths: {
        '/a/{id}': { get: { parameters: [{ name: 'x', in: 'body' }], requestBody: json({}), callbacks: { done: {} } } },
      },
    });
    expect(warnings.map(({ pointer }) => pointer.replace('/paths/~1a~1{id}/get', ''))).toEqual([
      '/components/securitySchemes/tls',
      '/parameters/0',
      '',
      '/requestBody',
    ]);
    expect(first.parameters).toMatchObject([{ name: 'id', in: 'path', required: true }]);
  });
});

test('a secret is found in a response header, and behind a nullable reference', () => {
  const pin = { anyOf: [{ $ref: '#/components/schemas/Pin' }, { type: 'null' }] };
  const components = {
    schemas: { Pin: { format: 'password' }, Card: { properties: { pin, brand: {} } } },
    responses: { Session: { headers: { 'Session-Key': { 'x-sensitive': true }, Date: {} } } },
  };
  expect(build({ components }).api.sensitiveNames).toEqual(['Session-Key', 'pin']);
});
