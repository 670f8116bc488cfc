import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadApi } from '../../../scripts/pipeline/spec-to-model.js';
import { listApis } from '../../../scripts/support/project.js';
import { Decimal } from '../../../templates/runtime/values/decimal.js';
import { projectRoot } from '../../../testing/fixture.js';
import { listen } from '../../http/listen.js';
import { failuresOf } from '../../run/results.js';
import { checkClient } from './check-client.js';
import { apiOf, json } from './testing/documents.js';

const generated = (name, file) => join(projectRoot, 'generated', name, file);
const notPassed = (results) => results.filter(({ outcome }) => outcome !== 'passed');

/** Read from the bundle, not from the model that the checks use. */
function documentedReplies(name) {
  const document = JSON.parse(readFileSync(generated(name, 'openapi.json'), 'utf8'));
  const resolve = (node) =>
    node.$ref
      ?.split('/')
      .slice(1)
      .reduce((parent, key) => parent[key], document) ?? node;
  return Object.values(document.paths)
    .flatMap((item) => Object.values(item).filter((each) => each.operationId))
    .flatMap(({ operationId, responses }) =>
      Object.entries(responses).flatMap(([status, response]) =>
        Object.values(resolve(response).content ?? [{}]).flatMap(({ examples = { only: {} } }) =>
          Object.keys(examples).map(() => `${operationId} ${status}`),
        ),
      ),
    );
}

it.each(listApis())('the generated client of %s gives every example of every operation', async (name) => {
  const [{ api }, { createClient }] = await Promise.all([loadApi(name), import(generated(name, 'index.ts'))]);
  const results = await checkClient(api, { seed: 1, createClient });
  expect(notPassed(results)).toEqual([]);
  const read = results.flatMap(({ operation, check }) => {
    const status = /^the client reads the (\w+)/.exec(check)?.[1];
    return status ? `${operation} ${status}` : [];
  });
  expect(read.sort()).toEqual(documentedReplies(name).sort());
});

describe('a client with one fault', async () => {
  const apis = { baynoy: (await loadApi('baynoy')).api, inopay: (await loadApi('inopay')).api };

  /** `send` stands between the client and Prism, and `call` between the caller and the client. */
  async function failuresWith(name, operation, { send = (next) => next, call = (method) => method }) {
    const module = await import(generated(name, 'index.ts'));
    const createClient = (options) => {
      const client = module.createClient({ ...options, fetch: send(options.fetch) });
      return { ...client, [operation]: call(client[operation]) };
    };
    const results = await checkClient(apis[name], { seed: 1, operations: [operation], createClient });
    return failuresOf(results).map(({ family, expected, actual }) => `${family}: ${expected}: ${actual}`);
  }
  const without = (header) => (next) => (request) => {
    request.headers.delete(header);
    return next(request);
  };
  const onError = (change) => (method) => (input) =>
    method(input).catch((error) => Promise.reject(Object.assign(error, change)));
  const inUrl = (from, to) => (next) => (request) => next(new Request(request.url.replace(from, to), request));
  const walking = (walk) => (method) => (input) => {
    const pages = method(input);
    return { ...pages, [Symbol.asyncIterator]: () => walk(pages) };
  };

  it.each([
    ['sends no credential', 'getBalance', { send: without('authorization') }, /Prism accepts: .*security/i],
    ['calls another path', 'getBalance', { send: inUrl('balance', 'funds') }, /Prism can route/],
    [
      'drops a required field',
      'createRefund',
      { call: (method) => (input) => method({ ...input, body: { ...input.body, amount: undefined } }) },
      /Prism accepts: .*amount/,
    ],
    [
      'keeps the envelope',
      'getBalance',
      { call: (method) => async (input) => (await method(input).withResponse()).body },
      /^envelope: the payload/,
    ],
    [
      'changes an amount',
      'createRefund',
      { call: (method) => async (input) => ({ ...(await method(input)), amount: 1 }) },
      /another value at \/amount$/,
    ],
    ['swallows errors', 'getBalance', { call: (method) => (input) => method(input).catch(() => {}) }, /call succeeded/],
    ['loses the status', 'getBalance', { call: onError({ status: 418 }) }, /^error-shapes: the reply's status/],
    ['loses the code', 'getBalance', { call: onError({ code: undefined }) }, /^error-shapes: the reply's code/],
    ['loses the message', 'getBalance', { call: onError({ message: 'no' }) }, /^error-shapes: the reply's message/],
    ['invents details', 'getBalance', { call: onError({ details: 1 }) }, /^error-shapes: the reply's details/],
    [
      'calls a 500 of a write a refusal',
      'createRefund',
      { call: onError({ name: 'ApiError' }) },
      /an OutcomeUnknownError/,
    ],
    [
      'sends another cursor',
      'listPayments',
      { send: inUrl(/cursor=/, 'cursor=x') },
      /^pagination: a second request with/,
    ],
    [
      'stops after one page',
      'listPayments',
      {
        call: walking(async function* (pages) {
          yield* (await pages).items;
        }),
      },
      /^pagination: .*stopped after the first page/,
    ],
    [
      'skips an item',
      'listPayments',
      {
        call: walking(async function* (pages) {
          for await (const page of pages.pages()) yield* page.items.slice(1);
        }),
      },
      /^pagination: the items of each page/,
    ],
  ])('%s', async (_, operation, fault, finding) => {
    const failures = await failuresWith('baynoy', operation, fault);
    expect(failures.length).toBeGreaterThan(0);
    for (const failure of failures) expect(failure).toMatch(finding);
  });

  it('does not use the token that it was given', async () => {
    const send = (next) => (request) => {
      if (request.headers.has('authorization')) request.headers.set('authorization', 'Bearer another');
      return next(request);
    };
    expect(await failuresWith('inopay', 'getAccessToken', { send })).toEqual([
      expect.stringMatching(/^scopes: .*token/),
    ]);
  });
});

describe('a document given by path', () => {
  const check = async (paths) => checkClient(await apiOf(paths), { seed: 1 });
  const getting = (responses, parameters) => ({ '/thing': { get: { responses, parameters } } });

  it('has ranges, defaults, bare replies and exact numbers', async () => {
    const price = { type: 'number', multipleOf: 0.01 };
    const text = { description: '', content: { 'text/plain': { example: 'Broken' } } };
    const results = await check({
      '/sales': {
        post: {
          requestBody: { required: true, ...json({ properties: { price } }, { price: 19.99 }) },
          responses: {
            201: json({}, { id: 9007199254740993n, share: new Decimal('0.123456789012345678901') }),
            204: { description: '' },
            400: json({}, { message: 'No' }),
            '4XX': { description: '', content: { '*/*': { schema: { type: 'object' }, example: { message: 'Nor' } } } },
            default: text,
          },
        },
      },
    });
    expect(results.map(({ outcome, check }) => `${outcome} ${check}`)).toEqual([
      'passed Prism accepts the request example default',
      'passed the client reads the 201 example default',
      'passed the client reads the 204 response',
      'passed the client reads the 400 example default',
      'passed the client reads the 4XX example default',
      'passed the client reads the default example default',
    ]);
  });

  it('fails at the place of an example that breaks its schema', async () => {
    expect(notPassed(await check(getting({ 200: json({ type: 'integer' }, 'many') })))).toMatchObject([
      { outcome: 'failed', pointer: '/paths/~1thing/get/responses/200/content/application~1json' },
    ]);
  });

  it('is not applicable where Prism itself throws', async () => {
    const schema = { type: 'object', properties: { from: { type: 'integer' } } };
    const parameter = { name: 'range', in: 'query', style: 'pipeDelimited', schema };
    expect(await check(getting({ 204: { description: '' } }, [parameter]))).toMatchObject([
      { outcome: 'not-applicable', reason: expect.stringContaining('Prism cannot answer') },
      { outcome: 'not-applicable', reason: expect.stringContaining('accepted no request') },
    ]);
  });

  it('cannot make Prism call a callback or load a $ref in an example', async () => {
    const calls = [];
    const outside = await listen(async ({ url }) => Response.json({ calls: calls.push(url) }));
    onTestFinished(outside.close);
    const callbacks = { done: { [`${outside.url}/done`]: { post: { responses: { 200: { description: '' } } } } } };
    const responses = { 200: json({}, { $ref: `${outside.url}/schema.json` }) };
    const results = await check({ '/thing': { post: { responses, callbacks } } });
    expect(results.map(({ outcome }) => outcome)).toEqual(['passed', 'passed']);
    expect(calls).toEqual([]);
  });
});
