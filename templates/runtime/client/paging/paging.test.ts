import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { ANY_JSON, stubbedFixture } from '../testing/documents.js';
import { failureOf, json } from '../testing/replies.js';
import { stubClient } from '../testing/stub.js';

const records = (...ids) => ids.map((id) => ({ id }));
const targets = (sent) => sent.map(({ target }) => target);

async function idsOf(list) {
  const ids = [];
  for await (const { id } of list) ids.push(id);
  return ids;
}

describe('by cursor', () => {
  const inBody = (ids, nextCursor) =>
    json({ ok: true, data: { items: records(...ids), nextCursor, hasMore: !!nextCursor } });
  const inHeader = (ids, cursor) => json(records(...ids), 200, cursor ? { 'x-cursor-next': cursor } : {});

  test('a walk keeps its filters and passes an empty page', async () => {
    const { client, sent } = stubClient('baynoy', [inBody('ab', 'c+1='), inBody('', 'c2'), inBody('c', null)]);
    expect(await idsOf(client.listPayments({ query: { status: 'failed' } }))).toEqual([...'abc']);
    expect(targets(sent)).toEqual(['', '&cursor=c%2B1%3D', '&cursor=c2'].map((end) => `/payments?status=failed${end}`));
  });

  test('a page is fetched only when its items are needed', async () => {
    const { client, sent } = stubClient('inopay', [inHeader('ab', 'c1'), inHeader('c')]);
    const list = client.listOrders();
    await new Promise(setImmediate);
    expect(sent).toHaveLength(0);
    for await (const { id } of list) if (id === 'b') break;
    expect(sent).toHaveLength(1);
  });

  test('await gives one page and its cursor', async () => {
    const { client } = stubClient('inopay', [inHeader('ab', 'c1'), inHeader('c')]);
    const first = await client.listOrders();
    expect(first).toMatchObject({ items: records('a', 'b'), nextCursor: 'c1', hasMore: true });
    const last = await first.next();
    expect([last.items, last.hasMore, await last.next()]).toEqual([records('c'), false, undefined]);
  });

  test.each([
    ['a cycle', [inHeader('a', 'c1'), inHeader('b', 'c2'), inHeader('c', 'c1')], undefined],
    ['the cursor that was asked for', [inHeader('a', 'c1')], 'c1'],
  ])('%s is an error', async (_, pages, cursor) => {
    const { client, sent } = stubClient('inopay', pages);
    const error = await failureOf(idsOf(client.listOrders({ query: { cursor } })));
    expect(error).toMatchObject({ name: 'InvalidResponseError', message: 'listOrders: the server repeated a cursor' });
    expect(sent).toHaveLength(pages.length);
  });

  test('a reply with no list is an error that carries the reply, not an empty list', async () => {
    const data = { payments: records('a') };
    const error = await failureOf(stubClient('baynoy', json({ ok: true, data })).client.listPayments());
    expect(error).toMatchObject({ name: 'InvalidResponseError', body: { data } });
    expect([error.data, Object.keys(error).includes('data')]).toEqual([data, false]);
  });

  test.each([
    [undefined, 'abc', 2],
    [{ limit: 3 }, 'abc', 2],
    [{ limit: 2 }, 'ab', 1],
    [{ limit: 0 }, '', 0],
  ])('toArray(%o) gives %j from %i requests', async (options, ids, requests) => {
    const { client, sent } = stubClient('inopay', [inHeader('ab', 'c1'), inHeader('c')]);
    expect([await client.listOrders().toArray(options), sent.length]).toEqual([records(...ids), requests]);
  });

  test.each([5, { limit: -1 }, { limit: 1.5 }, { limit: Number.NaN }, { limit: '2' }, { limt: 2 }])(
    'toArray(%o) is refused',
    async (options) => {
      const { client, sent } = stubClient('inopay', inHeader('a'));
      expect([(await failureOf(client.listOrders().toArray(options))).name, sent]).toEqual(['InvalidRequestError', []]);
    },
  );

  test('a page is sent with each item once, and can be cloned', async () => {
    const page = await stubClient('baynoy', [inBody('a', 'c1'), inBody('b')]).client.listPayments();
    const plain = {
      items: records('a'),
      hasMore: true,
      nextCursor: 'c1',
      nextQuery: { cursor: 'c1' },
      truncated: false,
    };
    expect(JSON.parse(JSON.stringify(page))).toEqual(plain);
    expect(structuredClone(page)).toEqual({ ...plain, data: { items: records('a'), nextCursor: 'c1', hasMore: true } });
    const { next } = page;
    expect((await next()).items).toEqual(records('b'));
  });
});

describe('a list whose place is a guess', () => {
  test.each([
    ['cake', 'listSwaps', records('a'), ['unconfirmedShape']],
    ['cake', 'listSwaps', { swaps: records('a'), notes: [] }, []],
    ['inopay', 'listOrders', { data: records('a'), total: 1 }, ['unconfirmedShape']],
    ['inopay', 'listOrders', { data: { orders: records('a') } }, ['unconfirmedShape']],
  ])('%s %s reads %j, and warns at most once', async (api, name, body, kinds) => {
    const onWarning = vi.fn();
    const { client } = stubClient(api, json(body), { hooks: { onWarning } });
    expect([await idsOf(client[name]()), await idsOf(client[name]())]).toEqual([['a'], ['a']]);
    expect(onWarning.mock.calls.map(([{ kind }]) => kind)).toEqual(kinds);
  });

  test.each([{ open: [], closed: records('a') }, { total: 0 }])('%j has no only list', async (body) => {
    const error = await failureOf(stubClient('inopay', json(body)).client.listOrders());
    expect([error.name, error.data]).toEqual(['InvalidResponseError', body]);
  });
});

describe('by offset', () => {
  test('every item comes once, however many arrive during the walk', async () => {
    const arrivalsByPage = fc.array(fc.nat(12), { maxLength: 4 });
    const walk = async (count, limit, arrivals) => {
      const original = Array.from({ length: count }, (_, at) => `old-${at}`);
      const stored = [...original];
      const waiting = [...arrivals];
      const { client } = stubClient('bbpay', ({ url }) => {
        const offset = Number(new URL(url).searchParams.get('offset'));
        const page = {
          result: records(...stored.slice(offset, offset + limit)),
          hasMore: offset + limit < stored.length,
        };
        for (let left = waiting.shift() ?? 0; left > 0; left--) stored.unshift(`new-${stored.length}`);
        return json(page);
      });
      const ids = await idsOf(client.listPayments({ query: { limit } }));
      expect(ids.filter((id) => id.startsWith('old'))).toEqual(original);
      expect(new Set(ids).size).toBe(ids.length);
    };
    await fc.assert(fc.asyncProperty(fc.nat(30), fc.integer({ min: 1, max: 8 }), arrivalsByPage, walk), { seed: 3 });
  });

  test('a server that ignores the offset is an error', async () => {
    const { client } = stubClient('bbpay', json({ result: records('a'), hasMore: true }));
    expect((await failureOf(idsOf(client.listPayments()))).message).toContain('ignores offset');
  });
});

test('a walk by page number stops at the page count', async () => {
  const paging = { style: 'page', items: '/items', pageParam: 'page', pageCount: '/pages' };
  const parameters = [{ name: 'page', in: 'query', schema: { type: 'integer' } }];
  const connect = await stubbedFixture({
    paths: { '/tips': { get: { operationId: 'listTips', parameters, 'x-pagination': paging, responses: ANY_JSON } } },
  });
  const { client, sent } = connect(['a', 'b'].map((id) => json({ items: records(id), pages: 2 })));
  expect(await idsOf(client.listTips())).toEqual(['a', 'b']);
  expect(targets(sent)).toEqual(['/tips', '/tips?page=2']);
});

test.each([
  ['listCharges', 'charges', {}, 99, false],
  ['listCharges', 'charges', {}, 100, true],
  ['listPaymentRequests', 'payment_requests', {}, 50, true],
  ['listPaymentRequests', 'payment_requests', { limit: 60 }, 50, false],
])('%s says whether %s may be cut short, given %o and %i items', async (name, key, query, count, truncated) => {
  const onWarning = vi.fn();
  const { client } = stubClient('cake', json({ [key]: records(...Array(count).keys()) }), { hooks: { onWarning } });
  expect(await client[name]({ query })).toMatchObject({ truncated, hasMore: false });
  expect(await idsOf(client[name]({ query }))).toHaveLength(count);
  expect(onWarning.mock.calls.map(([{ kind }]) => kind)).toEqual(truncated ? ['truncatedList'] : []);
});
