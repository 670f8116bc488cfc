import { describe, expect, test, vi } from 'vitest';
import { failureOf, json, sleep, typed } from '../../templates/runtime/client/testing/replies.js';
import { collected, DONE, holding, INTEGER, joined, list, listening, object, TEXT } from './testing/joined.js';

const EVENTS = 'text/event-stream';
const ROW = { $ref: '#/components/schemas/Row' };
const items = (type, itemSchema) => ({ description: 'Items', content: { [type]: { itemSchema } } });
const route = (method, operationId, reply, rest) => ({ [method]: { operationId, responses: { 200: reply }, ...rest } });
const asJson = (contentSchema) => ({ type: 'string', contentMediaType: 'application/json', contentSchema });

const plain = await joined('event-stream');
const habits = await joined({
  openapi: '3.2.0',
  components: { schemas: { Row: object({ n: { type: 'integer', format: 'int32' } }, ['n']) } },
  paths: {
    '/named': route(
      'get',
      'named',
      items(EVENTS, {
        ...object({ event: TEXT, data: TEXT }, ['event']),
        oneOf: [
          { properties: { event: { const: 'row' }, data: asJson(ROW) } },
          { properties: { event: { const: 'note' } } },
        ],
      }),
    ),
    '/chat': route('post', 'chat', holding({ 'application/json': object({ all: INTEGER }), [EVENTS]: ROW })),
    '/lines': route('get', 'lines', items('application/jsonl', ROW)),
    '/records': route('get', 'records', items('application/json-seq', ROW)),
    '/export': route('get', 'exportRows', holding({ 'application/x-ndjson': list(ROW) })),
    '/import': { post: { operationId: 'importRows', requestBody: items('application/jsonl', ROW), responses: DONE } },
  },
});
const overHttp = async (api, options, clientOptions) =>
  api.createClient({ baseUrl: await listening(api.createServer(options).fetch), retryDelayMs: 0, ...clientOptions });

describe('events', () => {
  test('are handed over as they arrive, outlast the time limit, and stop being made when the loop is left', async () => {
    const finished = vi.fn();
    async function* events() {
      try {
        yield { data: '1' };
        await sleep(1500);
        for (;;) yield await sleep(5).then(() => ({ data: 'a\nb', event: 'next', id: '2' }));
      } finally {
        finished();
      }
    }
    const watchEvents = vi.fn(() => ({ status: 200, body: events() }));
    const client = await overHttp(plain, { handlers: { watchEvents } }, { timeoutMs: 1000 });
    const seen = [];
    for await (const event of await client.watchEvents()) if (seen.push(event) === 2) break;
    expect(seen).toEqual([{ data: '1' }, { data: 'a\nb', event: 'next', id: '2' }]);
    expect(watchEvents).toHaveBeenCalledOnce();
    await vi.waitFor(() => expect(finished).toHaveBeenCalled(), 10_000);
  });

  test('end with the signal', async () => {
    const handlers = { watchEvents: () => ({ status: 200, body: new ReadableStream() }) };
    const controller = new AbortController();
    const reading = collected(
      await (await overHttp(plain, { handlers })).watchEvents({}, { signal: controller.signal }),
    );
    controller.abort();
    await expect(reading).rejects.toThrow(plain.AbortError);
  });

  test("a handler's fault breaks the stream, and only onError is told why", async () => {
    async function* events() {
      yield { data: '1' };
      await sleep(50);
      yield { data: '2', event: 'a\ndata: forged' };
    }
    const onError = vi.fn();
    const client = await overHttp(plain, {
      handlers: { watchEvents: () => ({ status: 200, body: events() }) },
      onError,
    });
    const error = await failureOf(collected(await client.watchEvents()));
    expect([error.name, error.message]).toEqual(['NetworkError', 'watchEvents: the reply was cut off']);
    expect(onError.mock.calls[0][0].message).toBe("an event's event must be one line");
  });

  test('are JSON or text by their name', async () => {
    const body = [
      { event: 'row', data: { n: 1 } },
      { event: 'note', data: '{"n":2}' },
    ];
    const app = habits.createServer({ handlers: { named: () => ({ status: 200, body }) }, validateReplies: true });
    expect(await (await app.request('/v1/named')).text()).toBe(
      'event: row\ndata: {"n":1}\n\nevent: note\ndata: {"n":2}\n\n',
    );
    expect(await collected(await habits.clientOf(app.fetch).named())).toEqual(body);
  });

  test('beside JSON are asked for, and end at [DONE]', async () => {
    const text = 'data: {"n":9007199254740993}\n\nevent: ping\ndata: alive\n\ndata: [DONE]\n\n';
    const client = habits.clientOf(({ headers }) =>
      headers.get('accept') === EVENTS ? typed(EVENTS, text) : json({ all: 1 }),
    );
    expect(await client.chat()).toEqual({ all: 1 });
    expect(await collected(await client.chat({}, { stream: true }))).toEqual([
      { data: { n: 9007199254740993n } },
      { event: 'ping', data: 'alive' },
    ]);
  });

  test('can still be read whole', async () => {
    expect(await plain.clientOf(() => typed(EVENTS, 'data: 1\n\n')).watchEvents({}, { stream: false })).toBe(
      'data: 1\n\n',
    );
  });

  test('a refusal or a page is an error, and no empty stream', async () => {
    await expect(plain.clientOf(() => json({ message: 'No' }, 403)).watchEvents()).rejects.toThrow('No (HTTP 403)');
    await expect(plain.clientOf(() => typed('text/html', '<p>')).watchEvents()).rejects.toThrow('the reply is HTML');
    await expect(habits.clientOf(() => json({})).chat({}, { stream: true })).rejects.toThrow(
      habits.OutcomeUnknownError,
    );
  });
});

describe('JSON lines', () => {
  const rows = [{ n: 1 }, { n: 2 }];
  const answer = () => ({ status: 200, body: rows });
  const app = habits.createServer({ handlers: { lines: answer, records: answer, exportRows: answer } });

  test('are a stream under itemSchema, and otherwise only when asked', async () => {
    const client = habits.clientOf(app.fetch);
    expect(await collected(await client.lines())).toEqual(rows);
    expect(await collected(await client.records())).toEqual(rows);
    expect(await collected(await client.exportRows({}, { stream: true }))).toEqual(rows);
    expect(new TextDecoder().decode(await client.exportRows())).toBe('{"n":1}\n{"n":2}\n');
  });

  test.each([
    ['{"n":1}\n{"n"', "lines: the reply's item 2 is not JSON"],
    [`"${'a'.repeat(50)}"\n`, "lines: the reply's item 1 is longer than 20 characters"],
  ])('a bad item is an error that names it', async (text, message) => {
    const client = habits.clientOf(() => typed('application/jsonl', text), { maxReplyBytes: 20 });
    await expect(collected(await client.lines())).rejects.toThrow(message);
  });

  test('are validated one by one', async () => {
    const validate = habits.validateWith((await habits.load('validators')).operationChecks, { responses: 'error' });
    const client = habits.clientOf(() => typed('application/jsonl', '{"n":1}\n{}\n'), { validate });
    const stream = (await client.lines())[Symbol.asyncIterator]();
    expect((await stream.next()).value).toEqual({ n: 1 });
    await expect(stream.next()).rejects.toThrow('body.n');
  });

  test('go up as a list or a stream, and reach a handler checked', async () => {
    const taken = [];
    const importRows = async ({ body }) => taken.push(await collected(body)) && { status: 204 };
    const client = await overHttp(habits, { streamHandlers: { importRows } });
    await client.importRows({ body: rows });
    await client.importRows({ body: ReadableStream.from(rows) });
    expect(taken).toEqual([rows, rows]);
    await expect(client.importRows({ body: [{ n: 1 }, { n: 'a' }] })).rejects.toThrow('[1].n must be');
  });
});

test('items are typed on both sides', () => {
  const program = `import { createServer } from './server.js';
    export const numbers: number[] = [];
    for await (const event of await client.named()) numbers.push(event.event === 'row' ? event.data.n : event.data.length);
    for await (const { data } of await client.chat({}, { stream: true })) numbers.push(data.n);
    for await (const row of await client.lines()) numbers.push(row.n);
    (await client.exportRows()) satisfies Uint8Array;
    async function* rows() { yield { n: 1 }; }
    await client.importRows({ body: rows() });
    createServer({
      handlers: {
        lines: () => ({ status: 200, body: rows() }),
        // @ts-expect-error
        named: () => ({ status: 200, body: rows() }),
      },
      streamHandlers: {
        async importRows({ body }) {
          for await (const row of body ?? []) numbers.push(row.n);
          return { status: 204 };
        },
      },
    });`;
  expect(habits.errorsIn(program)).toEqual([]);
});
