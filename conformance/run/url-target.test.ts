import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { describe, expect, test } from 'vitest';
import { listen } from '../http/listen.js';
import { runConform, saved, serveSandbox } from '../testing/served.js';

const APIS = ['baynoy', 'bbpay', 'cake-merchant', 'inopay', 'paylony'];
const DESTRUCTIVE = /\/api\/account\/(delete|keys\/regenerate|payout|password|email)/;

describe('without --allow-writes', () => {
  test.each([
    ['baynoy', []],
    ['bbpay', []],
    ['inopay', ['POST /v1/auth/token']],
    ['paylony', []],
  ])('%s is only read', async (api, harmlessPosts) => {
    const { url, credentials, requests } = await serveSandbox(api);
    const { code, output } = await runConform([api], { url, credentials: saved(credentials), budget: 0 });
    expect(code, output).toBe(0);
    expect(output).toContain('it writes, and --allow-writes was not given');
    expect([...new Set(requests.filter((line) => !line.startsWith('GET')))]).toEqual(harmlessPosts);
  });
});

describe('with --allow-writes', () => {
  test.each(['cake-merchant', 'inopay'])('%s passes, meets no rate limit and loses no account or key', async (api) => {
    const statuses = new Set();
    const { url, credentials, controlUrl, requests } = await serveSandbox(api, (next) => async (request) => {
      const response = await next(request);
      if (!requests.some((line) => line.endsWith('/injectFault'))) statuses.add(response.status);
      return response;
    });
    const flags = { url, credentials: saved({ ...credentials, controlUrl }), allowWrites: true, budget: 0 };
    const { code, output } = await runConform([api], flags);
    expect(code, output).toBe(0);
    expect(requests.filter((line) => line.startsWith('POST')).length).toBeGreaterThan(20);
    expect(requests.filter((line) => DESTRUCTIVE.test(line))).toEqual([]);
    expect(statuses).not.toContain(429);
  });

  test.each([
    ['baynoy', 'secretKey', 'sk_live_fake', 'is a live key'],
    ['baynoy', 'secretKey', 'fake-key', 'may be live'],
    ['bbpay', 'BearerAuth', 'live_fake', 'is a live key'],
    ['inopay', 'oauth', { clientId: 'fake', clientSecret: 'sk_live_fake' }, 'is a live key'],
  ])('%s refuses the %s credential %j before it sends anything', async (api, scheme, value, reason) => {
    const { url, requests } = await serveSandbox(api);
    const credentials = saved({ version: 1, api, credentials: [{ scheme, value }] });
    await expect(runConform([api], { url, credentials, allowWrites: true })).rejects.toThrow(reason);
    expect(requests).toEqual([]);
  });
});

describe('a target that does not answer gives one message', () => {
  const credentials = saved({ version: 1, api: 'bbpay', credentials: [{ scheme: 'BearerAuth', value: 'fake-key' }] });

  test('when it hangs', async () => {
    const server = await listen(() => new Promise(() => {}));
    const run = runConform(['bbpay'], { url: server.url, credentials, timeout: 0.2 });
    await expect(run).rejects.toThrow(`${server.url} does not answer: no reply within 0.2 s`);
    await server.close();
  });

  test('when it drops every connection', async () => {
    const server = createServer((socket) => socket.resetAndDestroy()).listen(0, '127.0.0.1');
    await new Promise((resolve) => server.once('listening', resolve));
    const run = runConform(['bbpay'], { url: `http://127.0.0.1:${server.address().port}`, credentials });
    await expect(run).rejects.toThrow('does not answer: the connection failed');
    server.close();
  });
});

test('a redirect is a finding, and the credential does not follow it', async () => {
  const elsewhere = await serveSandbox('bbpay');
  const { url, credentials } = await serveSandbox('bbpay', () => async () => Response.redirect(elsewhere.url, 307));
  const { code } = await runConform(['bbpay'], { url, credentials: saved(credentials), budget: 0 });
  expect(code).toBe(1);
  expect(elsewhere.requests).toEqual([]);
});

test.each(APIS)('a %s server that echoes each request puts no secret in any report', async (api) => {
  const { url, credentials, controlUrl } = await serveSandbox(api, (next) => async (request) => {
    const echo = { headers: Object.fromEntries(request.headers), sent: await request.clone().text() };
    const response = await next(request);
    const isLeftAlone = /_sandbox|auth\/token/.test(request.url) || response.ok;
    return isLeftAlone ? response : Response.json(echo, { status: 418 });
  });
  const report = ['json', 'xml', 'html'].map((type) => saved('', `report.${type}`));
  const operation = {
    baynoy: ['createCustomer'],
    bbpay: ['createPayment'],
    'cake-merchant': ['createCharge', 'listWebhooks'],
    inopay: ['createOrder'],
    paylony: ['createTransfer'],
  }[api];
  const flags = {
    url,
    credentials: saved({ ...credentials, controlUrl }),
    allowWrites: true,
    report,
    operation,
    budget: 20,
    strict: true,
  };
  const { code, output } = await runConform([api], flags);
  expect(code).toBe(1);
  const secrets = [...credentials.credentials.map(({ value }) => value.clientSecret ?? value), credentials.signingKey];
  for (const text of [output, ...report.map((path) => readFileSync(path, 'utf8'))]) {
    expect(text).toContain('Bearer ***');
    expect(secrets.filter((secret) => secret && text.includes(secret))).toEqual([]);
  }
});

test.each([
  ['whole', '4000000000000408'],
  ['in groups', '4000 0000 0000 0408'],
  ['with dashes', '4000-0000-0000-0408'],
])('a server that names a stored card %s in its errors puts no part of it in any report', async (_, card) => {
  const { url, credentials } = await serveSandbox('inopay', (next) => async (request) => {
    const response = await next(request);
    if (response.ok || request.url.includes('auth/token')) return response;
    // The code is so long that a summary of it ends inside the number.
    const error = { code: `The request was refused, and so was the stored card ${card}.`, message: `Card ${card}.` };
    return Response.json(error, { status: 418 });
  });
  const report = ['json', 'xml', 'html'].map((type) => saved('', `report.${type}`));
  const { output } = await runConform(['inopay'], { url, credentials: saved(credentials), report, budget: 0 });
  expect(output).toContain('the stored card…');
  for (const text of [output, ...report.map((path) => readFileSync(path, 'utf8'))]) {
    expect(text).toContain('Card ***.');
    expect(text.match(/card \d.{0,20}/gi)).toBeNull();
  }
});
