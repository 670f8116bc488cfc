import { describe, expect, test } from 'vitest';
import { typed } from '../../templates/runtime/client/testing/replies.js';
import { createMediaTypeLookup } from '../../templates/runtime/values/media-type.js';
import { DONE, holding, INTEGER, joined, object, TEXT } from './testing/joined.js';

const PAYEE = object({ id: TEXT }, ['id']);
const getting = (operationId, schemas) => ({ get: { operationId, responses: { 200: holding(schemas) } } });
const habits = await joined({
  paths: {
    '/count': getting('count', {
      'text/plain; x-api-version=1.0': INTEGER,
      'application/json; x-api-version=1.0': INTEGER,
    }),
    '/report': getting('report', { 'text/plain': PAYEE, 'text/csv': TEXT, 'application/json': PAYEE }),
    '/any': getting('any', { '*/*': { type: 'string', format: 'binary' }, 'application/json': PAYEE }),
    '/versions': getting('versions', {
      'application/json; v=1': PAYEE,
      'application/json; v=2': object({ n: INTEGER }, ['n']),
    }),
    '/suffix': {
      post: { operationId: 'suffix', requestBody: holding({ 'application/*+json': PAYEE }), responses: DONE },
    },
  },
});

async function validating(api, reply) {
  const { operationChecks } = await api.load('validators');
  return api.clientOf(() => reply.clone(), { validate: api.validateWith(operationChecks, { responses: 'error' }) });
}

describe('parameters', async () => {
  const api = await joined('media-type-parameters');

  test.each([
    ['application/json; version=2', 400],
    ['application/json;version=2', 400],
    ['application/json; version=2; charset=utf-8', 400],
    ['Application/JSON; Charset=UTF-8; Version="2"', 400],
    ['application/json; version=1', 204],
    ['application/json; version=9', 415],
    ['application/json', 415],
  ])('%s gets %i', async (type, status) => {
    const init = { method: 'POST', headers: { 'content-type': type }, body: '{"amount":12.5}' };
    expect((await api.app.request('/v1/transfers', init)).status).toBe(status);
  });

  test('the handler is told which version it has', async () => {
    await api.client.transfer({ mediaType: 'application/json;version=2', body: { amount: 12, currency: 'EUR' } });
    expect(api.received.at(-1).mediaType).toBe('application/json; version=2');
  });

  test("a reply is judged by its own version's schema", async () => {
    expect(await (await validating(habits, typed('application/json;v=2', '{"n":1}'))).versions()).toEqual({ n: 1 });
    await expect((await validating(habits, typed('application/json;v=2', '{"id":"a"}'))).versions()).rejects.toThrow(
      'body.n',
    );
  });

  test.each([
    [['a/b', 'a/b; v=2'], 'a/b; v=2', 'a/b; v=2'],
    [['a/b', 'a/b; v=2'], 'a/b; v=3', 'a/b'],
    [['a/b; v=2'], 'a/b', 'a/b; v=2'],
    [['a/b; v=2', '*/*', 'a/*'], 'a/b; v=3', 'a/*'],
    [['a/b; charset=utf-8'], 'a/b; charset=latin1', 'a/b; charset=utf-8'],
    [['a/*', 'a/*+json'], 'a/b+json', 'a/*+json'],
    [['a/b; p="x;y"', 'a/b; p=x'], 'a/b;p="x;y"', 'a/b; p="x;y"'],
  ])('among %j, %s is %s', (declared, given, found) => {
    expect(createMediaTypeLookup(declared.map((each) => [each, each]))(given)).toBe(found);
  });
});

describe('one schema under text and JSON', async () => {
  const api = await joined('same-schema-as-text');

  test.each(['text/plain', 'application/json', 'text/json'])('gives the object under %s', async (type) => {
    expect(await api.clientOf(() => typed(type, '{"id":"p1"}')).getPayee()).toEqual({ id: 'p1' });
  });

  test('has that type', () => {
    expect(api.errorsIn('export const id: string = (await client.getPayee()).id;')).toEqual([]);
  });

  test.each([[{ id: 'p1' }], ['{"id":"p1"}']])('a handler may give %j as text/plain', async (body) => {
    const app = api.createServer({ handlers: { getPayee: () => ({ status: 200, mediaType: 'text/plain', body }) } });
    expect(await api.clientOf(app.fetch).getPayee()).toEqual({ id: 'p1' });
  });

  test('holds for a number, and beside text that is no JSON', async () => {
    expect(await habits.clientOf(() => typed('text/plain; charset=utf-8', '7')).count()).toBe(7);
    expect(await habits.clientOf(() => typed('text/plain', '{"id":"a"}')).report()).toEqual({ id: 'a' });
    expect(await habits.clientOf(() => typed('text/csv', '1')).report()).toBe('1');
  });
});

describe('a wildcard beside JSON', async () => {
  const api = await joined('wildcard-beside-json');

  test('compiles', () => {
    expect(api.errorsIn('')).toEqual([]);
  });

  test.each([
    ['application/json', { name: 'a' }, { link: 'a' }],
    ['application/vnd.receipt', { link: 'a' }, { name: 'a' }],
  ])('%s is judged by its own schema', async (mediaType, right, wrong) => {
    const through = async (body) => (await validating(api, typed(mediaType, JSON.stringify(body)))).getReceipt();
    expect(await through(right)).toEqual(right);
    await expect(through(wrong)).rejects.toThrow('breaks the spec');

    const served = async (body) => {
      const handlers = { getReceipt: () => ({ status: 200, mediaType, body }) };
      return (await api.createServer({ handlers, validateReplies: true, onError() {} }).request('/v1/receipt')).status;
    };
    expect([await served(right), await served(wrong)]).toEqual([200, 500]);
  });

  test('takes other replies as bytes', async () => {
    expect(await habits.clientOf(() => typed('image/png', 'a')).any()).toEqual(Uint8Array.of(97));
  });

  test('a +json range is sent and read as JSON', async () => {
    await habits.client.suffix({ body: { id: 'a' } });
    await habits.client.suffix({ body: { id: 'b' }, mediaType: 'application/merge-patch+json' });
    expect(habits.received.map(({ body }) => body)).toEqual([{ id: 'a' }, { id: 'b' }]);
  });
});
