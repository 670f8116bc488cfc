import * as bbpay from '@paycontracts/apis/bbpay';
import * as bbpayHooks from '@paycontracts/apis/bbpay/webhooks';
import * as cakeHooks from '@paycontracts/apis/cake-merchant/webhooks';
import { createSandbox } from 'paycontracts/sandbox';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchChromium } from '../testing/chromium.js';
import { requireProgram } from '../testing/programs.js';
import { listenAsShop } from './testing/shop-server.js';

const MARKUP = '<img src=x onerror="document.title=1">Tea & "cake"';

let browser = null;
beforeAll(async () => {
  if (chromiumPath) browser = await launchChromium();
});
afterAll(() => browser?.close());
beforeEach((context) => requireProgram(context, 'chromium', chromiumPath));

const htmlReply = (text) => new Response(text, { headers: { 'Content-Type': 'text/html' } });

/** A shop and a sandbox on two origins, and a browser at the shop's front page. */
async function visitShop(api, { verifyWebhook }, show) {
  const shop = await listenAsShop(
    (request) => verifyWebhook(request, { secret: sandbox.credentials.webhookSecret }),
    (url) => show(url, visit),
  );
  const sandbox = await createSandbox(api, { empty: true, validateReplies: true, forwardTo: `${shop.origin}/hooks` });
  const { url, close } = await sandbox.listen();
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(close));
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const visit = { shop, sandbox, url, page, press };
  await page.goto(shop.origin);
  return visit;
}

test("a buyer goes from a shop's page through Cake's button to a verified webhook", async () => {
  const { shop, page, press } = await visitShop('cake-merchant', cakeHooks, async (_, { sandbox, url }) => {
    const { merchantId } = await sandbox.control.trigger('readSettings');
    return htmlReply(`<button>Buy</button><script>
      document.querySelector('button').onclick = async () => {
        const reply = await fetch('${url}/api/charges/button', {
          method: 'POST',
          headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify({ merchant_id: '${merchantId}', amount: 85, fields: ['email'] }),
        });
        location = '${url}/pay/' + (await reply.json()).id;
      };
    </script>`);
  });
  await press('Buy');
  await page.getByText('0.500000000000 XMR').waitFor();
  expect(await page.getByRole('banner').textContent()).toContain('Sandbox');
  await page.getByLabel('email').fill('customer@example.com');
  await press('Pay');
  await page.getByText('confirmed').waitFor();
  expect(shop.events.map(({ type }) => type)).toEqual(['charge.created', 'charge.pending', 'charge.confirmed']);
  expect(shop.events[2].payload.data).toMatchObject({
    amount: 85,
    metadata: { buyer_info: { email: 'customer@example.com' } },
  });
});

test.each([
  ['Pay', 'COMPLETED'],
  ['Decline', 'DECLINED'],
])("a buyer goes through bbpay's redirect, presses %s and is back at the shop as %s", async (button, state) => {
  const { shop, page, press } = await visitShop('bbpay', bbpayHooks, async ({ pathname, origin }, { sandbox, url }) => {
    if (pathname !== '/buy') return htmlReply('<a href="/buy">Buy</a>');
    const returnUrl = `${origin}/back/{referenceId}?state={state}`;
    const { redirectUrl } = await bbpay.createClient({ auth: sandbox.clientOptions.auth, baseUrl: url }).createPayment({
      body: {
        paymentType: 'DEPOSIT',
        referenceId: 'cart/1',
        amount: 19.99,
        currency: 'EUR',
        description: MARKUP,
        returnUrl,
      },
    });
    return Response.redirect(redirectUrl, 303);
  });
  await page.getByRole('link', { name: 'Buy' }).click();
  await page.getByText(MARKUP).waitFor();
  expect(await page.locator('img').count()).toBe(0);
  await press(button);
  await page.waitForURL(`${shop.origin}/back/cart%2F1?state=${state}`);
  expect(shop.events).toMatchObject([{ payload: { referenceId: 'cart/1', amount: 19.99, state } }]);
});

test('a local page can call the API, but cannot steer the sandbox', async () => {
  const { sandbox, url, page } = await visitShop('bbpay', bbpayHooks, () => htmlReply('<p>Shop'));
  const headers = { Authorization: `Bearer ${sandbox.clientOptions.auth.BearerAuth}` };
  const statusOf = (path, init) =>
    page.evaluate(
      ([url, init]) =>
        fetch(url, init).then(
          ({ status }) => status,
          () => 'blocked',
        ),
      [url + path, init],
    );

  expect(await statusOf('/api/v1/payments', { headers })).toBe(200);
  expect(await statusOf('/_sandbox/now')).toBe('blocked');
  // Such a request needs no leave, so only the sandbox can stop it.
  await statusOf('/_sandbox/advance', { method: 'POST', mode: 'no-cors', body: '{"seconds": 864000}' });
  expect(sandbox.control.now()).toBeLessThan(Date.now() + 60_000);
});
