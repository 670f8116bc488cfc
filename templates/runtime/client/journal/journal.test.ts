import { createHash } from 'node:crypto';
import * as baynoy from '@paycontracts/apis/baynoy/journal';
import {
  ApiError,
  createClient,
  InvalidRequestError,
  NetworkError,
  OutcomeUnknownError,
} from '@paycontracts/apis/bbpay';
import { createFetchClient } from '@paycontracts/apis/bbpay/fetch';
import { createJournal, createMemoryJournal, createRedisJournal } from '@paycontracts/apis/bbpay/journal';
import * as inopay from '@paycontracts/apis/inopay/journal';
import { describe, expect, test, vi } from 'vitest';
import { describeWithRedis } from '../../server/testing/redis.js';
import { gate, REFUND } from '../../server/testing/requests.js';
import { ANY_JSON, stubbedFixture } from '../testing/documents.js';
import { dropped, failureOf, json, onFakeClock, refused, sleep, typed } from '../testing/replies.js';
import { DEPOSIT, ORDER, stubClient } from '../testing/stub.js';
import { createMemoryStorage } from './storage.js';

const KEY = { idempotencyKey: 'job-1' };
const reply = (result) => json({ timestamp: new Date(), status: 200, result, hasMore: false });
const record = (id = 'pay-1') => ({ ...DEPOSIT, id, created: new Date().toISOString().slice(0, 23) });
const posts = (sent) => sent.filter(({ method }) => method === 'POST');

/** A process of its own: nothing but the journal is shared. */
function worker(journal, answers, options = {}) {
  const { client, sent } = stubClient('bbpay', answers, { journal, maxRetries: 0, ...options });
  return { client, sent, pay: (body = DEPOSIT, key = KEY) => client.createPayment({ body }, key) };
}

function behavesAsAJournal(create) {
  test('the same key gives the first result, with every digit, and sends nothing', async () => {
    const journal = create();
    const text = '{"status":200,"result":{"id":"pay-1","amount":9007199254740993.25}}';
    const first = await worker(journal, json(text)).pay();
    const second = worker(journal, json({}));
    const again = await second.pay({ ...Object.fromEntries(Object.entries(DEPOSIT).reverse()) }).withResponse();
    expect([again.data, again.replayed, second.sent]).toEqual([first, true, []]);
    expect(String(again.data.amount)).toBe('9007199254740993.25');
  });

  test('the same key with other input is refused', async () => {
    const { pay, sent } = worker(create(), reply(record()));
    await pay();
    expect(await failureOf(pay({ ...DEPOSIT, amount: 11.13 }))).toBeInstanceOf(InvalidRequestError);
    expect(sent).toHaveLength(1);
  });

  test('ten workers at once send once', async () => {
    const journal = create();
    const workers = Array.from({ length: 10 }, () => worker(journal, () => sleep(20).then(() => reply(record()))));
    const results = await Promise.all(workers.map(({ pay }) => pay()));
    expect(results.map(({ id }) => id)).toEqual(Array(10).fill('pay-1'));
    expect(workers.flatMap(({ sent }) => sent)).toHaveLength(1);
  });

  test('an unknown write is never sent again, is listed, and can be settled either way', async () => {
    const journal = create();
    const lost = worker(journal, (request) => (request.method === 'POST' ? dropped() : reply([])));
    for (const idempotencyKey of ['job-1', 'job-1', 'job-2']) {
      const error = await failureOf(lost.pay(DEPOSIT, { idempotencyKey }));
      expect(error).toMatchObject({ name: 'OutcomeUnknownError', idempotencyKey, reference: 'order-1' });
    }
    expect(posts(lost.sent)).toHaveLength(2);
    expect((await journal.listUnsettled()).sort((a, b) => a.key.localeCompare(b.key))).toMatchObject([
      { key: 'job-1', operation: 'createPayment', reference: 'order-1', isRunning: false },
      { key: 'job-2' },
    ]);

    await journal.settle('job-1', { happened: true, data: { id: 'pay-seen' } });
    await journal.settle('job-2', { happened: false });
    const { pay, sent } = worker(journal, reply(record('pay-new')));
    expect([(await pay()).id, (await pay(DEPOSIT, { idempotencyKey: 'job-2' })).id]).toEqual(['pay-seen', 'pay-new']);
    expect([sent.length, await journal.listUnsettled()]).toEqual([1, []]);
    await expect(journal.settle('job-1', { happened: false })).rejects.toThrow('no unsettled write');
  });
}

describe('in memory', () => behavesAsAJournal(createMemoryJournal));

describeWithRedis('in Redis', (redis) => {
  const sendCommand = (command) => redis.client.sendCommand(command);
  behavesAsAJournal(() => createRedisJournal({ sendCommand, prefix: `${redis.prefix}${crypto.randomUUID()}:` }));

  test('a settled entry expires, and an unsettled one never does', async () => {
    const prefix = `${redis.prefix}ttl:`;
    const journal = createRedisJournal({ sendCommand, prefix, keepSettledMs: 60_000 });
    await failureOf(worker(journal, dropped, { lookup: false }).pay({ ...DEPOSIT, referenceId: undefined }));
    const lives = async () => Promise.all((await redis.client.keys(`${prefix}*`)).map((key) => redis.client.pTTL(key)));
    expect(await lives()).toEqual([-1]);
    await journal.settle('job-1', { happened: false });
    expect((await lives()).map((ms) => ms > 0 && ms <= 60_000)).toEqual([true]);
  });
});

/** A storage whose rows can be seen, and which can go down. */
function watched() {
  const [inner, state] = [createMemoryStorage(), { rows: new Map(), down: [] }];
  const guard = (name) => async (id, expected, row) => {
    if (state.down.includes(name)) throw new Error('The database is away');
    if (row) state.rows.set(id, row.text);
    return inner[name](id, expected, row);
  };
  const storage = { read: guard('read'), replace: guard('replace'), listUnsettled: guard('listUnsettled') };
  return Object.assign(state, { storage, journal: createJournal(storage) });
}

test('nothing is sent while the journal is down', async () => {
  const state = watched();
  const { pay, sent } = worker(state.journal, reply(record()), { hooks: { onWarning() {} } });
  state.down = ['replace'];
  expect(await failureOf(pay())).toBeInstanceOf(NetworkError);
  state.down = ['read'];
  expect(await failureOf(pay())).toBeInstanceOf(OutcomeUnknownError);
  expect(sent).toEqual([]);
});

test('after a kill the write is looked up, once the list has it', async () => {
  await onFakeClock(async () => {
    const { storage, journal } = watched();
    const [arrived, made] = [gate(), []];
    const never = () => new Promise(() => {});
    const mortal = { ...storage, replace: (...args) => (made.length > 0 ? never() : storage.replace(...args)) };
    const dies = () => made.push(record()) && (arrived.open() ?? never());
    worker(createJournal(mortal), dies, { timeoutMs: 1e9 }).pay();
    await arrived.opened;

    const { pay, sent } = worker(journal, [() => reply([]), () => reply(made)]);
    expect(await failureOf(pay())).toBeInstanceOf(OutcomeUnknownError);
    await sleep(3_600_000);
    expect(await pay().withResponse()).toMatchObject({ data: { id: 'pay-1' }, recovered: true });
    expect([posts(sent), await journal.listUnsettled()]).toEqual([[], []]);
  });
});

test("a look-up never takes the record of another process's write with the same reference", async () => {
  await onFakeClock(async () => {
    const journal = createMemoryJournal();
    await failureOf(worker(journal, dropped).pay());
    const others = await worker(journal, () => reply(record())).pay(DEPOSIT, { idempotencyKey: 'job-2' });
    const error = await failureOf(worker(journal, () => reply([others])).pay());
    expect(error.reason).toContain("another write's");
  });
});

test("a keyed write is resent under the provider's key, but only while that lives", async () => {
  await onFakeClock(async () => {
    const { client, sent } = stubClient('baynoy', dropped, { journal: baynoy.createMemoryJournal(), maxRetries: 0 });
    for (const hours of [0, 20, 4]) {
      await sleep(hours * 3_600_000);
      expect(await failureOf(client.createRefund({ body: REFUND }, KEY))).toBeInstanceOf(OutcomeUnknownError);
    }
    expect(sent.map(({ headers }) => headers['idempotency-key'])).toEqual(['job-1', 'job-1']);
  });
});

test("the provider's refusal is the first outcome, and a failure on the way is none", async () => {
  const refusal = json({ status: 400, error: 'Bad Request', message: 'No such currency' }, 400);
  const answers = [refused, json({}, 429), typed('text/html', '<p>No</p>', 404), refusal, reply(record())];
  const { pay, sent } = worker(createMemoryJournal(), answers);
  const errors = [];
  for (const _ of answers) errors.push(await failureOf(pay()));
  expect(errors[4]).toBeInstanceOf(ApiError);
  expect([errors[4].toJSON(), sent.length]).toEqual([errors[3].toJSON(), 4]);
});

test.for([400, 408, 503])("a token endpoint's %i is not the write's outcome", async (status) => {
  const options = { journal: inopay.createMemoryJournal(), maxRetries: 0 };
  const auth = { oauth: { clientId: 'fake-id', clientSecret: 'fake-client-secret' } };
  const answers = [json({ code: 'no_token' }, status), json({ access_token: 'fake-token' }), json({ id: 'ord_1' })];
  const { client } = stubClient('inopay', answers, { ...options, auth });
  expect(await failureOf(client.createOrder({ body: ORDER }, KEY))).toMatchObject({ name: 'ApiError', status });
  expect(await client.createOrder({ body: ORDER }, KEY)).toEqual({ id: 'ord_1' });
});

test.for([
  ['a success', () => reply(record()), 'pay-1'],
  ['a lost reply', dropped, 'OutcomeUnknownError'],
])('input that cannot be read after %s does not free the key', async ([, answer, told]) => {
  // As with a draft of Immer's, which is revoked when its recipe returns.
  const { proxy, revoke } = Proxy.revocable({ ...DEPOSIT }, {});
  const journal = createMemoryJournal();
  const first = worker(journal, () => revoke() ?? answer(), { lookup: false });
  const result = await first.pay(proxy).catch((error) => error);
  const second = worker(journal, reply(record('pay-2')), { lookup: false });
  await second.pay().catch(() => {});
  expect([result.id ?? result.name, posts(first.sent).length, second.sent]).toEqual([told, 1, []]);
});

test.for([
  ['a method', (client, input, options) => client.createPayment(input, options)],
  ['the fetch client', (client, input, options) => client.POST('/api/v1/payments', { ...input, ...options })],
])('a loop that reuses its objects journals each write as it was sent, through %s', async ([style, pay]) => {
  const journal = createMemoryJournal();
  const sent = [];
  async function fetch(url, init) {
    const { referenceId } = await new Request(url, init).json();
    sent.push(referenceId);
    return referenceId === 'order-1' ? dropped() : reply(record(referenceId));
  }
  const settings = {
    journal,
    fetch,
    lookup: false,
    baseUrl: 'http://127.0.0.1:1',
    auth: { BearerAuth: 'fake-bbpay-key' },
  };
  const client = (style === 'a method' ? createClient : createFetchClient)(settings);
  const [input, options] = [{ body: { ...DEPOSIT } }, {}];
  const calls = [1, 2, 3].map((number) => {
    input.body.referenceId = `order-${number}`;
    options.idempotencyKey = `job-${number}`;
    return pay(client, input, options);
  });
  await Promise.allSettled(calls);
  expect(sent.sort()).toEqual(['order-1', 'order-2', 'order-3']);
  expect(await journal.listUnsettled()).toMatchObject([{ key: 'job-1', reference: 'order-1' }]);
  const again = worker(journal, []).pay({ ...DEPOSIT, referenceId: 'order-2' }, { idempotencyKey: 'job-2' });
  expect((await again).id).toBe('order-2');
});

test('whatever is thrown once the request has left, the key is not freed', async () => {
  const journal = createMemoryJournal();
  const breaksOff = (call) => (deliver) =>
    journal.open(call)((...args) => deliver(...args).then(() => Promise.reject(new RangeError('A stray fault'))));
  const error = await failureOf(worker({ open: breaksOff }, reply(record())).pay());
  expect([error.name, error.cause.message]).toEqual(['OutcomeUnknownError', 'A stray fault']);
  expect(await journal.listUnsettled()).toMatchObject([{ key: 'job-1', isRunning: false }]);
});

test('other credentials get nothing under a key, unless the journal names their account', async () => {
  const rotated = { auth: { BearerAuth: 'fake-other-key' } };
  for (const [account, outcome] of [
    [undefined, 'OutcomeUnknownError'],
    ['shop', 'pay-1'],
  ]) {
    const journal = createMemoryJournal({ account });
    await worker(journal, reply(record())).pay();
    const second = worker(journal, reply(record('pay-2')), rotated);
    const result = await second.pay().catch((error) => error);
    expect([result.id ?? result.name, second.sent]).toEqual([outcome, []]);
  }
});

test('it holds no card data and no credential, and keeps amounts whole', async () => {
  const { journal, rows } = watched();
  const card = { cardNumber: '4111111111111111', cardSecurityCode: '737' };
  const echo = { ...record(), amount: 737, card, description: 'Card 4111 1111 1111 1111, key fake-bbpay-key' };
  const { pay } = worker(journal, reply(echo));
  await pay({ ...DEPOSIT, card });
  expect([...rows.values()].join()).not.toMatch(/4111 ?1111|"737"|fake-bbpay-key/);
  expect(await pay({ ...DEPOSIT, card })).toMatchObject({ amount: 737, description: 'Card ***, key ***' });
  const other = { ...card, cardNumber: '4000000000000002' };
  expect(await failureOf(pay({ ...DEPOSIT, card: other }))).toBeInstanceOf(InvalidRequestError);
});

test('the fetch client and undeclared calls go through it too', async () => {
  const journal = createMemoryJournal();
  const twin = stubClient('bbpay', reply(record()), { journal }, createFetchClient);
  for (const _ of [1, 2]) {
    expect((await twin.client.POST('/api/v1/payments', { body: DEPOSIT, ...KEY })).data.result.id).toBe('pay-1');
  }
  const { client, sent } = worker(journal, dropped, { maxRetries: 2 });
  for (const _ of [1, 2]) await failureOf(client.request('POST', '/new', { body: {} }, { idempotencyKey: 'job-9' }));
  expect([twin.sent.length, sent.length]).toEqual([1, 1]);
});

test('a streamed upload is refused, since another under the same key would pass for it', async () => {
  const requestBody = { content: { 'application/octet-stream': {} } };
  const connect = await stubbedFixture({
    paths: { '/files': { post: { operationId: 'upload', requestBody, responses: ANY_JSON } } },
  });
  const { client, sent } = connect(json({}), { journal: (await connect.load('journal')).createMemoryJournal() });
  const error = await failureOf(client.upload({ body: new Blob(['a']).stream() }, KEY));
  expect([error.name, sent]).toEqual(['InvalidRequestError', []]);
  await client.upload({ body: new Uint8Array([1]) }, KEY);
  expect((await failureOf(client.upload({ body: new Uint8Array([2]) }, KEY))).message).toContain('with other input');
});

describe('format 1', () => {
  const sha = (...texts) => createHash('sha256').update(JSON.stringify(texts)).digest('hex');
  const head = ['job-1', 'POST', '/api/v1/payments/{id}/capture'];
  const stored = (version) => `{"version":${version},"api":"bbpay","key":"job-1","operation":"capturePayment",
    "request":"${sha(...head, '/"body"/"amount"=5', '/"path"/"id"=p1')}.${sha(...head, '=5', '=p1').slice(0, 4)}",
    "sender":"${sha('job-1', 'fake-bbpay-key').slice(0, 8)}","holder":"h","startedAt":1,"updatedAt":2,
    "outcome":{"state":"succeeded","success":{"status":200,"headers":{},"body":{},"data":{"id":"p1"}}}}`;
  const capture = (text) => {
    const read = (id) => (id === sha('key', 'bbpay', null, 'job-1') ? text : undefined);
    const journal = createJournal({ read, replace: vi.fn(), listUnsettled: vi.fn() });
    return worker(journal, dropped).client.capturePayment({ path: { id: 'p1' }, body: { amount: 5 } }, KEY);
  };

  test('is read', async () => {
    expect(await capture(stored(1))).toEqual({ id: 'p1' });
  });

  test('a later one is not trusted', async () => {
    expect((await failureOf(capture(stored(2)))).message).toContain('a format that this version cannot read');
  });
});
