import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { listen } from '../../conformance/http/listen.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { chromiumPath, launchChromium } from '../../testing/chromium.js';
import { projectRoot, scratchFolder } from '../../testing/fixture.js';
import { requireProgram } from '../../testing/programs.js';
import { listApis } from '../support/project.js';
import { buildSite } from './index.js';
import { renderPage } from './markdown.js';
import { anchorOf } from './reference.js';
import { awkwardApi, PAGE_TEXT } from './testing/awkward-api.js';

const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1440, height: 900 };

const root = scratchFolder();
let apis = [];
let browser = null;
let server = null;
let site = '';

beforeAll(async () => {
  if (!chromiumPath) return;
  const awkward = join(root, 'awkward.json');
  writeFileSync(awkward, stringifyJson(awkwardApi()));
  ({ apis } = await buildSite({ apis: [...listApis(), awkward], out: join(root, 'team/docs') }));
  server = await listen(new Hono().use(serveStatic({ root })).fetch);
  site = `${server.url}/team/docs/`;
  browser = await launchChromium();
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));
beforeEach((context) => requireProgram(context, 'chromium', chromiumPath));

/** A page whose test fails on a console error, or on a request for anything outside the site. */
async function open(path, { viewport = DESKTOP, base = site } = {}) {
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.route(
    (url) => !url.href.startsWith(base),
    (route) => {
      faults.push(`a request for ${route.request().url()}`);
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(base + path);
  // Redoc adds its logo once its script has taken over the page.
  if (/^[a-z-]+\/index.html/.test(path)) await page.getByAltText('redocly logo').waitFor({ state: 'attached' });
  return page;
}

const linksOf = (page) => page.$$eval('a[href]', (anchors) => anchors.map(({ href }) => href));

async function deadLinks(page) {
  const files = new Set(
    (await linksOf(page)).filter((url) => url.startsWith(server.url)).map((url) => url.split('#')[0]),
  );
  expect(files.size).toBeGreaterThan(apis.length);
  const dead = [];
  for (const url of files) if (!url.startsWith(site) || !(await fetch(url, { method: 'HEAD' })).ok) dead.push(url);
  return dead;
}

const overflowOf = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);

describe('the front page', () => {
  it('compares the APIs', async () => {
    const page = await open('');
    const cell = (subject, title) =>
      page
        .locator('tr', { has: page.getByRole('rowheader', { name: subject }) })
        .locator(`[data-label="${title}"]`)
        .innerText();
    expect(await cell('Success', 'Baynoy')).toBe('{ok: true, data}');
    expect(await cell('Paging', 'Inopay')).toBe('Cursor in the X-Cursor-Next header');
    expect(await cell('Request signature', 'Paylony')).toMatch(/^Required: HMAC-SHA512 of the body with sorted keys/);
    expect(await cell('Safe retry', 'Cake Merchant API')).toContain('Look up metadata.order_id');
    expect(await deadLinks(page)).toEqual([]);
  });

  it('fits a phone', async () => {
    expect(await overflowOf(await open('', { viewport: PHONE }))).toBe(0);
  });
});

describe.for(listApis())('%s', (name) => {
  it('has a reference in which the menu reaches every operation and webhook', async () => {
    const api = apis.find((each) => each.name === name);
    const page = await open(`${name}/index.html`);
    expect(await deadLinks(page)).toEqual([]);

    const menu = page.locator('[data-component-name="Menu/Menu"]').first();
    const groups = await menu.locator('a').evaluateAll((anchors) => anchors.map(({ hash }) => hash));
    let listed = '';
    const reached = [];
    for (const hash of groups.filter((each) => !/^#\/(section\/|$)/.test(each))) {
      await menu.locator(`a[href="${hash}"]`).dispatchEvent('click');
      await menu.locator(`a[href^="${hash}/"]`).first().waitFor();
      listed += await menu.textContent();
      reached.push(...(await menu.locator('a').evaluateAll((anchors) => anchors.map(({ hash }) => hash))));
    }
    const addresses = [...api.operations, ...api.webhooks].map(anchorOf);
    expect(addresses.filter((hash) => !reached.includes(hash))).toEqual([]);
    for (const { summary, evidence } of [...api.operations, ...api.webhooks]) {
      expect(listed).toMatch(new RegExp(`${summary.replace(/\W/g, '\\$&')}\\s*(\\w+\\s*)?${evidence.level}`, 'i'));
    }
    expect(await deadLinks(page)).toEqual([]);

    await page.setViewportSize(PHONE);
    await expect.poll(() => overflowOf(page), { timeout: 30_000 }).toBe(0);
  });

  it('has its known contradictions and its spec', async () => {
    const page = await open(`${name}/contradictions.html`, { viewport: PHONE });
    const manual = readFileSync(join(projectRoot, 'docs/decisions', `${name}.md`), 'utf8');
    expect(await page.locator('table').count()).toBe(manual.match(/^\| ---/gm).length);
    expect(await overflowOf(page)).toBe(0);
    expect(await deadLinks(page)).toEqual([]);

    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download spec').click()]);
    const spec = JSON.parse(readFileSync(await download.path(), 'utf8'));
    expect(spec).toEqual(JSON.parse(readFileSync(join(projectRoot, 'generated', name, 'openapi.json'), 'utf8')));
  });
});

async function search(page, words) {
  await page.keyboard.press('/');
  await page.getByRole('searchbox').fill(words);
  await page.keyboard.press('Enter');
}

it.for([
  ['pagination', '_manual/clients.html#pagination', 'Pages are fetched as you need them'],
  ['OutcomeUnknownError', '_manual/clients.html#errors', 'A write may have arrived'],
  ['4.02', 'bbpay/errors.html#code-4.02', /do not honou?r/i],
  ['expiryYear', 'bbpay/index.html#/payments/createpayment', 'If the reply is lost'],
])('a search for %s, on disk, lands on %s', async ([words, path, text]) => {
  const base = pathToFileURL(join(root, 'team/docs/')).href;
  const page = await open('index.html', { base });
  await search(page, words);
  await page.waitForURL(base + path);
  await page.getByText(text).first().waitFor();
});

it('has no broken link or anchor in any page, Markdown copy or llms.txt, and one copy of Redoc', () => {
  const folder = join(root, 'team/docs');
  const files = readdirSync(folder, { recursive: true }).filter((file) => /\.(html|md|txt|js)$/.test(file));
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const broken = files.flatMap((file) => {
    const html = file.endsWith('.html') ? read(file) : file.endsWith('.js') ? '' : renderPage(read(file));
    return Array.from(html.matchAll(/<\w+ [^>]*?\b(?:href|src)="([^"]*)"/g), ([, href]) => href).flatMap((href) => {
      const url = new URL(href, pathToFileURL(join(folder, file)));
      if (url.protocol !== 'file:' || url.hash.startsWith('#/')) return [];
      if (!existsSync(url)) return `${file}: ${href}`;
      const target = url.pathname.endsWith('.md') ? renderPage(readFileSync(url, 'utf8')) : readFileSync(url, 'utf8');
      return !url.hash || target.includes(`id="${url.hash.slice(1)}"`) ? [] : `${file}: ${href}`;
    });
  });
  // That spec's own text has an image, which is shown as a link.
  expect(broken.filter((link) => !/^awkward.*pixel.png$/.test(link))).toEqual([]);
  expect(files.filter((file) => file.endsWith('.html') && !files.includes(file.replace(/html$/, 'md')))).toEqual([]);
  expect(files.filter((file) => read(file).length > 1_000_000)).toEqual(['_assets/redoc.js']);

  const pages = readdirSync(join(projectRoot, 'docs')).filter((file) => file.endsWith('.md') && file !== 'README.md');
  expect(pages.filter((file) => !read('llms.txt').includes(`(_manual/${file})`))).toEqual([]);
});

it('fits every page of the manual on a phone', async () => {
  const page = await open('', { viewport: PHONE });
  for (const file of readdirSync(join(root, 'team/docs/_manual'), { recursive: true })) {
    if (!file.endsWith('.html')) continue;
    await page.goto(`${site}_manual/${file}`);
    expect(await overflowOf(page), file).toBe(0);
  }
});

it('finds an operation by search, and shows its scope and samples', async () => {
  const page = await open('_manual/clients.html');
  await search(page, 'Refund a payment');
  await page.waitForURL(/#\/refunds\/createrefund/);
  await page.getByText('Scope: refunds:write').waitFor();
  await page.locator('pre', { hasText: 'curl -X POST "$BAYNOY_URL/refunds"' }).waitFor();

  for (const [shown, wanted, text] of [
    ['curl', 'curl, signed', 'openssl dgst -sha256'],
    ['curl, signed', 'TypeScript', 'client.createRefund('],
    ['TypeScript', 'Python', 'urlopen(request'],
    ['Python', 'PHP', 'curl_exec($call)'],
  ]) {
    await page.getByRole('button', { name: shown, exact: true }).first().click();
    await page.getByRole('menu').getByText(wanted, { exact: true }).click();
    await page.locator('pre', { hasText: text }).first().waitFor();
  }
});

it('says how to receive webhooks', async () => {
  const page = await open('paylony/index.html#/webhook-events');
  await page.getByText('Reply with 200 and the body success').waitFor();
  await page.locator('pre', { hasText: 'await verifyWebhook(request' }).waitFor();
});

it('works from disk', async () => {
  const page = await open('inopay/index.html#/orders/createorder', {
    base: pathToFileURL(join(root, 'team/docs/')).href,
  });
  await page.locator('pre', { hasText: '"$INOPAY_URL/orders"' }).first().waitFor();
});

it("shows a spec's text as text", async () => {
  const description = `Before ${PAGE_TEXT} !picture and <kept> after.`;
  const expected = {
    '': [`Title ${PAGE_TEXT}`, `Summary ${PAGE_TEXT}`],
    'awkward/index.html': [`Summary ${PAGE_TEXT}`, description],
    'awkward/index.html#/things/readthing': [`Read ${PAGE_TEXT}`, `Source ${PAGE_TEXT}`],
  };
  for (const [path, texts] of Object.entries(expected)) {
    const page = await open(path);
    for (const text of texts) await expect.poll(() => page.innerText('body'), { timeout: 30_000 }).toContain(text);
    expect(await page.evaluate(() => [window.ran, document.querySelector('img[src$="pixel.png"]')])).toEqual([
      undefined,
      null,
    ]);
  }
});
