import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DONE, holding, INTEGER, joined, object, TEXT } from './testing/joined.js';

function getting(operationId, schemas = {}, servers = undefined) {
  const parameters = Object.entries(schemas).map(([name, schema]) => ({ name, in: 'path', required: true, schema }));
  return { get: { operationId, parameters, servers, responses: DONE } };
}

const UUID = { type: 'string', format: 'uuid' };
const DATE = { type: 'string', format: 'date' };
const habits = await joined({
  openapi: '3.2.0',
  servers: [{ url: 'http://127.0.0.1:9/{version}', variables: { version: { default: 'v1', enum: ['v1', 'beta'] } } }],
  paths: {
    '/pairs/{a}-{b}': getting('pair', { a: UUID, b: UUID }),
    '/days/{name}-{from}-{to}.csv': getting('days', { name: TEXT, from: DATE, to: DATE }),
    '/codes/{country}{number}': getting('code', {
      country: { type: 'string', pattern: '^[A-Z]{2}$' },
      number: INTEGER,
    }),
    '/free/{a}.{b}:{c}-{d}': getting('free', { a: TEXT, b: TEXT, c: TEXT, d: TEXT }),
    '/files': { servers: [{ url: 'http://127.0.0.1:10/upload/v2/' }], ...getting('files') },
    '/root': getting('root', {}, [{ url: 'http://127.0.0.1:10' }]),
    '/own/{id}': getting('own', { id: TEXT }, [
      { url: 'http://127.0.0.1:10/t/{tenant}', variables: { tenant: { default: 'main' } } },
    ]),
    '/search': {
      query: {
        operationId: 'search',
        requestBody: holding({ 'application/json': object({ text: TEXT }) }),
        responses: DONE,
      },
    },
  },
});

describe('values that share a segment', async () => {
  const api = await joined('path-segment-split');

  test('are refused if they would be split into others', async () => {
    const call = api.client.getRoute({ path: { from: 'acct-1', to: 'acct-2' } });
    await expect(call).rejects.toThrow('path.from and path.to share the segment {from}-{to}');
    expect(api.sent).toEqual([]);
  });

  test('are split as their schemas allow', async () => {
    await api.client.getFile({ path: { name: 'q1', ext: 'tar.gz' } });
    expect(api.sent.at(-1).url).toMatch(/\/v1\/files\/q1\.tar\.gz$/);
    expect(api.received.at(-1).path).toEqual({ name: 'q1', ext: 'tar.gz' });
    expect((await api.app.request('/v1/files/q1.exe')).status).toBe(400);
  });

  test.each([
    ['pair', { a: '00000000-0000-4000-8000-00000000000a', b: '00000000-0000-4000-8000-00000000000b' }],
    ['days', { name: 'a-b', from: '2030-01-01', to: '2030-02-01' }],
    ['code', { country: 'FR', number: 123 }],
  ])('%s arrives', async (name, path) => {
    await habits.client[name]({ path });
    expect(habits.received.at(-1).path).toEqual(path);
  });

  test('arrive as they were given, or are not sent', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'aaa3.:-/% é'), minLength: 1, maxLength: 3 });
    const outcomes = new Set();
    const holds = async (path) => {
      const error = await habits.client.free({ path }).catch((thrown) => thrown);
      outcomes.add(error?.name);
      if (!error) expect(habits.received.at(-1).path).toEqual(path);
    };
    await fc.assert(fc.asyncProperty(fc.record({ a: text, b: text, c: text, d: text }), holds), {
      seed: 17,
      numRuns: 200,
    });
    expect(outcomes).toEqual(new Set([undefined, 'InvalidRequestError']));
  });
});

describe('the server routes what the client sends', () => {
  test.each([
    ['files', {}, '/upload/v2/files'],
    ['root', {}, '/root'],
    ['own', {}, '/t/main/own/a'],
    ['own', { serverVariables: { tenant: 'acme' } }, '/t/acme/own/a'],
    ['files', { baseUrl: 'http://127.0.0.1:9/v1' }, '/v1/files'],
    ['search', { serverVariables: { version: 'beta' } }, '/beta/search'],
  ])('%s with %j', async (name, options, target) => {
    await habits.clientOf(habits.app.fetch, options)[name](name === 'own' ? { path: { id: 'a' } } : {});
    expect(new URL(habits.sent.at(-1).url).pathname).toBe(target);
    expect(habits.received.at(-1)).toMatchObject({ operation: name });
    expect(habits.received.at(-1).path).toEqual(name === 'own' ? { id: 'a' } : {});
  });

  test("but no operation under another's server, and nothing outside a basePath that was given", async () => {
    expect((await habits.app.request('/upload/v2/root')).status).toBe(404);
    const mounted = habits.createServer({ basePath: '/api' });
    expect([(await mounted.request('/upload/v2/files')).status, (await mounted.request('/api/files')).status]).toEqual([
      404, 501,
    ]);
  });

  test('QUERY carries a body, and is retried as a read', async () => {
    let attempts = 0;
    const client = habits.clientOf((request) =>
      attempts++ ? habits.app.fetch(request) : new Response(null, { status: 503 }),
    );
    await client.search({ body: { text: 'a' } });
    expect(habits.received.at(-1)).toMatchObject({ body: { text: 'a' }, request: { method: 'QUERY' } });
  });

  test('Allow names HEAD wherever GET is served', async () => {
    const allowed = async (path) => (await habits.app.request(path, { method: 'DELETE' })).headers.get('allow');
    expect([await allowed('/v1/files'), await allowed('/v1/search')]).toEqual(['GET, HEAD', 'QUERY']);
  });
});
