import { beforeAll, describe, expect, test } from 'vitest';
import { casePath } from '../../../../testing/fixture.js';
import { stubbedFixture } from '../testing/documents.js';
import { failureOf, json } from '../testing/replies.js';

const records = (ids) => [...ids].map((id) => ({ id }));
const idsOf = async (list) => (await list.toArray()).map(({ id }) => id);
const object = (properties) => ({ type: 'object', properties });
const TEXT = { type: 'string' };
const LINK = object({ rel: TEXT, href: TEXT });

function list(operationId, names, beside, more = {}) {
  const schema = object({ data: { type: 'array', items: object({ id: TEXT }) }, ...beside });
  const responses = { 200: { description: 'A page', content: { 'application/json': { schema } } } };
  const parameters = names.map((name) => ({ name, in: 'query', schema: TEXT }));
  return { get: { operationId, parameters, responses, ...more } };
}

describe('link-paging', () => {
  let connect = null;
  beforeAll(async () => {
    connect = await stubbedFixture(casePath('link-paging'));
  });
  const pages = (url) => [json([{ id: 'p1' }], 200, { link: `<${url}>; rel="next"` }), json([{ id: 'p2' }])];

  test.each([
    ['http://127.0.0.1:9/v1/payments?after=p1', undefined, 'http://127.0.0.1:9/v1/payments?after=p1'],
    ['?after=p1&x=a%20b', undefined, 'http://127.0.0.1:9/v1/payments?after=p1&x=a%20b'],
    ['/v1/pages/2', undefined, 'http://127.0.0.1:9/v1/pages/2'],
    [
      'http://127.0.0.1:9/v1/payments?after=p1',
      'http://localhost:7/proxy',
      'http://localhost:7/proxy/payments?after=p1',
    ],
    ['http://localhost/payments?after=p1', 'https://localhost', 'https://localhost/payments?after=p1'],
  ])('%s with the baseUrl %s leads to %s', async (url, baseUrl, expected) => {
    const { client, sent } = connect(pages(url), { baseUrl });
    expect([await idsOf(client.listPayments()), sent[1].url]).toEqual([['p1', 'p2'], expected]);
  });

  test('the cursor is the parameter, never the whole header', async () => {
    const page = await connect(pages('/v1/payments?after=p%2B1')).client.listPayments();
    expect(page).toMatchObject({ hasMore: true, nextCursor: 'p+1', nextQuery: { after: 'p+1' } });
  });

  test.each([
    'http://127.0.0.1:10/v1/payments?after=p1',
    '//localhost/v1/payments',
    'http://127.0.0.1:9@localhost/v1/payments',
    'data:text/plain,[]',
  ])('%s is not followed, and the first page is kept', async (url) => {
    const { client, sent } = connect(pages(url));
    const page = await client.listPayments();
    expect((await failureOf(page.next())).message).toContain('another origin');
    expect([page.items, sent.length]).toEqual([[{ id: 'p1' }], 1]);
  });

  test('a link back to a page is an error', async () => {
    const { client, sent } = connect(pages('?after=p1')[0]);
    expect((await failureOf(client.listPayments().toArray())).message).toContain('repeated');
    expect(sent).toHaveLength(2);
  });

  test('our server writes the header that our client follows', async () => {
    const { createServer } = await connect.load('server');
    const listPayments = ({ query: { after } }) => ({
      status: 200,
      body: [{ id: after ? 'p2' : 'p1' }],
      page: { nextCursor: after ? null : 'p1' },
    });
    const { fetch } = createServer({ handlers: { listPayments } });
    const { client } = connect([], { fetch });
    const { headers } = await client.listPayments().withResponse();
    expect(headers.get('link')).toBe('<http://127.0.0.1:9/v1/payments?after=p1>; rel="next"');
    expect(await idsOf(client.listPayments())).toEqual(['p1', 'p2']);
  });
});

describe('rules for all lists of a shape', () => {
  const cursor = (rest) => ({ style: 'cursor', items: '/data', ...rest });
  const paths = {
    '/ids': list('byId', ['after', 'before'], { more: { type: 'boolean' } }),
    '/urls': list('byUrl', [], { next: TEXT }),
    '/links': list('byLinks', ['from'], { links: { type: 'array', items: LINK } }),
    '/hal': list('byHal', ['from'], { _links: object({ next: LINK }) }),
    '/own': list('own', [], { next: TEXT }, { 'x-pagination': { style: 'capped', items: '/data' } }),
    '/other': list('other', ['after'], {}),
    '/writes': { post: list('write', [], { next: TEXT }).get },
  };
  const members = {
    paths,
    security: [{ key: [] }],
    components: { securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'key' } } },
    'x-pagination-rules': [
      cursor({ cursorParam: 'after', backParam: 'before', hasMore: '/more', next: { item: '/id' } }),
      cursor({ next: { url: '/next' } }),
      cursor({ cursorParam: 'from', next: { url: '/links' } }),
      cursor({ cursorParam: 'from', next: { url: '/_links/next' } }),
    ],
  };
  let fixture = null;
  const connect = (answers, options) => fixture(answers, { auth: { key: 'fake-key' }, ...options });
  beforeAll(async () => {
    fixture = await stubbedFixture(members);
  });

  test("page only reads that fit, and yield to an operation's own", async () => {
    const { operations } = (await fixture.load('calls')).description;
    const styles = Object.values(operations).map(({ paging }) => paging?.style);
    expect(styles).toEqual(['cursor', 'cursor', 'cursor', 'cursor', 'capped', undefined, undefined]);
  });

  test.each([
    [cursor({ cursorParam: 'aftr', next: { item: '/id' } }), 'fits no list'],
    [cursor({ next: { item: '/id' } }), 'needs cursorParam'],
    [cursor({ backParam: 'before', next: { url: '/next' } }), 'backParam'],
  ])('%j is refused', async (rule, message) => {
    await expect(stubbedFixture({ paths, 'x-pagination-rules': [rule] })).rejects.toThrow(message);
  });

  test.each([
    [{}, 'ab', 'c', 'abc', '?after=b'],
    [{ before: 'd' }, 'bc', 'a', 'cba', '?before=b'],
  ])('by last id, %o walks on', async (query, first, last, ids, search) => {
    const { client, sent } = connect([
      json({ data: records(first), more: true }),
      json({ data: records(last), more: false }),
    ]);
    expect([await idsOf(client.byId({ query })), sent[1].target]).toEqual([[...ids], `/ids${search}&key=fake-key`]);
  });

  test('a last item with no id is an error, not the end', async () => {
    expect((await failureOf(connect(json({ data: [{}] })).client.byId())).message).toContain('an item has no /id');
  });

  test('a key that the URL repeats is sent once and kept out of the cursor', async () => {
    const { client, sent } = connect([
      json({ data: [], next: '/urls?key=fake-key&p=2' }),
      json({ data: [], next: null }),
    ]);
    const page = await client.byUrl();
    await page.next();
    expect([page.nextCursor, sent[1].target]).toEqual(['http://127.0.0.1:4010/urls?p=2', '/urls?p=2&key=fake-key']);
  });

  test.each([
    ['byUrl', '?from=a', { next: 'http://127.0.0.1:4010/urls?from=a' }],
    ['byLinks', 'a', { links: [{ rel: 'next', href: 'http://127.0.0.1:4010/links?key=fake-key&from=a' }] }],
    ['byHal', 'a', { _links: { next: { href: 'http://127.0.0.1:4010/hal?key=fake-key&from=a' } } }],
    ['byId', 'a', { more: true }],
  ])('our server and client agree on %s', async (name, nextCursor, beside) => {
    const handler = ({ request }) =>
      /(from|after)=a/.test(request.url)
        ? { status: 200, body: records('b') }
        : { status: 200, body: records('a'), page: { nextCursor } };
    const { createServer } = await fixture.load('server');
    const { fetch } = createServer({
      authenticate: () => ({ id: 'one' }),
      handlers: { [name]: handler },
      validateReplies: true,
    });
    const { client } = connect([], { fetch });
    expect((await client[name]()).data).toEqual({ data: records('a'), ...beside });
    expect(await idsOf(client[name]())).toEqual(['a', 'b']);
  });
});
