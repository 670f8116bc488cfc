import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from '@paycontracts/apis/baynoy';
import { verifyWebhook } from '@paycontracts/apis/baynoy/webhooks';
import { createSandbox, sandboxNames } from 'paycontracts/sandbox';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../conformance/http/listen.js';

const NOW = Date.UTC(2026, 0, 1);
const body = { name: 'Test Customer' };

async function start(options = {}) {
  const sandbox = await createSandbox('baynoy', { empty: true, now: NOW, ...options });
  const baynoy = createClient({ ...sandbox.clientOptions, maxRetries: 0 });
  const customers = async () => {
    const found = [];
    for await (const customer of baynoy.listCustomers()) found.push(customer);
    return found;
  };
  return { sandbox, control: sandbox.control, baynoy, customers };
}

test('a seed gives the same ids, and each sandbox starts afresh', async () => {
  const make = async (seed) => (await start({ seed })).baynoy.createCustomer({ body });
  expect(await make(3)).toEqual(await make(3));
  expect((await make(3)).id).not.toBe((await make(4)).id);
  expect(await (await start({ seed: 3 })).customers()).toEqual([]);
});

test.each(sandboxNames)('%s has a trigger for the outside world, and plainly fake keys', async (api) => {
  const { control, credentials } = await createSandbox(api);
  expect(Object.keys(control.triggers())).not.toEqual([]);
  const keys = credentials.credentials.filter(({ scheme }) => scheme !== 'jwt');
  for (const { value } of keys) expect(value.clientSecret ?? value).toMatch(/fake|test_0{16}/i);
});

describe('an injected fault', () => {
  test.each([429, 500, 503])('of status %i refuses one call, which makes nothing', async (status) => {
    const { control, baynoy, customers } = await start();
    control.injectFault({ operation: 'createCustomer', status });
    await expect(baynoy.createCustomer({ body })).rejects.toThrow();
    expect(await customers()).toEqual([]);
    control.injectFault({ status });
    await expect(baynoy.getBalance()).rejects.toMatchObject({ status });
    await expect(baynoy.getBalance()).resolves.toBeDefined();
  });

  test.each([429, 500, 503])('of status %i leaves the idempotency key free', async (status) => {
    const { control, baynoy, customers } = await start();
    control.injectFault({ status });
    const create = () => baynoy.createCustomer({ body }, { idempotencyKey: 'test-key-0001' });
    await expect(create()).rejects.toThrow();
    await create();
    expect(await customers()).toMatchObject([body]);
  });

  test('can lose the reply to a write that was made', async () => {
    const { control, baynoy, customers } = await start();
    control.injectFault({ loseReply: true });
    await expect(baynoy.createCustomer({ body })).rejects.toMatchObject({ name: 'OutcomeUnknownError' });
    expect(await customers()).toMatchObject([body]);
  });

  test('can outlast the timeout', async () => {
    const { control, baynoy } = await start();
    control.injectFault({ delayMs: 2000 });
    await expect(baynoy.getBalance(undefined, { timeoutMs: 20 })).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test('must name a real operation', async () => {
    const { control } = await start();
    expect(() => control.injectFault({ operation: 'nothing', status: 500 })).toThrow('operation must be one of');
  });
});

describe('webhooks', () => {
  test.each(['https://hooks.example.test/', 'http://localhost.example.test/', 'http://127.0.0.1.example.test/'])(
    'may not go to %s unless that is allowed',
    async (url) => {
      const { control } = await start();
      expect(() => control.subscribe({ url })).toThrow('loopback only');
      expect((await start({ allowRemoteWebhooks: true })).control.subscribe({ url })).toHaveProperty('id');
    },
  );

  test('reach a loopback server signed, and are retried until it takes them', async () => {
    const { sandbox, control } = await start();
    const events = [];
    const server = await listen(async (request) => {
      events.push(await verifyWebhook(request, { secret: sandbox.credentials.webhookSecret, now: control.now }));
      return new Response(null, { status: control.now() === NOW ? 503 : 200 });
    });
    onTestFinished(server.close);
    control.subscribe({ url: server.url });
    await control.emitSamples();
    await control.advance(86_400);
    expect(control.deliveries()).toMatchObject([{ state: 'delivered', attempts: [{ status: 503 }, { status: 200 }] }]);
    expect(events[1].payload).toEqual(events[0].payload);
  });

  test('reach an endpoint in order, however long it takes over each', async () => {
    const { control } = await createSandbox('inopay');
    const types = [];
    let pause = 40;
    control.subscribe({
      async receiver(request) {
        pause /= 2;
        await sleep(pause);
        types.push((await request.json()).type);
        return new Response();
      },
    });
    await control.emitSamples();
    expect(types.length).toBeGreaterThan(4);
    expect(types).toEqual(
      control
        .deliveries()
        .map(({ type }) => type)
        .reverse(),
    );
  });

  test('follow no redirect', async () => {
    const { control } = await start();
    const beyond = vi.fn(async () => new Response());
    const second = await listen(beyond);
    const first = await listen(async () => Response.redirect(second.url, 307));
    onTestFinished(() => Promise.all([first.close(), second.close()]));
    control.subscribe({ url: first.url });
    await control.emitSamples();
    expect(control.deliveries()).toMatchObject([{ attempts: [{ status: 307 }] }]);
    expect(beyond).not.toHaveBeenCalled();
  });
});

describe('on a socket', () => {
  async function serve() {
    const { sandbox } = await start();
    const { url, credentials, close } = await sandbox.listen();
    onTestFinished(close);
    const post = async (path, init = {}) => {
      const response = await fetch(`${credentials.controlUrl}/${path}`, { method: 'POST', ...init });
      return [response.status, await response.json()];
    };
    return { post, baynoy: createClient({ ...sandbox.clientOptions, baseUrl: url, fetch }) };
  }

  test('it leaves the globals of the process alone', async () => {
    const globals = [Request, Response];
    await serve();
    expect([Request, Response]).toEqual(globals);
  });

  test('a lost reply is a dropped connection, and the retry makes no second record', async () => {
    const { post, baynoy } = await serve();
    expect(await post('injectFault', { body: '{"loseReply": true}' })).toEqual([200, {}]);
    const { id } = await baynoy.createCustomer({ body });
    const ids = [];
    for await (const customer of baynoy.listCustomers()) ids.push(customer.id);
    expect(ids).toEqual([id]);
  });

  test('the control interface takes a plain, an empty and a chunked body', async () => {
    const { post } = await serve();
    expect(await post('advance', { body: '{"seconds": 60}' })).toEqual([200, { now: NOW + 60_000 }]);
    expect(await post('settle')).toEqual([200, {}]);
    const chunked = { body: new Blob(['{"seconds": 1}']).stream(), duplex: 'half' };
    expect(await post('advance', chunked)).toEqual([200, { now: NOW + 61_000 }]);
  });

  test.each([
    ['advance', { body: '{"seconds": -1}' }, 400, 'seconds must be a number from 0'],
    ['advance', { body: '{' }, 400, 'must be a JSON object'],
    ['advance', { body: ' '.repeat(70_000) }, 413, 'over 65536 bytes'],
    ['trigger/constructor', {}, 400, 'No trigger is named "constructor"'],
    ['advance', { headers: { Origin: 'https://page.example.test' } }, 403, 'loopback origins only'],
  ])('the control interface refuses bad call %# to %s', async (path, init, status, words) => {
    expect(await (await serve()).post(path, init)).toEqual([status, { error: expect.stringContaining(words) }]);
  });
});
