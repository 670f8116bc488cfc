import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { typeErrors } from '../compile.js';
import { generateFixture } from '../fixture.js';
import { ACCESS_TOKEN, connect, sourcesIn } from './testing/round-trip.js';

const BASE = 'http://127.0.0.1:4010/test/v1';

let dir = '';
let pair = {};
beforeAll(async () => {
  ({ dir } = await generateFixture(fileURLToPath(new URL('./testing/all-features.yaml', import.meta.url))));
  pair = await connect(dir);
});

/** Makes a call that must succeed and reach the handler unchanged. */
async function roundTrip(name, input = {}, reply = undefined) {
  const seen = await pair.call(name, input, reply);
  expect(seen.error).toBeUndefined();
  for (const [part, sent] of Object.entries(input)) expect(seen.received[part]).toEqual(sent);
  return seen;
}

/** An input for each operation that shows a style. */
function styleInputs(text, list, range) {
  const all = { text, list, spread: list, pairs: range, exploded: range };
  return {
    simpleStyle: { path: { text, list, pairs: range, exploded: range } },
    labelStyle: { path: all },
    matrixStyle: { path: all },
    formStyle: { query: all },
    delimitedStyles: { query: { spaced: list, piped: list, spacedPairs: range, pipedPairs: range } },
    specialQueries: { query: { deep: range, json: range, flag: false, serial: 9007199254740993n } },
    headerStyle: { headers: { 'X-Text': text, 'X-List': list, 'X-Pairs': range, 'X-Exploded': range } },
    cookieStyle: { cookies: { text, list, pairs: range } },
  };
}

it('compiles under strict tsc', () => {
  expect(typeErrors(sourcesIn(dir))).toEqual([]);
});

describe('parameter styles', () => {
  const inputs = styleInputs('t', ['a', 'b'], { min: 1, unit: 'kg' });

  // The expected forms follow the table of style examples in OpenAPI 3.1.1.
  it.each([
    ['simpleStyle', '/simple/t/a,b/min,1,unit,kg/min=1,unit=kg'],
    ['labelStyle', '/label/.t/.a,b/.a.b/.min,1,unit,kg/.min=1.unit=kg'],
    ['matrixStyle', '/matrix/;text=t/;list=a,b/;spread=a;spread=b/;pairs=min,1,unit,kg/;min=1;unit=kg'],
    ['formStyle', '/form?text=t&list=a,b&spread=a&spread=b&pairs=min,1,unit,kg&min=1&unit=kg'],
    ['delimitedStyles', '/delimited?spaced=a b&piped=a|b&spacedPairs=min 1 unit kg&pipedPairs=min|1|unit|kg'],
    [
      'specialQueries',
      '/special?deep[min]=1&deep[unit]=kg&json={"min":1,"unit":"kg"}&flag=false&serial=9007199254740993',
    ],
  ])('%s', async (name, target) => {
    const { request } = await roundTrip(name, inputs[name]);
    expect(decodeURIComponent(request.url)).toBe(BASE + target);
  });

  it('headerStyle', async () => {
    const { request } = await roundTrip('headerStyle', inputs.headerStyle);
    expect(Object.fromEntries(request.headers)).toMatchObject({
      'x-text': 't',
      'x-list': 'a,b',
      'x-pairs': 'min,1,unit,kg',
      'x-exploded': 'min=1,unit=kg',
    });
  });

  it('cookieStyle', async () => {
    const { request } = await roundTrip('cookieStyle', inputs.cookieStyle);
    expect(request.headers.get('cookie')).toBe('text=t; list=a,b; pairs=min,1,unit,kg');
  });

  it('leaves reserved characters alone where the spec allows them', async () => {
    const { request } = await roundTrip('specialQueries', { query: { reserved: 'a/b:c&d+e#f' } });
    expect(request.url).toBe(`${BASE}/special?reserved=a/b:c%26d%2Be%23f`);
  });

  it('reads several parameters from one segment', async () => {
    const path = { year: 2031, month: 3, extension: 'csv' };
    const { request, result } = await roundTrip('readReport', { path }, { status: 200, body: 'a,é\r\n' });
    expect([request.url, result]).toEqual([`${BASE}/reports/2031-3.csv`, 'a,é\r\n']);
  });

  it.each(Object.keys(inputs))('%s carries any text unchanged, or refuses it before sending', async (name) => {
    const unit = fc.constantFrom(...'ab1 ,.;=&|/?#%+[]"\\é😀', '%2C', '..', 'null');
    // HTTP itself drops the spaces around a header's value.
    const text = fc
      .string({ unit, minLength: 1, maxLength: 3 })
      .filter((s) => name !== 'headerStyle' || s === s.trim());
    let carried = 0;
    await fc.assert(
      fc.asyncProperty(text, fc.array(text, { minLength: 1, maxLength: 2 }), text, async (one, list, unit) => {
        const input = styleInputs(one, list, { min: -1, unit })[name];
        const { error, request, received } = await pair.call(name, input);
        if (error?.name === 'InvalidRequestError' && !request) return;
        expect(error).toBeUndefined();
        for (const [part, sent] of Object.entries(input)) expect(received[part]).toEqual(sent);
        carried++;
      }),
      { seed: 7, numRuns: 150 },
    );
    expect(carried).toBeGreaterThan(30);
  });
});

describe('bodies', () => {
  const limits = { min: 1, unit: 'kg' };

  it('sends a form', async () => {
    const body = { amount: 19.99, note: '1 & 2=é+', capture: false, tags: ['a', 'b'], codes: ['7', '8'], limits };
    const { request, result } = await roundTrip('createCharge', { body }, { status: 201, body: limits });
    expect(result).toEqual(limits);
    expect([...(await request.formData())]).toEqual([
      ['amount', '19.99'],
      ['note', '1 & 2=é+'],
      ['capture', 'false'],
      ['tags', 'a'],
      ['tags', 'b'],
      ['codes', '7,8'],
      ['limits[min]', '1'],
      ['limits[unit]', 'kg'],
    ]);
  });

  it('sends files and fields as multipart', async () => {
    const bytes = Uint8Array.of(0, 255, 13, 10);
    const receipt = new File([bytes], 'receipt.pdf', { type: 'application/pdf' });
    const fields = { pages: 2, note: '17', limits };
    const { error, received } = await pair.call('uploadEvidence', {
      body: { receipt, photos: [new Blob(['one'])], ...fields },
    });
    expect(error).toBeUndefined();
    expect(received.body).toMatchObject({ ...fields, receipt: { name: 'receipt.pdf', type: 'application/pdf' } });
    expect(new Uint8Array(await received.body.receipt.arrayBuffer())).toEqual(bytes);
    expect(await Promise.all(received.body.photos.map((photo) => photo.text()))).toEqual(['one']);
  });

  it('sends and receives bytes', async () => {
    const body = Uint8Array.of(137, 80, 0, 255);
    const { request, result } = await roundTrip('replaceLogo', { body }, { status: 200, body });
    expect([request.headers.get('content-type'), result]).toEqual(['image/png', body]);
  });

  it('names operations that have no id, and checks a schema that refers to itself', async () => {
    const path = { accountId: 'a/1' };
    const body = { name: 'Top', closedAt: null, children: [{ name: 'Sub', owner: { mainAccount: { name: 'Main' } } }] };
    expect((await roundTrip('putAccountsByAccountId', { path, body }, { status: 202, body })).result).toEqual(body);
    expect((await roundTrip('getAccountsByAccountId', { path }, { status: 200, body })).result).toEqual(body);

    const broken = { name: 'Top', children: [{ name: 'Sub', owner: { mainAccount: { name: 'Main', share: 0 } } }] };
    const { error, received } = await pair.call('putAccountsByAccountId', { path, body: broken });
    expect([error.status, received]).toEqual([400, undefined]);
    expect(error.message).toMatch(/children.0.{1,2}owner\.mainAccount\.share must be more than 0/);
  });
});

describe('failures', () => {
  it.each([
    ['its own status', 409, { title: 'Taken' }, 'ApiError'],
    ['4XX', 418, { title: 'Odd' }, 'ApiError'],
    ['default', 502, 'Upstream is down', 'OutcomeUnknownError'],
  ])('gives the body declared under %s', async (_, status, body, name) => {
    const { error } = await pair.call('createCharge', { body: { amount: 1 } }, { status, body });
    expect(error).toMatchObject({ name, status, body });
  });
});

describe('credentials', () => {
  it('sends basic credentials as UTF-8', async () => {
    const { request, credential } = await roundTrip('withBasic');
    expect(request.headers.get('authorization')).toBe(
      `Basic ${Buffer.from('test-user:fake:pässword').toString('base64')}`,
    );
    expect(credential).toEqual({ scheme: 'basic', username: 'test-user', value: 'fake:pässword' });
  });

  it('sends a key in the query', async () => {
    const { request, credential } = await roundTrip('withQueryKey');
    expect([...new URL(request.url).searchParams]).toEqual([['api_key', 'fake+key/1=']]);
    expect([credential.value, request.headers.has('authorization')]).toEqual(['fake+key/1=', false]);
  });

  it('sends a key in a cookie, beside other cookies', async () => {
    const { credential } = await roundTrip('withCookieKey', { cookies: { theme: 'dark' } });
    expect(credential).toMatchObject({ scheme: 'cookieKey', value: 'fake+key/1=' });
  });

  it('trades client credentials for a token as RFC 6749 says, once', async () => {
    const { tokenRequest, credential } = await roundTrip('withOAuth');
    expect(tokenRequest.method).toBe('POST');
    expect(tokenRequest.headers.get('authorization')).toBe(`Basic ${btoa('test-client:fake-secret')}`);
    expect((await tokenRequest.formData()).get('grant_type')).toBe('client_credentials');
    expect(credential).toMatchObject({ scheme: 'oauth', value: ACCESS_TOKEN });
    expect((await roundTrip('withOAuth')).tokenRequest).toBeUndefined();
  });

  it.each(['basic', 'query', 'cookie', 'oauth'])('refuses /secured/%s without them', async (kind) => {
    expect((await pair.server.request(`${BASE}/secured/${kind}`)).status).toBe(401);
  });
});

it('fills in server variables', async () => {
  const { call } = await connect(dir, { serverVariables: { port: '4020', stage: 'live' } });
  expect((await call('formStyle', {})).request.url).toBe('http://127.0.0.1:4020/live/v1/form');
});
