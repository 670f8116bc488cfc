import { describe, expect, it } from 'vitest';
import { createSandbox } from '../../sandbox/index.js';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { sandboxTarget } from '../run/target.js';
import { replayWithDredd } from './dredd/index.js';
import { checkThroughProxy } from './prism/index.js';
import { secondOpinions } from './testing/second-opinions.js';

const { api } = await loadApi('inopay');

/** Rewrites the replies of one status to `GET /orders/{id}`. */
const spoil = (status, change) => (next) => async (request) => {
  const response = await next(request);
  if (!/\/orders\/./.test(request.url) || response.status !== status) return response;
  const reply = { status, headers: new Headers(response.headers), body: await response.json() };
  change(reply);
  return new Response(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body), reply);
};

/** Answers a request with no credential as if it had the last one seen. */
const letAnyoneIn = (next) => {
  let last = '';
  return (request) => {
    if (!/\/orders\/./.test(request.url)) return next(request);
    last = request.headers.get('authorization') ?? last;
    return next(new Request(request, { headers: { authorization: last } }));
  };
};

const checksOf = (failures) => failures.map(({ check }) => check.replace(/^(Prism passes the|Dredd gets) /, ''));

describe.each([
  ['proxy', checkThroughProxy],
  ['dredd', replayWithDredd],
])('%s on a sound sandbox', (_, check) => {
  it('reaches each status that a request can bring, and says why not the others', async () => {
    const sent = [];
    const watch = (next) => (request) => {
      sent.push(`${request.method} ${new URL(request.url).pathname}`);
      return next(request);
    };
    const target = await sandboxTarget(() => createSandbox('inopay'), watch);
    const results = await check(api, { seed: 1, operations: ['getOrder'] }, target);
    expect(checksOf(results.filter(({ outcome }) => outcome === 'passed'))).toEqual([
      '200 for a valid request',
      '401 for no credential',
      '403 for a credential without the scope',
      '404 for an unknown id',
      '429 for too many requests',
      '500 for a fault in the server',
      '503 for an outage',
    ]);
    expect(results.filter(({ outcome }) => outcome !== 'passed')).toMatchObject([
      {
        check: expect.stringMatching(/422$/),
        outcome: 'not-applicable',
        reason: expect.stringContaining('which request'),
      },
    ]);
    expect(sent.filter((line) => line.startsWith('GET /v1/orders/'))).toHaveLength(7);
  });
});

it.each([
  ['a field of the wrong type', spoil(200, ({ body }) => Object.assign(body, { id: 7 })), '200 for a valid request'],
  ['a missing field', spoil(200, ({ body }) => delete body.id), '200 for a valid request'],
  ['a missing header', spoil(429, ({ headers }) => headers.delete('retry-after')), '429 for too many requests'],
  [
    'another media type',
    spoil(200, ({ headers }) => headers.set('content-type', 'text/html')),
    '200 for a valid request',
  ],
  ['a body that is not JSON', spoil(200, (reply) => Object.assign(reply, { body: '{' })), '200 for a valid request'],
  ['an undocumented success', spoil(200, (reply) => Object.assign(reply, { status: 202 })), '200 for a valid request'],
  [
    'an error in another shape',
    spoil(404, (reply) => Object.assign(reply, { body: { error: 'x' } })),
    '404 for an unknown id',
  ],
  ['a missing credential let in', letAnyoneIn, '401 for no credential'],
])('both catch %s, and nothing else', async (_, wrap, check) => {
  const { proxy, dredd } = await secondOpinions(api, { operation: 'getOrder', wrap });
  expect({ proxy: checksOf(proxy), dredd: checksOf(dredd) }).toEqual({ proxy: [check], dredd: [check] });
  expect(JSON.stringify([proxy, dredd])).toMatch(/curl .*\/v1\/orders\//);
  expect(JSON.stringify([proxy, dredd])).not.toMatch(/Bearer \w/);
});

it('only Dredd catches a documented status that is the wrong one', async () => {
  const wrap = spoil(404, (reply) => Object.assign(reply, { status: 403 }));
  const { proxy, dredd } = await secondOpinions(api, { operation: 'getOrder', wrap });
  expect(proxy).toEqual([]);
  expect(dredd).toMatchObject([{ family: 'error-shapes', actual: expect.stringMatching(/Dredd says.*404.*403/) }]);
});

it('Dredd fails a read of a real record that is refused', async () => {
  const wrap = spoil(200, (reply) => Object.assign(reply, { status: 404, body: { code: 'not_found', message: 'No' } }));
  const { dredd } = await secondOpinions(api, { operation: 'getOrder', wrap });
  expect(checksOf(dredd)).toEqual(['200 for a valid request']);
});

it('Dredd fails a request that gets no reply, and goes on', async () => {
  const hang = (next) => (request) =>
    request.headers.has('authorization') || request.method === 'POST' ? next(request) : new Promise(() => {});
  const target = await sandboxTarget(() => createSandbox('inopay'), hang);
  const results = await replayWithDredd(api, { seed: 1, operations: ['getOrder'] }, { ...target, timeoutMs: 3000 });
  expect(results[1]).toMatchObject({
    outcome: 'failed',
    expected: 'a reply',
    actual: expect.stringContaining('TIMEDOUT'),
  });
  expect(results).toHaveLength(8);
});

it('neither follows a redirect', async () => {
  const wrap = (next) => (request) => {
    const isRead = /\/orders\/./.test(request.url);
    const location = `http://${request.headers.get('host')}/sgi/partners`;
    return isRead ? Response.redirect(location, 302) : next(request);
  };
  const { proxy, dredd } = await secondOpinions(api, { operation: 'getOrder', wrap });
  expect(proxy[0].actual).toMatch(/^302/);
  expect(dredd[0].actual).toContain('302');
});
