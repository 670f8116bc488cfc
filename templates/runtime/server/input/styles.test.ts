import fc from 'fast-check';
import { expect, test } from 'vitest';
import { documentOf, echoServer } from '../testing/echo.js';

const responses = { 204: { description: 'Done' } };
const integer = { type: 'integer' };
const SCHEMAS = {
  string: { type: 'string' },
  array: { type: 'array', items: { type: 'string' } },
  object: { type: 'object', properties: { R: integer, G: integer, B: integer } },
};
const VALUES = { string: 'blue', array: ['blue', 'black', 'brown'], object: { R: 100, G: 200, B: 150 } };

// How the OpenAPI specification says that each style writes a string, an array and an object.
const STYLES = [
  ['path', 'matrix', false, ';color=blue', ';color=blue,black,brown', ';color=R,100,G,200,B,150'],
  ['path', 'matrix', true, ';color=blue', ';color=blue;color=black;color=brown', ';R=100;G=200;B=150'],
  ['path', 'label', false, '.blue', '.blue,black,brown', '.R,100,G,200,B,150'],
  ['path', 'label', true, '.blue', '.blue.black.brown', '.R=100.G=200.B=150'],
  ['path', 'simple', false, 'blue', 'blue,black,brown', 'R,100,G,200,B,150'],
  ['path', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['header', 'simple', false, 'blue', 'blue, black,brown', 'R,100,G,200,B,150'],
  ['header', 'simple', true, 'blue', 'blue,black,brown', 'R=100,G=200,B=150'],
  ['query', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['query', 'form', true, 'color=blue', 'color=blue&color=black&color=brown', 'R=100&G=200&B=150'],
  ['query', 'spaceDelimited', false, null, 'color=blue%20black%20brown', 'color=R%20100%20G%20200%20B%20150'],
  ['query', 'pipeDelimited', false, null, 'color=blue%7Cblack%7Cbrown', 'color=R|100|G|200|B|150'],
  ['query', 'deepObject', true, null, null, 'color%5BR%5D=100&color%5BG%5D=200&color[B]=150'],
  ['cookie', 'form', false, 'color=blue', 'color=blue,black,brown', 'color=R,100,G,200,B,150'],
  ['cookie', 'form', true, 'x=1; color="blue"', 'color=blue; color=black; color=brown', 'R=100; G=200; B=150'],
].flatMap(([location, style, explode, ...texts]) =>
  Object.keys(SCHEMAS)
    .map((type, index) => ({
      location,
      style,
      explode,
      type,
      text: texts[index],
      name: `${location}_${style}_${explode}_${type}`,
    }))
    .filter(({ text }) => text),
);

const paths = Object.fromEntries(
  STYLES.map(({ location, style, explode, type, name }) => [
    location === 'path' ? `/${name}/{color}` : `/${name}`,
    {
      get: {
        operationId: name,
        responses,
        parameters: [{ name: 'color', in: location, required: true, style, explode, schema: SCHEMAS[type] }],
      },
    },
  ]),
);
const inQuery = (name, schema, rest = {}) => ({ name, in: 'query', schema, ...rest });
const tree = { $ref: '#/components/schemas/Tree' };
paths['/search'] = {
  get: {
    responses,
    parameters: [
      inQuery('limit', { ...integer, default: 20 }),
      inQuery('untidy', { ...integer, default: 'ten' }),
      inQuery('live', { type: 'boolean' }),
      inQuery('ref', { type: ['string', 'integer'] }),
      inQuery('size', { oneOf: [integer, { const: 'all' }] }),
      inQuery('after', { type: ['integer', 'null'] }),
      inQuery('ids', { type: 'array', items: integer }),
      inQuery('tree', tree, { style: 'deepObject' }),
      inQuery('__proto__', { type: 'string' }),
      { name: 'filter', in: 'query', content: { 'application/json': { schema: SCHEMAS.object } } },
    ],
  },
};
const components = {
  schemas: { Tree: { type: 'object', properties: { n: integer, kids: { type: 'array', items: tree } } } },
};
const { send, app, inputs, fixture } = await echoServer(documentOf(paths, { components }));
const KEYS = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' };

test.each(STYLES)('reads $name', async ({ location, name, type, text }) => {
  const url = { path: `/${name}/${text}`, query: `/${name}?${text}` }[location] ?? `/${name}`;
  const headers = { header: { color: text }, cookie: { cookie: text } }[location];
  expect((await send(url, { headers }))[KEYS[location]]).toStrictEqual({ color: VALUES[type] });
});

test('whatever the generated client writes in a URL or cookie arrives unchanged', async () => {
  const { createClient } = await fixture.load('index');
  const client = createClient({ baseUrl: 'http://localhost', fetch: app.request });
  const awkward = fc.string({ unit: fc.constantFrom(...'a1 ,;=&+%/?#.|[]"é😀'), minLength: 1 });
  // No escape can tell these characters from their style's delimiter, and a URL drops a segment of dots.
  const delimiters = { spaceDelimited: ' ', pipeDelimited: '|', label: '.', simple: '.' };
  const styles = STYLES.filter(({ location, type }) => location !== 'header' && type !== 'object');
  const property = fc.asyncProperty(
    fc.constantFrom(...styles),
    fc.array(awkward, { minLength: 1, maxLength: 3 }),
    async ({ location, style, name, type }, texts) => {
      fc.pre(!texts.join('').includes(delimiters[style] ?? '\0'));
      const values = { color: type === 'array' ? texts : texts[0] };
      await client[name]({ [KEYS[location]]: values });
      expect(inputs.at(-1)[KEYS[location]]).toEqual(values);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 400 });
});

test.each([
  ['unknown=1', {}],
  ['limit=5&live=false', { limit: 5, live: false }],
  ['ref=17&size=17&after=', { ref: '17', size: 17, after: null }],
  ['ref=a+b%2B&size=all', { ref: 'a b+', size: 'all' }],
  ['ids=1', { ids: [1] }],
  ['ids[]=1&ids[]=2', { ids: [1, 2] }],
  ['ids[999999999]=2&ids[0]=1', { ids: [1, 2] }],
  ['tree[kids][0][kids][0][n]=2&tree[n]=1', { tree: { n: 1, kids: [{ kids: [{ n: 2 }] }] } }],
  ['filter=%7B%22R%22:1%7D', { filter: { R: 1 } }],
])('reads ?%s', async (query, expected) => {
  expect((await send(`/search?${query}`)).query).toStrictEqual({ limit: 20, ...expected });
});

test('__proto__ is an ordinary name and key', async () => {
  const { query } = await send('/search?__proto__=a&tree[__proto__][polluted]=b');
  expect(JSON.stringify(query)).toBe('{"tree":{"__proto__":{"polluted":"b"}},"__proto__":"a","limit":20}');
  expect({}.polluted).toBeUndefined();
});

test.each([
  ['/search?limit=1&limit=2', 'limit must be'],
  ['/search?limit=', 'limit must be'],
  ['/search?live=1', 'live must be'],
  ['/search?ref=%FF', 'ref is not percent-encoded UTF-8'],
  ['/search?filter={', 'filter is not valid JSON'],
  ['/search?tree[n]=1&tree[n][x]=2', 'tree is written in two ways at once'],
  [`/search?tree${'[a]'.repeat(65)}=1`, 'tree is nested more than 64 levels deep'],
  ['/path_label_false_string/blue', 'color is not written in the label style'],
  ['/path_matrix_false_string/;colour=blue', 'color is not written in the matrix style'],
  ['/path_simple_false_object/R,100,G', 'color is not written in the simple style'],
])('refuses %s', async (url, message) => {
  expect(await send(url)).toMatchObject({ status: 400, error: { message: expect.stringContaining(message) } });
});
