import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createClient as createBbpay, createRecorder } from '../../generated/bbpay/index.js';
import { createSandbox } from '../../sandbox/index.js';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { chromiumPath, launchChromium } from '../../testing/chromium.js';
import { generateFixture, projectRoot, scratchFolder } from '../../testing/fixture.js';
import { judgeTraffic } from './judge-traffic.js';
import { readHar } from './read-har.js';
import { ORDER, SPEC } from './testing/traffic.js';

const CARD = '4000000000000002';

function saved(content) {
  const path = join(scratchFolder(), 'traffic.har');
  writeFileSync(path, content);
  return path;
}

async function serve(bodyFor) {
  const server = createServer(({ method, url }, response) => {
    const body = bodyFor(url);
    const headers = { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' };
    const type = body === undefined ? 'text/html' : 'application/json';
    response.writeHead(method === 'POST' ? 201 : 200, { ...headers, 'content-type': type, connection: 'close' });
    response.end(body === undefined ? '<title>Shop</title>' : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

test('judges a HAR that Chromium wrote, however it is then saved', { timeout: 120_000 }, async ({ skip }) => {
  skip(!chromiumPath, 'Chromium is not installed');
  const api = await serve((url) => (url.includes('?') ? [ORDER] : { ...ORDER, id: 'zq_é1', riskScore: 3 }));
  const shop = await serve((url) => (url.startsWith('/v1') ? { stranger: true } : undefined));
  const path = join(scratchFolder(), 'chromium.har');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ recordHar: { path } });
  const page = await context.newPage();
  await page.goto(shop);
  await page.evaluate(async (base) => {
    const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"amount":12}' };
    for (const [url, init] of [
      [`${base}/orders`, post],
      [`${base}/orders/zq_1`],
      [`${base}/orders?limit=500`],
      ['/v1/orders/1'],
    ])
      await (await fetch(url, init)).text();
  }, `${api}/v1`);
  await context.close();

  const model = (await loadApi(SPEC)).api;
  const report = judgeTraffic(model, readHar(path));
  expect(report).toMatchObject({ entries: { judged: 3 }, mismatches: [], skipped: [] });
  expect(report.lacking.map(({ what }) => what)).toEqual(['reply.riskScore: integer', 'reply.riskScore: integer']);
  const refuted = report.guesses.filter(({ verdict }) => verdict === 'refuted').map(({ source }) => source);
  expect(refuted).toEqual(['list', 'cap', 'page']);

  const har = JSON.parse(readFileSync(path, 'utf8'));
  for (const { content } of har.log.entries.map(({ response }) => response).filter(({ content }) => content.text))
    Object.assign(content, { encoding: 'base64', text: Buffer.from(content.text).toString('base64') });
  const text = `\uFEFF${JSON.stringify(har, null, 2).replaceAll('\n', '\r\n')}`;
  expect(judgeTraffic(model, readHar(saved(Buffer.from(text, 'utf16le'))))).toEqual(report);

  const command = [join(projectRoot, 'bin/paycontracts.js'), 'conform', SPEC, '--har', saved(text)];
  const { status, stdout } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  expect(stdout).toContain('Guesses refuted: 3');
  expect(stdout).not.toMatch(/zq|127\.0\.0\.1|stranger/);
  expect(status).toBe(0);
});

test("a client's recording of a sandbox holds no key or card, and agrees with the spec", async () => {
  const sandbox = await createSandbox('bbpay', { seed: 1 });
  const recorder = createRecorder();
  const bbpay = createBbpay({ ...sandbox.clientOptions, hooks: recorder.hooks });
  const card = {
    cardNumber: CARD,
    cardholderName: 'Test Buyer',
    cardSecurityCode: '010',
    expiryMonth: '01',
    expiryYear: '2040',
  };
  const { id } = await bbpay.createPayment({ body: { paymentType: 'DEPOSIT', amount: 10, currency: 'EUR', card } });
  await bbpay.getPayment({ path: { id } });

  const har = recorder.toHar();
  for (const secret of [CARD, ...Object.values(sandbox.clientOptions.auth)]) expect(har).not.toContain(secret);
  const report = judgeTraffic((await loadApi('bbpay')).api, readHar(saved(har)));
  expect(report).toMatchObject({ entries: { judged: 2 }, mismatches: [], lacking: [], skipped: [] });
  expect(report.guesses.filter(({ verdict }) => verdict === 'refuted')).toEqual([]);
});

test('the recorder never pairs a reply with the wrong request, and keeps the latest entries', async () => {
  const { createClient } = await (await generateFixture(SPEC)).load();
  const recorder = createRecorder({ maxEntries: 3 });
  const fetch = async (request) => {
    const { amount } = await request.json();
    if (amount === 9) throw new TypeError('fetch failed');
    await new Promise((resolve) => setTimeout(resolve, amount === 1 ? 30 : 0));
    return Response.json({ ...ORDER, amount }, { status: 201 });
  };
  const client = createClient({ fetch, hooks: recorder.hooks, maxRetries: 0 });
  const create = (amount) => client.createOrder({ body: { amount } });
  await create(7);
  await Promise.all([create(1), create(2)]);
  await expect(create(9)).rejects.toThrow();
  await create(3);
  const pairs = JSON.parse(recorder.toHar()).log.entries.map(({ request, response }) => [
    request.postData?.text,
    JSON.parse(response.content.text).amount,
  ]);
  expect(pairs).toEqual([
    [undefined, 2],
    [undefined, 1],
    ['{"amount":3}', 3],
  ]);
});
