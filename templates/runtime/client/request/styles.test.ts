import { describe, expect, test } from 'vitest';
import { ANY_JSON, stubbedFixture } from '../testing/documents.js';
import { failureOf, json } from '../testing/replies.js';

const LIST = ['blue', 'black', 'brown'];
const RECORD = { R: 100, G: 200, B: 150 };

// The style examples of OpenAPI 3.1.1: location, style, explode, then a list and an object as they are sent.
const STYLES = [
  ['path', 'simple', false, 'blue,black,brown', 'R,100,G,200,B,150'],
  ['path', 'simple', true, 'blue,black,brown', 'R=100,G=200,B=150'],
  ['path', 'label', false, '.blue,black,brown', '.R,100,G,200,B,150'],
  ['path', 'label', true, '.blue.black.brown', '.R=100.G=200.B=150'],
  ['path', 'matrix', false, ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
  ['path', 'matrix', true, ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
  ['header', 'simple', false, 'blue,black,brown', 'R,100,G,200,B,150'],
  ['header', 'simple', true, 'blue,black,brown', 'R=100,G=200,B=150'],
  ['query', 'form', false, '?color=blue,black,brown', '?color=R,100,G,200,B,150'],
  ['query', 'form', true, '?color=blue&color=black&color=brown', '?R=100&G=200&B=150'],
  ['query', 'spaceDelimited', false, '?color=blue%20black%20brown', '?color=R%20100%20G%20200%20B%20150'],
  ['query', 'pipeDelimited', false, '?color=blue%7Cblack%7Cbrown', '?color=R%7C100%7CG%7C200%7CB%7C150'],
  ['query', 'deepObject', true, undefined, '?color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150'],
];

const styledPaths = STYLES.map(([location, style, explode]) => {
  const operationId = `${location}${style}${explode}`.toLowerCase();
  const parameters = [{ name: 'color', in: location, required: true, style, explode, schema: {} }];
  const path = `/${operationId}/${location === 'path' ? '{color}' : 'x'}`;
  return [path, { get: { operationId, parameters, responses: ANY_JSON } }];
});

function form(operationId, mediaType, encoding) {
  const schema = { type: 'object', properties: { meta: { type: 'object' }, flat: { type: 'object' } } };
  return {
    post: { operationId, requestBody: { content: { [mediaType]: { schema, encoding } } }, responses: ANY_JSON },
  };
}

const connect = await stubbedFixture({
  paths: {
    ...Object.fromEntries(styledPaths),
    '/plain': form('plainForm', 'application/x-www-form-urlencoded'),
    '/styled': form('styledForm', 'application/x-www-form-urlencoded', {
      meta: { style: 'deepObject', explode: true },
      flat: { style: 'form', explode: true },
    }),
    '/multipart': form('multipart', 'multipart/form-data'),
  },
});

async function written(location, style, explode, color) {
  const { client, sent } = connect(json({}));
  const name = `${location}${style}${explode}`.toLowerCase();
  await client[name]({ [location === 'header' ? 'headers' : location]: { color } });
  return sent[0].headers.color ?? sent[0].target.replace(/^\/\w+\/x?/, '');
}

test.each(STYLES)('%s, %s, explode %s', async (location, style, explode, list, record) => {
  if (list) expect(await written(location, style, explode, LIST)).toBe(list);
  expect(await written(location, style, explode, RECORD)).toBe(record);
});

describe('a value that holds its separator', () => {
  test.each([
    ['query', 'form', false, ['a,b', 'c'], '?color=a%2Cb,c'],
    ['path', 'simple', true, { 'a=b': 'c,d' }, 'a%3Db=c%2Cd'],
    ['path', 'matrix', true, ['a;b'], ';color=a%3Bb'],
  ])('is escaped in %s, %s', async (location, style, explode, value, text) => {
    expect(await written(location, style, explode, value)).toBe(text);
  });

  test.each([
    ['query', 'spaceDelimited', false, ['a b']],
    ['query', 'pipeDelimited', false, ['a|b']],
    ['query', 'deepObject', true, { 'a][b': 1 }],
    ['path', 'label', true, [1.5]],
    ['header', 'simple', false, ['a,b']],
  ])('is refused in %s, %s, where no escape would do', async (...given) => {
    expect((await failureOf(written(...given))).message).toMatch(/\.color holds .*, which separates/);
  });
});

describe('forms', () => {
  async function requestOf(name, body) {
    const { client, sent } = connect(json({}));
    await client[name]({ body });
    return sent[0];
  }
  const pairsOf = async (name, body) => [...new URLSearchParams((await requestOf(name, body)).body)];

  test('an object is JSON by default, and a list repeats its name', async () => {
    const body = { note: 'a&b=c +é', meta: { id: 9007199254740993n }, tags: ['x', 'y'], gone: null };
    expect(await pairsOf('plainForm', body)).toEqual([
      ['note', 'a&b=c +é'],
      ['meta', '{"id":9007199254740993}'],
      ['tags', 'x'],
      ['tags', 'y'],
      ['gone', ''],
    ]);
  });

  test('a declared style nests or spreads an object', async () => {
    expect(await pairsOf('styledForm', { meta: { lines: [{ qty: 2 }] }, flat: { a: 1 } })).toEqual([
      ['meta[lines][0][qty]', '2'],
      ['a', '1'],
    ]);
  });

  test('a spread key cannot pass for another field', async () => {
    const error = await failureOf(requestOf('styledForm', { amount: 5, flat: { amount: 500 } }));
    expect(error.message).toBe('styledForm: body.amount and body.flat would both be sent as amount');
  });

  test('multipart keeps line breaks, objects and files, and a name cannot add a header', async () => {
    const file = new File(['a,b'], 'x"\r\nX: y.csv', { type: 'text/csv' });
    const { body, headers } = await requestOf('multipart', { note: 'one\ntwo', meta: { a: 1 }, file });
    const parts = await new Response(body, { headers }).formData();
    expect([parts.get('note'), parts.get('meta'), await parts.get('file').text()]).toEqual([
      'one\ntwo',
      '{"a":1}',
      'a,b',
    ]);
    expect(body).toContain('filename="x%22%0D%0AX: y.csv"\r\nContent-Type: text/csv\r\n');
  });
});
