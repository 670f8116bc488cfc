import { once } from 'node:events';
import * as baynoy from '@paycontracts/apis/baynoy/webhooks';
import * as paylony from '@paycontracts/apis/paylony/webhooks';
import express from 'express';
import Fastify from 'fastify';
import { createSandbox, sandboxNames } from 'paycontracts/sandbox';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { typeErrors } from '../../../testing/compile.js';
import { describeWithRedis } from '../server/testing/redis.js';

const secret = 'whsec_test_fake';
const TYPE = 'payment.succeeded';

const delivery = (id = 'evt_1', padding = '') =>
  baynoy.signWebhook({ id, type: TYPE, data: { object: { padding } } }, { secret });
const post = (url, signed) => new Request(url, { method: 'POST', ...signed });
const deliver = async (handler, id) => (await handler.fetch(post('http://127.0.0.1/', await delivery(id)))).status;

function receiver(options = {}) {
  const [run, onError] = [vi.fn(), vi.fn()];
  return { run, onError, handler: baynoy.createWebhookHandler({ secret, on: { [TYPE]: run }, onError, ...options }) };
}

async function serveExpress(setUp) {
  const app = express();
  setUp(app);
  app.post('/echo', (request, response) => response.json(request.body));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const HOSTS = {
  'Express, above express.json()': (handler) =>
    serveExpress((app) => app.post('/webhooks', handler.express).use(express.json())),
  'Express, below express.json() with keepRawBody': (handler) =>
    serveExpress((app) =>
      app.use(express.json({ limit: '1mb', verify: baynoy.keepRawBody })).post('/webhooks', handler.express),
    ),
  Fastify(handler) {
    const app = Fastify({ forceCloseConnections: true });
    app.register(handler.fastify, { prefix: '/webhooks' }).post('/echo', ({ body }) => body);
    onTestFinished(() => app.close());
    return app.listen({ host: '127.0.0.1', port: 0 });
  },
};

describe.each(Object.entries(HOSTS))('%s', (_, serve) => {
  test('takes a 150 KB event, refuses a forged or huge one, and leaves other routes their JSON', async () => {
    const { handler, run } = receiver();
    const url = await serve(handler);
    const status = async (signed) => (await fetch(post(`${url}/webhooks`, signed))).status;
    const large = await delivery('evt_1', 'é'.repeat(75_000));
    expect(await status(large)).toBe(200);
    expect(await status({ ...large, body: large.body.replace('evt_1', 'evt_2') })).toBe(401);
    expect(await status(await delivery('evt_3', 'x'.repeat(2 ** 21)))).toBe(413);
    expect(run.mock.calls.map(([{ payload }]) => payload.data.object.padding.length)).toEqual([75_000]);
    expect((await (await fetch(post(`${url}/echo`, await delivery()))).json()).id).toBe('evt_1');
  });

  test.each(sandboxNames)('%s retries when the function throws, and then stops', async (name) => {
    const { control } = await createSandbox(name);
    const { createWebhookHandler } = await import(`../../../generated/${name}/webhooks.ts`);
    const onOther = vi.fn().mockRejectedValueOnce(new Error('The database is down'));
    const handler = createWebhookHandler({ secret, now: control.now, on: {}, onOther, onError: () => {} });
    await control.subscribe({ url: `${await serve(handler)}/webhooks`, secret });
    await control.emitSamples();
    await control.advance(3600);
    const outcomes = control.deliveries().map(({ attempts }) => attempts.map(({ status }) => status));
    expect(outcomes.filter((statuses) => String(statuses) !== '200')).toEqual([[500, 200]]);
  });
});

test('below a plain express.json(), the error says how to mend it', async () => {
  const { handler, run, onError } = receiver();
  const url = await serveExpress((app) => app.use(express.json()).post('/webhooks', handler.express));
  expect((await fetch(post(`${url}/webhooks`, await delivery()))).status).toBe(500);
  expect(onError.mock.calls[0][0].message).toContain('Register the webhook route above app.use(express.json())');
  expect(run).not.toHaveBeenCalled();
});

test("sendReply sends Paylony's acknowledgement from Express", async () => {
  const url = await serveExpress((app) =>
    app.post('/webhooks', express.raw({ type: '*/*', limit: '1mb' }), async (request, response) => {
      await paylony.sendReply(response, (await paylony.verifyWebhook(request, { secret })).reply());
    }),
  );
  const reply = await fetch(post(`${url}/webhooks`, await paylony.signWebhook({ event: 'collection' }, { secret })));
  expect([reply.status, await reply.text()]).toEqual([200, 'success']);
});

test('what a function throws stays out of the reply, and a broken onError changes nothing', async () => {
  const { handler, run, onError } = receiver();
  run.mockRejectedValue(new baynoy.WebhookVerificationError('stale', 'private'));
  onError.mockRejectedValue(new Error('The logger is down'));
  const reply = await handler.fetch(post('http://127.0.0.1/', await delivery()));
  expect([reply.status, await reply.text()]).toEqual([500, 'not_handled']);
});

test.each([
  [{ secret: undefined }, 'secret is empty or missing'],
  [{ stor: {} }, 'stor must be store'],
  [{ on: undefined }, 'on must have a function'],
  [{ on: { 'payment.suceeded': () => {} } }, 'payment.suceeded, which the API does not have'],
  [{ on: { [TYPE]: undefined } }, 'must be a function'],
  [{ keepSeconds: Number.NaN }, 'keepSeconds must be a number'],
])('%o is refused at the start', (options, message) => {
  expect(() => receiver(options)).toThrow(message);
});

function runsEachEventOnce(makeStore) {
  test('three instances run a burst of one event once, past its lease', async () => {
    let finish = () => {};
    const run = vi.fn(() => new Promise((resolve) => (finish = resolve)));
    const handlers = [1, 2, 3].map(() => receiver({ store: makeStore(), leaseMs: 900, on: { [TYPE]: run } }).handler);
    const burst = () => Promise.all([...handlers, ...handlers].map((handler) => deliver(handler, 'evt_burst')));
    const first = deliver(handlers[0], 'evt_burst');
    await vi.waitFor(() => expect(run).toHaveBeenCalled());
    await new Promise((resolve) => setTimeout(resolve, 1200));
    expect(new Set(await burst())).toEqual(new Set([503]));
    finish();
    expect(new Set([await first, ...(await burst())])).toEqual(new Set([200]));
    expect(run).toHaveBeenCalledTimes(1);
  });

  test('an event whose function threw runs again elsewhere, and another name sees it too', async () => {
    const [failing, other, named] = [{}, {}, { name: 'ledger' }].map((each) =>
      receiver({ store: makeStore(), ...each }),
    );
    failing.run.mockRejectedValue(new Error('Down'));
    const statuses = [];
    for (const { handler } of [failing, other, failing, named]) statuses.push(await deliver(handler, 'evt_again'));
    expect(statuses).toEqual([500, 200, 200, 200]);
    expect([failing, other, named].map(({ run }) => run.mock.calls.length)).toEqual([1, 1, 1]);
  });
}

describe('a memory store', () => {
  const store = baynoy.createMemoryStore();
  runsEachEventOnce(() => store);

  test('a store that is away runs nothing; one that goes away afterwards is told later', async () => {
    const away = new Error('Away');
    const flaky = {
      ...store,
      claim: vi.fn(store.claim).mockRejectedValueOnce(away),
      complete: vi.fn(store.complete).mockRejectedValueOnce(away),
    };
    const { handler, run } = receiver({ store: flaky, leaseMs: 30 });
    expect([await deliver(handler, 'evt_away'), await deliver(handler, 'evt_away')]).toEqual([500, 200]);
    await vi.waitFor(() => expect(flaky.complete).toHaveBeenCalledTimes(2));
    expect([await deliver(handler, 'evt_away'), run.mock.calls.length]).toEqual([200, 1]);
  });
});

describeWithRedis('a Redis store', (redis) => {
  const sendCommand = (command) => redis.client.sendCommand(command);
  runsEachEventOnce(() => baynoy.createRedisStore({ sendCommand, prefix: redis.prefix }));
});

test('each function gets its own event, and the hosts take the handler as it is', () => {
  const source = `import { createServer } from 'node:http';
    import { createWebhookHandler, keepRawBody } from '@paycontracts/apis/baynoy/webhooks';
    import express from 'express';
    import Fastify from 'fastify';
    const handler = createWebhookHandler({ secret: '', on: { 'payment.succeeded': ({ payload }) => payload.data.object.currency.trim() } });
    express().use(express.json({ verify: keepRawBody })).post('/', handler.express);
    Fastify().register(handler.fastify, { prefix: '/webhooks' });
    createServer(handler.express);
    // @ts-expect-error
    createWebhookHandler({ secret: '', on: { 'payment.lost': () => {} } });
    // @ts-expect-error
    createWebhookHandler({ secret: '', on: { 'payment.succeeded': ({ payload }) => payload.nothing } });`;
  expect(typeErrors({ 'app.ts': source })).toEqual([]);
});
