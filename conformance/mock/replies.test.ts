import { describe, expect, it, onTestFinished } from 'vitest';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { casePath } from '../../testing/fixture.js';
import { apiOf, json } from '../tools/prism/testing/documents.js';
import { createMock } from './mock.js';

async function ask(api, path, init) {
  const mock = await createMock(api);
  onTestFinished(mock.close);
  return mock.fetch(new Request(`http://127.0.0.1${path}`, init));
}

const askCase = async (name, path, init) => ask((await loadApi(casePath(name))).api, `/v1${path}`, init);
const replyTo = async (response, init, rest) =>
  ask(await apiOf({ '/a': { get: { responses: { 200: response } } } }, rest), '/v2/a', init);
const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties });

describe('the cases', () => {
  it.each([
    ['mock-external-example', '/statement', {}, 200, 'text/csv', /^id,cents\np1,500\n$/],
    ['version-2', '/balance', {}, 200, 'application/json', /^\{"cents":-?\d+\}$/],
    ['version-3-2', '/balance', {}, 200, 'application/json', /^\{"cents":-?\d+\}$/],
    ['event-stream', '/events', {}, 200, 'text/event-stream', /^data: .+\n\n$/],
    ['large-download', '/archive', {}, 200, 'application/octet-stream', /./],
    ['same-schema-as-text', '/payee', { accept: 'text/plain' }, 200, 'text/plain', /^\{"id":".+"\}$/],
    ['wildcard-beside-json', '/receipt', {}, 200, 'application/json', /^\{"name":".+"\}$/],
    ['declared-redirect', '/sign-in', {}, 302, null, /^$/],
  ])('%s', async (name, path, headers, status, mediaType, body) => {
    const response = await askCase(name, path, { headers });
    expect([response.status, response.headers.get('content-type')]).toEqual([status, mediaType]);
    expect(await response.text()).toMatch(body);
    expect(response.headers.has('location')).toBe(status === 302);
  });
});

describe('a reply is valid', () => {
  const user = object({ id: { type: 'string', readOnly: true }, password: { type: 'string', writeOnly: true } });

  it.each([
    ['without what is writeOnly', json(user, { id: 'u1', password: 'fake' }), { id: 'u1' }],
    ['with what is readOnly', json(user, { password: 'fake' }), { id: expect.any(String) }],
    ['when an example is JSON text', json(user, '{"id":"u1"}'), { id: 'u1' }],
    [
      'with only the wrong parts of an example replaced',
      json(
        { ...object({ id: { type: 'string' }, state: { enum: ['paid'] } }), additionalProperties: false },
        { id: 'p1', state: 'x', extra: 1 },
      ),
      { id: 'p1', state: 'paid' },
    ],
    [
      'under rules that Prism passes over',
      json(
        object({
          code: { type: 'string', pattern: '^[A-Z]{3}$' },
          cents: { type: 'integer', minimum: 7, multipleOf: 5, example: 3 },
        }),
      ),
      { code: expect.stringMatching(/^[A-Z]{3}$/), cents: 10 },
    ],
  ])('%s', async (_name, response, wanted) => {
    expect(await (await replyTo(response)).json()).toEqual(wanted);
  });

  it('in its headers', async () => {
    const headers = { Code: { required: true, schema: { type: 'string', pattern: '^\\d{4}$' } } };
    expect((await replyTo({ description: '', headers })).headers.get('code')).toMatch(/^\d{4}$/);
  });

  it('in the version that is accepted', async () => {
    const content = { 'application/json; version=1': { example: 1 }, 'application/json; version=2': { example: 2 } };
    const response = await replyTo({ content }, { headers: { accept: 'application/json;version=2' } });
    expect(await response.json()).toBe(2);
  });

  it('as lines, for the query method', async () => {
    const content = {
      'application/jsonl': { itemSchema: object({ n: { type: 'integer' } }), example: [{ n: 1 }, { n: 2 }] },
    };
    const api = await apiOf({ '/a': { query: { responses: { 200: { content } } } } }, { openapi: '3.2.0' });
    expect(await (await ask(api, '/v2/a', { method: 'QUERY' })).text()).toBe('{"n":1}\n{"n":2}\n');
  });

  it('as the bytes of a file', async () => {
    const examples = { logo: { externalValue: 'data:image/png;base64,iQAB' } };
    const response = await replyTo({ content: { 'image/png': { examples } } });
    expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([0x89, 0, 1]);
  });

  it('or else is refused with the reason', async () => {
    const response = await replyTo(json(object({ id: false })));
    expect([response.status, await response.text()]).toEqual([501, expect.stringContaining('found no valid reply')]);
  });
});
