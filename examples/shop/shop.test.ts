import { once } from 'node:events';
import { createClient } from '@paycontracts/apis/bbpay';
import { expect, onTestFinished, test, vi } from 'vitest';
import { chromiumPath, launchChromium } from '../../testing/chromium.js';
import { requireProgram } from '../../testing/programs.js';
import { createBackEnd } from './back-end.js';
import { startShop } from './start.js';

const closeLater = (server) => onTestFinished(() => void server.close().closeAllConnections());

test('a shopper pays, the webhook changes the order, and no secret reaches the page', async (context) => {
  requireProgram(context, 'chromium', chromiumPath);
  const { url, server, sandbox, webhookSecret } = await startShop(0);
  closeLater(server);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [received, faults] = [[], []];
  page.on('pageerror', (error) => faults.push(error));
  page.on('requestfinished', (request) => {
    const read = async (response) =>
      JSON.stringify(await response.allHeaders()) + (await response.text().catch(() => ''));
    received.push(request.response().then(read));
  });

  await page.goto(url);
  await page.getByLabel('Email').fill('not an address');
  await page.getByRole('button', { name: 'Order' }).click();
  await page.getByText('Invalid email address').waitFor();
  await page.getByText('Enter your first name').waitFor();

  await page.getByLabel('First name').fill('Test');
  await page.getByLabel('Email').fill('test@example.com');
  await page.getByRole('button', { name: 'Order' }).click();
  await page.getByText('awaiting payment').waitFor();
  expect(sandbox.control.deliveries()).toEqual([]);
  await page.getByRole('button', { name: 'Pay' }).click();
  await page.getByText('Your order is paid.').waitFor();

  const { items } = await createClient(sandbox.clientOptions).listPayments();
  expect(items).toMatchObject([{ state: 'COMPLETED', amount: 19.99, customer: { email: 'test@example.com' } }]);
  expect(sandbox.control.deliveries()).toMatchObject([{ attempts: [{ status: 200 }] }]);
  expect(faults).toEqual([]);
  const everything = (await Promise.all(received)).join('\n');
  // The script and the API's replies are among what was searched.
  for (const seen of ['Stoneware teapot', items[0].id]) expect(everything.includes(seen)).toBe(true);
  for (const secret of [webhookSecret, sandbox.clientOptions.auth.BearerAuth])
    expect(everything.includes(secret)).toBe(false);
});

function order(url, extra = {}) {
  const body = {
    referenceId: crypto.randomUUID(),
    customer: { firstName: 'Test', email: 'test@example.com' },
    ...extra,
  };
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  return fetch(`${url}/bbpay/api/v1/payments`, init);
}

test('the page cannot set the price or the type of payment', async () => {
  const { url, server, sandbox } = await startShop(0);
  closeLater(server);
  await order(url, { amount: 0.01, paymentType: 'WITHDRAWAL' });
  const { items } = await createClient(sandbox.clientOptions).listPayments();
  expect(items).toMatchObject([{ amount: 19.99, paymentType: 'DEPOSIT' }]);
});

test("the provider's 401 and its headers do not reach the shopper", async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const refuse = () =>
    Response.json({ message: 'Revoked' }, { status: 401, headers: { 'www-authenticate': 'Bearer' } });
  const bbpay = createClient({ auth: { BearerAuth: 'fake-key' }, baseUrl: 'http://127.0.0.1', fetch: refuse });
  const server = createBackEnd(bbpay, 'whsec_test_fake').listen(0, '127.0.0.1');
  closeLater(server);
  await once(server, 'listening');
  const reply = await order(`http://127.0.0.1:${server.address().port}`);
  expect([reply.status, reply.headers.get('www-authenticate')]).toEqual([502, null]);
  expect(await reply.text()).not.toContain('Revoked');
  expect(logged).toHaveBeenCalledWith(expect.stringContaining('Revoked'));
});
