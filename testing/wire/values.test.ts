import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DONE, INTEGER, joined, list, object, TEXT } from './testing/joined.js';

const FORM = 'application/x-www-form-urlencoded';
const DEEP = { style: 'deepObject', explode: true };
const CLEAR = { type: 'string', enum: [''] };

const posting = (operationId, type, properties, encoding) => ({
  post: {
    operationId,
    requestBody: { content: { [type]: { schema: object(properties), encoding } } },
    responses: DONE,
  },
});
const lastText = async ({ sent }) => decodeURIComponent(await sent.at(-1).text());
const lastParts = async ({ sent }) => [...(await sent.at(-1).formData())];

const LINE = object({ rates: list(TEXT), qty: { type: ['integer', 'null'] }, grid: list(list(INTEGER)) });
const TREE = { lines: list(LINE), tags: list(TEXT), labels: { type: 'object', additionalProperties: TEXT } };
const ALL_DEEP = { lines: DEEP, tags: DEEP, labels: DEEP, free: DEEP, rates: DEEP };
const habits = await joined({
  paths: {
    '/form': posting('form', FORM, { ...TREE, free: {}, rates: { anyOf: [list(INTEGER), CLEAR] } }, ALL_DEEP),
    '/parts': posting('parts', 'multipart/form-data', TREE, ALL_DEEP),
    '/flat': posting(
      'flat',
      FORM,
      {
        ids: list(INTEGER),
        csv: list(TEXT),
        maybe: { type: ['array', 'null'], items: TEXT },
        note: { type: ['string', 'null'], minLength: 1 },
      },
      { csv: { explode: false } },
    ),
    '/styled': posting(
      'styled',
      'multipart/form-data',
      {
        pipes: list(TEXT),
        words: list(TEXT),
        point: object({ x: INTEGER }),
        pair: object({ y: INTEGER }),
        bare: object({ z: INTEGER }),
        files: list({ type: 'string', format: 'binary' }),
      },
      {
        pipes: { style: 'pipeDelimited' },
        words: { style: 'spaceDelimited' },
        point: { style: 'form', explode: true },
        pair: { explode: false },
        bare: { style: 'form' },
        files: { explode: false },
      },
    ),
    '/search': {
      get: {
        operationId: 'search',
        parameters: [{ name: 'filter', in: 'query', style: 'deepObject', explode: false, schema: object(TREE) }],
        responses: DONE,
      },
    },
  },
});

describe('brackets', () => {
  test('a list of plain values keeps them, in a query and in a form, at any depth', async () => {
    const api = await joined('deep-object-lists');
    await api.client.listInvoices({ query: { include: ['payer', 'refunds'] } });
    expect(decodeURIComponent(new URL(api.sent[0].url).search)).toBe('?include[0]=payer&include[1]=refunds');
    expect(api.received[0].query).toEqual({ include: ['payer', 'refunds'] });

    const body = { lines: [{ rates: ['r1', 'r2'] }] };
    await api.client.createInvoice({ body });
    expect(await lastText(api)).toBe('lines[0][rates][0]=r1&lines[0][rates][1]=r2');
    expect(api.received[1].body).toEqual(body);
  });

  test('any tree arrives as it was given, in a form, in parts and in a query', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a0 &=+%,[]é'), maxLength: 4 });
    const line = fc.record({
      rates: fc.array(text, { maxLength: 3 }),
      qty: fc.option(fc.integer()),
      grid: fc.array(fc.array(fc.nat(), { maxLength: 2 }), { maxLength: 2 }),
    });
    const labels = fc.dictionary(fc.constantFrom('0', '1', 'a b', 'é'), text, { minKeys: 1 });
    const tree = fc.record({
      lines: fc.array(line, { maxLength: 12 }),
      tags: fc.array(text, { maxLength: 2 }),
      labels,
    });
    const arrives = async (value) => {
      await habits.client.form({ body: value });
      await habits.client.parts({ body: value });
      await habits.client.search({ query: { filter: value } });
      const [form, parts, search] = habits.received.slice(-3);
      expect([form.body, parts.body, search.query.filter]).toEqual([value, value, value]);
    };
    await fc.assert(fc.asyncProperty(tree, arrives), { seed: 17, numRuns: 40 });
  });

  test('a list with no schema is still a list', async () => {
    await habits.client.form({ body: { free: { a: ['x'], b: { 1: 'y' } } } });
    expect(habits.received.at(-1).body).toEqual({ free: { a: ['x'], b: { 1: 'y' } } });
  });

  test.each([
    [{ lines: [{}, { qty: 1 }] }, 'body.lines holds an empty object in a list'],
    [{ labels: { '': 'a' } }, 'body.labels holds an empty key'],
    [{ free: { file: new Blob(['a']) } }, 'body.free holds a file'],
  ])('what they cannot write is refused: %j', async (body, message) => {
    await expect(habits.client.form({ body })).rejects.toThrow(message);
  });
});

describe('a cleared field', () => {
  test('is sent as the empty value', async () => {
    const api = await joined('form-null-and-empty');
    const body = { name: 'A', limit: null, owners: [], labels: { old: null } };
    await api.client.updatePayee({ path: { id: 'p1' }, body });
    expect(await lastText(api)).toBe('name=A&limit=&owners=&labels[old]=');
    expect(api.received[0].body).toEqual({ ...body, labels: { old: '' } });
  });

  test('arrives in every style', async () => {
    const body = { ids: [], csv: [], maybe: null, note: null };
    await habits.client.flat({ body });
    expect(await lastText(habits)).toBe('ids=&csv=&maybe=&note=');
    expect(habits.received.at(-1).body).toEqual(body);
  });

  test('stays the empty text where the schema names that', async () => {
    await habits.client.form({ body: { rates: '' } });
    expect(habits.received.at(-1).body).toEqual({ rates: '' });
  });

  test('is not made of an empty object, which changes no key', async () => {
    await habits.client.form({ body: { tags: ['a'], labels: {} } });
    expect(await lastText(habits)).toBe('tags[0]=a');
  });

  test('is not made of a list with one empty item', async () => {
    await expect(habits.client.flat({ body: { csv: [''] } })).rejects.toThrow('body.csv holds one empty item');
  });
});

describe('styles in a multipart body', () => {
  test('brackets make a part for each value, and a delimited list makes one', async () => {
    const api = await joined('multipart-style');
    const body = { link: { create: true, expires: 5 }, tags: ['a', 'b'] };
    await api.client.addFile({ body });
    expect(await lastParts(api)).toEqual([
      ['link[create]', 'true'],
      ['link[expires]', '5'],
      ['tags', 'a,b'],
    ]);
    expect(api.received[0].body).toEqual(body);
    await expect(api.client.addFile({ body: { tags: ['a,b'] } })).rejects.toThrow("body.tags holds ','");
  });

  test('the other styles apply too, but never to files', async () => {
    const body = { pipes: ['1+1', '5%7C'], words: ['a+b', 'c'], point: { x: 1 }, pair: { y: 2 }, bare: { z: 3 } };
    await habits.client.styled({ body: { ...body, files: [new Blob(['a']), new Blob(['b'])] } });
    expect((await lastParts(habits)).slice(0, 5)).toEqual([
      ['pipes', '1+1|5%7C'],
      ['words', 'a+b c'],
      ['x', '1'],
      ['pair', 'y,2'],
      ['bare', '{"z":3}'],
    ]);
    const { files, ...rest } = habits.received.at(-1).body;
    expect(rest).toEqual(body);
    expect(await Promise.all(files.map((file) => file.text()))).toEqual(['a', 'b']);
  });
});
