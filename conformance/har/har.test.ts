import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { scratchFolder } from '../../testing/fixture.js';
import { conformHar } from './index.js';
import { judgeTraffic } from './judge-traffic.js';
import { MAX_HAR_BYTES, readHar } from './read-har.js';
import { entry, harFile, ORDER, SPEC } from './testing/traffic.js';

const { api } = await loadApi(SPEC);
const judge = (...entries) => judgeTraffic(api, readHar(harFile(entries)));
const texts = (findings) => findings.map(({ where, what }) => `${where}: ${what}`);
const verdicts = ({ guesses }) =>
  Object.fromEntries(
    guesses.filter(({ verdict }) => verdict !== 'untested').map(({ source, verdict }) => [source, verdict]),
  );

afterEach(() => vi.restoreAllMocks());

describe('a guess', () => {
  const create = (sent, status, key) =>
    entry('POST /orders', status, status < 300 ? ORDER : { code: 'bad' }, {
      sent,
      headers: key && { 'Idempotency-Key': key },
    });

  // biome-ignore format: one case a line
  test.each([
    ['a list is where we thought', [entry('GET /orders', 200, { data: [] })], { list: 'confirmed', page: 'confirmed' }],
    ['a list is bare', [entry('GET /orders', 200, [])], { list: 'refuted', page: 'refuted' }],
    ['a limit is lowered, not refused', [entry('GET /orders?limit=500', 200, { data: [] })], { list: 'confirmed', page: 'confirmed', cap: 'refuted' }],
    ['a limit is refused', [entry('GET /orders?limit=500', 400, { code: 'bad' })], { cap: 'confirmed' }],
    ['a request keeps within a limit', [entry('GET /orders?limit=5', 200, { data: [] })], { list: 'confirmed', page: 'confirmed' }],
    ['a status is listed', [entry('GET /orders/o_1', 200, ORDER)], { states: 'confirmed' }],
    ['one status of two is not listed', [entry('GET /orders/o_1', 200, ORDER), entry('GET /orders/o_2', 200, { ...ORDER, state: 'void' })], { states: 'refuted' }],
    ['a masked value proves nothing', [entry('GET /orders/o_1', 200, { ...ORDER, state: '***', amount: '***' })], {}],
    ['a success has another status', [create({ amount: 1 }, 200)], { created: 'refuted', states: 'confirmed' }],
    ['an error has our code', [entry('GET /orders/o_1', 404, { code: 'missing' })], { 'not found': 'confirmed' }],
    ['an error has another code', [entry('GET /orders/o_1', 404, { code: 'E77' })], { 'not found': 'refuted' }],
    ['an error has the code of another error', [entry('GET /orders/o_1', 404, { code: 'bad' })], {}],
    ['a key is replayed for another body', [create({ amount: 1 }, 201, 'k'), create({ amount: 2 }, 201, 'k')], { created: 'confirmed', states: 'confirmed', reuse: 'refuted' }],
    ['a key is refused for another body', [create({ amount: 1 }, 201, 'k'), create({ amount: 2 }, 409, 'k')], { created: 'confirmed', states: 'confirmed', reuse: 'confirmed' }],
    ['a guessed route answers', [entry('GET /balance', 200, { total: 1 })], { route: 'confirmed' }],
    ['a guessed route only gives an error', [entry('GET /balance', 400, { code: 'bad' })], {}],
  ])('is settled when %s', (_name, entries, expected) => {
    const report = judge(...entries);
    expect(verdicts(report)).toEqual(expected);
    expect(report.mismatches).toEqual([]);
  });
});

test('what contradicts a fact is a mismatch, counted once for each exchange', () => {
  const wrong = entry('GET /orders/o_1', 200, { amount: '12', state: 'open' });
  const report = judge(
    entry('GET /balance', 200, {}),
    wrong,
    wrong,
    entry('POST /orders', 201, ORDER, { sent: { amount: -1 } }),
  );
  expect(report.mismatches).toEqual([
    { where: 'getOrder', what: 'reply.id is missing', count: 2, entry: 2 },
    { where: 'getOrder', what: 'reply.amount is string, and breaks `type`', count: 2, entry: 2 },
    {
      where: 'createOrder',
      what: 'it succeeded though request.amount is integer, and breaks `minimum`',
      count: 1,
      entry: 4,
    },
  ]);
});

test('names the routes, parameters and fields that the spec lacks', () => {
  const report = judge(
    entry('GET /orders/o_1?expand=all', 200, { ...ORDER, riskScore: 0.5, fees: [{ amount: 1, id: 'f_1' }] }),
    entry('POST /orders/o_1/refunds', 201, { id: 'r_1' }, { sent: { amount: 5 } }),
    entry('GET /disputes/dp_81x', 200, { id: 'dp_81x', amount: 3 }),
    entry('GET /balance', 200, { total: 1, state: null }),
  );
  expect(texts(report.lacking)).toEqual([
    'getOrder: query parameter expand',
    'getOrder: reply.riskScore: number',
    'getOrder: reply.fees: [{amount: integer, id: string}]',
    'POST /orders/{id}/refunds: the route, which took {amount: integer} and answered 201 with {id: string}',
    'GET /disputes/{id}: the route, which answered 200 with {amount: integer, id: string}',
    'getBalance: reply.total: integer',
    'getBalance: reply.state: null',
  ]);
});

test('no value reaches the report, wherever it stands', () => {
  const word = fc.stringMatching(/^zq[a-z]{4,8}$/);
  const secret = fc.oneof(
    word,
    word.map((text) => `${text}@example.test`),
    word.map((text) => `cus_${text}81`),
  );
  fc.assert(
    fc.property(secret, fc.integer({ min: 7_000_000, max: 7_999_999 }), (text, number) => {
      const map = { [text]: text, [number]: number };
      const report = judge(
        entry(`GET /orders/${text}?${text}&limit=${text}`, 200, {
          id: number,
          state: text,
          amount: text,
          rates: map,
          metadata: map,
        }),
        entry('GET /orders/o_1', 200, {
          ...ORDER,
          [text]: 1,
          owners: { [`${text}x`]: { amount: 1 } },
          custom: { id: 1, [`${text}y`]: 2 },
        }),
        entry(`GET /people/${text}z/${number}`, 200, map),
        entry(`GET /orders/${text}w/notes/${text}v`, 200, [map]),
        entry('GET /orders', 200, { [`${text}u`]: [map] }),
        entry('GET /balance', 200, { [`${text}t`]: 1 }),
        entry('GET /balance', 200, text, { type: `text/${text}` }),
        entry('POST /orders', 201, ORDER, { sent: { amount: text, [number]: 1 } }),
        entry(`${text} /orders`, 200, {}),
        entry('GET /orders/o_1', 404, { code: text }),
      );
      expect(report.entries.judged).toBe(10);
      expect(JSON.stringify(report)).not.toMatch(/zq|7\d{6}/i);
    }),
    { seed: 19, numRuns: 30 },
  );
});

describe('the host', () => {
  const at = (base) => entry('GET /orders/o_1', 200, ORDER, { base });

  test("is the spec's, though another has the same routes", () => {
    const other = at('https://other.example/v1');
    expect(judge(other, other, at('https://api.shop.example/v1')).entries).toMatchObject({ judged: 1, elsewhere: 2 });
  });

  test('is the one with most calls when the spec has none of them, or the one that is given', () => {
    const entries = [at('http://127.0.0.1:1/v1'), at('http://127.0.0.1:1/v1'), at('http://127.0.0.1:2/proxy')];
    expect(judge(...entries).entries.judged).toBe(2);
    expect(judgeTraffic(api, readHar(harFile(entries)), 'http://127.0.0.1:2/proxy/').entries.judged).toBe(1);
  });
});

test('a body that was not recorded, or is nested without end, is shown as skipped', () => {
  const deep = entry('GET /orders/o_1', 200, {});
  deep.response.content.text = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
  const report = judge(entry('GET /orders/o_1', 200, undefined), deep, entry('GET /orders', 0, undefined));
  expect(texts(report.skipped)).toEqual([
    "getOrder: the reply's body is absent",
    "getOrder: the reply's body is too deep",
  ]);
  expect(report).toMatchObject({ mismatches: [], entries: { setAside: 1 } });
});

describe('the command', () => {
  test('fails on a mismatch and not on a refuted guess, and writes its report', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    const report = join(scratchFolder(), 'new', 'shapes.json');
    expect(await conformHar([SPEC], { har: harFile([entry('GET /orders', 200, [])]), report: [report] })).toBe(0);
    expect(log.mock.calls[0][0]).toContain('Guesses refuted: 2');
    expect(JSON.parse(readFileSync(report, 'utf8'))).toMatchObject({ version: 1, api: 'shop', entries: { judged: 1 } });
    expect(await conformHar([SPEC], { har: harFile([entry('GET /orders/o_1', 200, {})]) })).toBe(1);
  });

  const fileWith = (text, size) => {
    const path = join(scratchFolder(), 'traffic.json');
    writeFileSync(path, text);
    if (size) truncateSync(path, size);
    return path;
  };
  const good = () => harFile([entry('GET /orders', 200, [])]);
  const same = fileWith('{}');
  test.each([
    ['a missing file', () => ({ har: 'nowhere.har' }), /Cannot read nowhere.har: there is no such file/],
    ['a file past the limit', () => ({ har: fileWith('', MAX_HAR_BYTES + 1) }), /limit of 128 MiB/],
    ['broken JSON, without quoting it', () => ({ har: fileWith('{"log": sk_fake}') }), /^(?!.*sk_fake).*is not JSON/],
    ['other JSON', () => ({ har: fileWith('[]') }), /no list at log.entries/],
    ['a broken entry', () => ({ har: harFile([null]) }), /entry 1 has no request/],
    ['a zip', () => ({ har: fileWith('PK\x03\x04') }), /Unpack it/],
    [
      'traffic to something else',
      () => ({ har: harFile([entry('GET /x', 200, {}, { base: 'https://a.example' })]) }),
      /no answered call to shop/,
    ],
    ['a report over its input', () => ({ har: same, report: [same] }), /this run reads it/],
    ['an option for a live run', () => ({ har: good(), allowWrites: true }), /takes no --allow-writes/],
  ])('refuses %s', async (_name, flags, message) => {
    await expect(conformHar([SPEC], flags())).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringMatching(message),
    });
  });
});
