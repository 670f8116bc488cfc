import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { connect } from 'node:net';
import { getRequestListener, serve } from '@hono/node-server';
import { createServer as createCake } from '@paycontracts/apis/cake-merchant/server';
import express from 'express';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { documentOf, echoServer } from '../testing/echo.js';
import { anyone, post, statusAndBody, statusOf } from '../testing/requests.js';

const file = { type: 'string', format: 'binary' };
const line = { type: 'object', properties: { qty: { type: 'integer' } } };
const fields = {
  amount: { type: 'number' },
  gift: { type: 'boolean' },
  note: { type: 'string' },
  tags: { type: 'array', items: { type: 'string' } },
  lines: { type: 'array', items: line },
  main: line,
};
const taking = (operationId, content, required = true) => ({
  post: { operationId, requestBody: { required, content }, responses: { 204: { description: 'Done' } } },
});
const closed = (properties) => ({ type: 'object', additionalProperties: false, properties });
const FORM = 'application/x-www-form-urlencoded';

const { send, app, inputs, fixture, createServer } = await echoServer(
  documentOf({
    '/json': taking('json', { 'application/json': {} }),
    '/optional': taking('optional', { 'application/json': {} }, false),
    '/form': taking('form', {
      [FORM]: { schema: closed(fields), encoding: { tags: { explode: false }, lines: { style: 'deepObject' } } },
    }),
    '/counts': taking('counts', { [FORM]: { schema: { type: 'object', additionalProperties: { type: 'integer' } } } }),
    '/upload': taking('upload', {
      'multipart/form-data': { schema: closed({ ...fields, scan: file, pages: { type: 'array', items: file } }) },
    }),
    '/other': taking('other', { 'text/csv': { schema: { type: 'string', maxLength: 5 } }, 'image/*': {} }),
  }),
);
const as = (contentType, body) => post(body, { 'content-type': contentType });
const messageOf = async (...request) => {
  const { status, error } = await send(...request);
  return `${status} ${error?.message}`;
};

describe('JSON', () => {
  test('numbers keep their digits and __proto__ is an ordinary key', async () => {
    const { body } = await send('/json', post('{"a":1.234567890123456789,"b":9007199254740993,"__proto__":{"c":1}}'));
    expect([String(body.a), body.b, body.c]).toEqual(['1.234567890123456789', 9007199254740993n, undefined]);
    expect(Object.keys(body)).toEqual(['a', 'b', '__proto__']);
  });

  test('a BOM, a charset and the case of the media type make no difference', async () => {
    expect((await send('/json', as('Application/JSON; charset="UTF-8"', '\uFEFF["é"]'))).body).toEqual(['é']);
  });

  test('64 levels pass, and brackets in strings are not levels', async () => {
    const nested = (depth) => post(`${'['.repeat(depth)}"\\"[[["${']'.repeat(depth)}`);
    expect((await send('/json', nested(64))).status).toBe(204);
    expect(await messageOf('/json', nested(65))).toBe('400 The body is nested more than 64 levels deep');
  });

  test.each([
    [post('{"password": hunter2}'), '400 The body is not valid JSON'],
    [post('{"a":1,}'), '400 The body is not valid JSON at position 7'],
    [post(new Uint8Array([0x22, 0xff, 0x22])), '400 The body is not valid UTF-8'],
    [post(''), '400 body is required'],
    [post('{}', { 'content-length': '10' }), '400 The body was cut short'],
    [post(new ReadableStream({ pull: (stream) => stream.error(new Error('reset')) })), '400 The body was cut short'],
    [as('text/plain', '{}'), '415 Content-Type must be application/json'],
    [as('application/json; charset=none', '{}'), '415 The charset of the body is unknown; use UTF-8'],
    [post('{}', { 'content-encoding': 'gzip' }), '415 The body must not be compressed'],
  ])('refusal %#: $1', async (init, expected) => {
    expect(await messageOf('/json', init)).toBe(expected);
  });

  test('an optional body may be absent, but is never ignored for its media type', async () => {
    expect(await send('/optional', { method: 'POST' })).toMatchObject({ status: 204, body: undefined });
    expect((await send('/optional', as(FORM, '{"amount":1}'))).status).toBe(415);
  });

  test('a body that middleware has read is not mistaken for an absent one', async () => {
    const [onError, optional] = [vi.fn(), vi.fn()];
    const request = new Request('http://127.0.0.1/optional', post({ amount: 1 }));
    await request.body.pipeTo(new WritableStream());
    expect(await statusOf(createServer({ onError, handlers: { optional } }).fetch(request))).toBe(500);
    expect(onError.mock.calls[0][0].message).toMatch('Mount the server ahead of body parsers');
    expect(optional).not.toHaveBeenCalled();
  });

  test('a body that a parser in front has taken is not mistaken for an absent one', async () => {
    const [optional, onError] = [vi.fn(), vi.fn()];
    const listener = getRequestListener(createServer({ handlers: { optional }, onError }).fetch, {
      overrideGlobalObjects: false,
    });
    const host = express().use(express.json()).use(listener).listen(0, '127.0.0.1');
    onTestFinished(() => void host.close().closeAllConnections());
    await once(host, 'listening');
    const chunked = post(new Blob(['{"amount":1}']).stream());
    expect(await statusOf(fetch(`http://127.0.0.1:${host.address().port}/optional`, chunked))).toBe(500);
    expect(onError.mock.calls[0][0].message).toMatch('Mount the server ahead of body parsers');
    expect(optional).not.toHaveBeenCalled();
  });
});

describe('size', () => {
  const cake = createCake({ authenticate: anyone });
  const charge = (body) => cake.request('/api/charges', post(body, { 'x-api-key': 'fake-key' }));
  const tooLarge = [400, { error: 'The body is larger than 10240 bytes' }];

  test("Cake's limit counts bytes, not characters", async () => {
    const padded = (size) => '{"amount":1,"metadata":{"description":"é"}}'.padEnd(size - 1);
    expect(await statusOf(charge(padded(10_240)))).toBe(501);
    expect(await statusAndBody(charge(padded(10_241)))).toEqual(tooLarge);
  });

  test('an endless body is read no further than the limit', async () => {
    const pull = vi.fn((stream) => stream.enqueue(new Uint8Array(1024)));
    expect(await statusAndBody(charge(new ReadableStream({ pull })))).toEqual(tooLarge);
    expect(pull.mock.calls.length).toBeLessThan(15);
  });

  test('the default is 1 MiB, whatever Content-Length claims', async () => {
    expect((await send('/json', post('1'.padEnd(2 ** 20)))).status).toBe(204);
    expect((await send('/json', post('1'.padEnd(2 ** 20 + 1), { 'content-length': '1' }))).status).toBe(413);
  });
});

describe('over a socket', () => {
  const listen = async (fetch) => {
    const host = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
    onTestFinished(() => void host.close().closeAllConnections());
    await once(host, 'listening');
    return { port: host.address().port, url: `http://127.0.0.1:${host.address().port}/json` };
  };

  // Unlike `fetch`, this writes the headers and the body together.
  const sendAtOnce = async (url, body, headers) => {
    const sending = httpRequest(url, { method: 'POST', headers: { 'content-type': 'application/json', ...headers } });
    const [reply] = await once(sending.end(body), 'response');
    return reply.resume().statusCode;
  };

  test('the bytes arrive as sent, and the limit holds with a length or without', async () => {
    const { url } = await listen(app.fetch);
    const largest = '"é"'.padEnd(2 ** 20 - 1);
    for (const wrap of [(text) => text, (text) => new Blob([text]).stream()]) {
      expect(await statusOf(fetch(url, post(wrap(largest))))).toBe(204);
      expect(Buffer.from(inputs.at(-1).rawBody).toString() === largest).toBe(true);
      expect(await statusOf(fetch(url, post(wrap(`${largest} `))))).toBe(413);
    }
    expect(await statusOf(fetch(url, post(new Uint8Array([0x22, 0xff, 0x22]))))).toBe(400);
  });

  test('a body that middleware has replaced or copied is the one that it passes on', async () => {
    const copies = [];
    const { url } = await listen((request, connection) => {
      const step = request.headers.get('x-step');
      if (step === 'copy') copies.push(request.clone().text());
      return app.fetch(step === 'replace' ? new Request(request.url, post('"other"')) : request, connection);
    });
    for (const [step, expected] of Object.entries({ pass: 'first', replace: 'other', copy: 'first' })) {
      expect(await sendAtOnce(url, '"first"', { 'x-step': step })).toBe(204);
      expect(inputs.at(-1).body).toBe(expected);
      expect(inputs.at(-1).rawBody).toStrictEqual(new TextEncoder().encode(`"${expected}"`));
      expect(inputs.at(-1).rawBody.buffer.byteLength).toBe(7);
    }
    expect(await Promise.all(copies)).toEqual(['"first"']);
  });

  test("a body that came with its headers is taken without the adapter's help, and Node's request ends", async () => {
    const [ends, arrayBuffer] = [[], vi.fn()];
    const { url } = await listen((request, connection) => {
      ends.push(once(connection.incoming, 'end'));
      return app.fetch(Object.defineProperty(request, 'arrayBuffer', { value: arrayBuffer }), connection);
    });
    for (const body of [1, 22, 333]) {
      expect(await sendAtOnce(url, String(body))).toBe(204);
      expect(inputs.at(-1).body).toBe(body);
    }
    expect(await Promise.all(ends)).toHaveLength(3);
    expect(arrayBuffer).not.toHaveBeenCalled();
  });

  test('a connection that breaks within the body reaches no handler', async () => {
    const [json, replies] = [vi.fn(), []];
    const server = createServer({ handlers: { json } });
    const { port } = await listen((...request) => {
      replies.push(server.fetch(...request));
      return replies[0];
    });
    const socket = connect(port, '127.0.0.1');
    socket.write(
      'POST /json HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 4\r\n\r\n12',
    );
    await vi.waitUntil(() => replies.length, { timeout: 60_000 });
    socket.destroy();
    expect(await statusOf(replies[0])).toBe(400);
    expect(json).not.toHaveBeenCalled();
  });

  test('a body that middleware inflates is read no further than the limit', async () => {
    const pull = vi.fn((stream) => stream.enqueue(new Uint8Array(2 ** 19)));
    const { url } = await listen((request, connection) =>
      app.fetch(new Request(request.url, post(new ReadableStream({ pull }))), connection),
    );
    expect(await statusOf(fetch(url, post('small', { 'content-encoding': 'gzip' })))).toBe(413);
    expect(pull.mock.calls.length).toBeLessThan(6);
  });
});

describe('forms', () => {
  const VALUE = {
    amount: 19.99,
    gift: true,
    note: '007 & co',
    tags: ['a,b', 'c'],
    lines: [{ qty: 1 }, { qty: 2 }],
    main: { qty: 3 },
  };

  test('URL-encoded fields take their types and styles', async () => {
    const text = 'amount=19.99&gift=true&note=007+%26+co&tags=a%2Cb,c&lines[0][qty]=1&lines[1][qty]=2&qty=3';
    expect((await send('/form', as(FORM, text))).body).toStrictEqual(VALUE);
    expect((await send('/counts', as(FORM, 'a=1&b=2'))).body).toEqual({ a: 1, b: 2 });
    for (const bad of ['amount=lots', 'stray=1', 'stray=%FF'])
      expect((await send('/form', as(FORM, bad))).status).toBe(400);
  });

  test('multipart gives files, typed fields and JSON parts', async () => {
    const body = new FormData();
    body.append('amount', '19.99');
    body.append('tags', 'a');
    body.append('lines', '[{"qty":1}]');
    body.append('main', new Blob(['{"qty":3}'], { type: 'application/json' }));
    body.append('scan', new File([new Uint8Array([0, 255])], 'scan.png', { type: 'image/png' }));
    body.append('pages', new File(['one'], 'one.txt', { type: 'text/plain' }));
    const { scan, pages, ...rest } = (await send('/upload', { method: 'POST', body })).body;
    expect(rest).toStrictEqual({ amount: 19.99, tags: ['a'], lines: [{ qty: 1 }], main: { qty: 3 } });
    expect([scan.name, scan.type, [...new Uint8Array(await scan.arrayBuffer())]]).toEqual([
      'scan.png',
      'image/png',
      [0, 255],
    ]);
    expect(await Promise.all(pages.map((page) => page.text()))).toEqual(['one']);
  });

  test('a file where text belongs, and broken multipart, are refused', async () => {
    const body = new FormData();
    body.append('note', new File(['x'], 'x.bin'));
    expect((await send('/upload', { method: 'POST', body })).status).toBe(400);
    expect(await messageOf('/upload', as('multipart/form-data; boundary=x', '--x\r\n'))).toMatch(
      '400 The body is not valid multipart',
    );
  });

  test.each(['form', 'upload'])("the generated client's %s arrives unchanged", async (name) => {
    const { createClient } = await fixture.load('index');
    await createClient({ baseUrl: 'http://localhost', fetch: app.request })[name]({ body: VALUE });
    expect(inputs.at(-1).body).toStrictEqual(VALUE);
  });
});

test('text is checked, and bytes are passed on under their range', async () => {
  const latin1 = as('text/csv; charset=iso-8859-1', new Uint8Array([0xe9]));
  expect(await send('/other', latin1)).toMatchObject({ body: 'é', mediaType: 'text/csv' });
  expect((await send('/other', as('text/csv', 'too long'))).status).toBe(400);
  const bytes = new Uint8Array([137, 80]);
  expect(await send('/other', as('image/png', bytes))).toMatchObject({ body: bytes, mediaType: 'image/*' });
});
