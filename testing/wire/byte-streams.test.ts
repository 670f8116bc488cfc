import { Readable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { dropped, failureOf, refused, sleep } from '../../templates/runtime/client/testing/replies.js';
import { collected, DONE, holding, joined, listening, object, TEXT } from './testing/joined.js';

const BYTES = holding({ 'application/octet-stream': { type: 'string', format: 'binary' } });
const KEY = { name: 'Idempotency-Key', in: 'header', schema: TEXT };
const api = await joined('large-download');
const keyed = await joined({
  'x-idempotency': { header: 'Idempotency-Key', ttlSeconds: 60 },
  paths: {
    '/convert': { post: { operationId: 'convert', parameters: [KEY], requestBody: BYTES, responses: { 200: BYTES } } },
    '/json': {
      post: { operationId: 'json', requestBody: holding({ 'application/json': object({}) }), responses: DONE },
    },
  },
});

const textOf = async (stream) => Buffer.concat(await collected(stream)).toString();
const overHttp = async (options, clientOptions) =>
  api.createClient({ baseUrl: await listening(api.createServer(options).fetch), ...clientOptions });

async function* slowly(pieces, ms) {
  for (const piece of pieces) yield await sleep(ms).then(() => piece);
}

async function* thenSilence(piece) {
  yield piece;
  await new Promise(() => {});
}

describe('a download', () => {
  test('gives its first bytes before it has ended, and is timed out only when it stalls', async () => {
    const getArchive = vi.fn(() => ({ status: 200, body: thenSilence('abc') }));
    const client = await overHttp({ handlers: { getArchive } }, { timeoutMs: 1500 });
    const reader = (await client.getArchive({}, { stream: true })).getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('abc');
    await expect(reader.read()).rejects.toThrow('getArchive: the reply stalled for 1500 ms');
    expect(getArchive).toHaveBeenCalledOnce();
  });

  test('is whole unless a stream is asked for, and only then is held to maxReplyBytes', async () => {
    const handlers = { getArchive: () => ({ status: 200, body: Readable.from(['ab', 'c']) }) };
    const client = await overHttp({ handlers });
    expect(Buffer.from(await client.getArchive()).toString()).toBe('abc');
    expect(await textOf(await client.getArchive({}, { stream: true, maxReplyBytes: 1 }))).toBe('abc');
  });

  test('is made no faster than it is read, and not at all for HEAD', async () => {
    const source = { pull: vi.fn((stream) => stream.enqueue(new Uint8Array(1))), cancel: vi.fn() };
    const getArchive = () => ({ status: 200, body: new ReadableStream(source, { highWaterMark: 0 }) });
    const app = api.createServer({ handlers: { getArchive } });
    await app.request('/v1/archive', { method: 'HEAD' });
    const reader = (await api.createClient({ fetch: app.fetch }).getArchive({}, { stream: true })).getReader();
    await reader.read();
    await sleep(20);
    await reader.cancel();
    await vi.waitFor(() => expect(source.cancel).toHaveBeenCalledTimes(2));
    expect(source.pull).toHaveBeenCalledOnce();
  });

  test('passes through a fallback as it arrives', async () => {
    const fallback = () => new Response(ReadableStream.from(thenSilence(Uint8Array.of(1))));
    const stream = await (await overHttp({ fallback })).getArchive({}, { stream: true });
    expect([...(await stream.getReader().read()).value]).toEqual([1]);
  });
});

describe('an upload', () => {
  test.each([
    ['a web stream', () => new Blob(['abc']).stream()],
    ['a Node stream', () => Readable.from([Buffer.from('abc')])],
    ['a generator that outlasts the time limit', () => slowly(['a', '', 'b', '', 'c'], 400)],
  ])('takes %s', async (_, open) => {
    const putArchive = vi.fn(() => ({ status: 204 }));
    const client = await overHttp({ handlers: { putArchive } }, { timeoutMs: 1500, hooks: { onRequest() {} } });
    await client.putArchive({ body: open() });
    expect(Buffer.from(putArchive.mock.calls[0][0].body).toString()).toBe('abc');
  });

  test('reaches a stream handler before it has ended', async () => {
    let first = '';
    const putArchive = async ({ body }) => {
      first = Buffer.from((await body.getReader().read()).value).toString();
      return { status: 204 };
    };
    await (await overHttp({ streamHandlers: { putArchive } })).putArchive({ body: thenSilence('abc') });
    expect(first).toBe('abc');
  });

  test('is held to maxStreamBytes, and not to maxBodyBytes', async () => {
    const putArchive = async ({ body }) => (await textOf(body)) && { status: 204 };
    const client = await overHttp({ streamHandlers: { putArchive }, maxBodyBytes: 1, maxStreamBytes: 3 });
    await client.putArchive({ body: slowly('abc', 0) });
    await expect(client.putArchive({ body: slowly('abcd', 0) })).rejects.toThrow('larger than 3 bytes');
  });

  test('that breaks never looks whole to its handler', async () => {
    async function* breaking() {
      yield 'abc';
      await vi.waitFor(() => expect(readings).toHaveLength(1), 10_000);
      throw new Error('The disk failed');
    }
    const readings = [];
    const putArchive = ({ body }) => {
      readings.push(failureOf(textOf(body)));
      return readings[0].then(() => ({ status: 204 }));
    };
    const client = await overHttp({ streamHandlers: { putArchive } });
    await expect(client.putArchive({ body: breaking() })).rejects.toThrow(api.OutcomeUnknownError);
    expect((await readings[0]).message).toBe('The body was cut short');
  });

  test.each([
    ['a dropped connection', dropped, 'OutcomeUnknownError'],
    ['a 503', () => new Response(null, { status: 503 }), 'OutcomeUnknownError'],
    ['a 429', () => new Response(null, { status: 429 }), 'ApiError'],
    ['a closed port', refused, 'NetworkError'],
  ])('is not sent again after %s, even with a key', async (_, answer, name) => {
    const fetch = vi.fn(answer);
    const error = await failureOf(keyed.createClient({ fetch, retryDelayMs: 0 }).convert({ body: slowly('a', 0) }));
    expect([error.name, fetch.mock.calls.length]).toEqual([name, 1]);
  });

  test('is refused as JSON, as is a stream of a reply that has none', async () => {
    await expect(keyed.client.json({ body: new ReadableStream() })).rejects.toThrow(keyed.InvalidRequestError);
    await expect(keyed.client.json({ body: {} }, { stream: true })).rejects.toThrow('the reply cannot be streamed');
  });
});

test('under a key, both bodies are kept whole, so that a duplicate is known and answered', async () => {
  const convert = vi.fn(({ body }) => ({ status: 200, body }));
  const client = keyed.clientOf(keyed.createServer({ streamHandlers: { convert } }).fetch);
  const send = (text) => client.convert({ body: slowly(text, 0) }, { idempotencyKey: 'k', stream: true }).then(textOf);
  expect([await send('abc'), await send('abc'), convert.mock.calls.length]).toEqual(['abc', 'abc', 1]);
  await expect(send('abd')).rejects.toThrow('different request');
});

test("openapi-fetch's style streams too", async () => {
  const { createFetchClient } = await api.load('fetch');
  const app = api.createServer({ handlers: { getArchive: () => ({ status: 200, body: thenSilence('a') }) } });
  const { data } = await createFetchClient({ fetch: app.fetch }).GET('/archive', { parseAs: 'stream' });
  const reader = data.getReader();
  expect([...(await reader.read()).value]).toEqual([97]);
  await reader.cancel();
});

test('the option tells the type', () => {
  const program = `(await client.getArchive()) satisfies Uint8Array;
    const stream = await client.getArchive({}, { stream: true });
    for await (const chunk of stream) chunk satisfies Uint8Array;
    await client.putArchive({ body: stream });
    // @ts-expect-error
    await client.putArchive({ body: stream }, { stream: true });`;
  expect(api.errorsIn(program)).toEqual([]);
});
