import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { buildModel } from '../model/index.js';
import { HEAD, workspace } from '../testing/workspace.js';
import { errorCodesOf, errorsMarkdown } from './errors.js';
import { buildSite } from './index.js';
import { code, escapeHtml, mapLinks, plain, renderInline, renderPage } from './markdown.js';
import { findRedocly } from './redoc.js';
import { referenceDocument } from './reference.js';
import { awkwardApi } from './testing/awkward-api.js';

it('gives the install line when Redocly is missing', () => {
  const empty = mkdtempSync(join(tmpdir(), 'no-redocly-'));
  onTestFinished(() => rmSync(empty, { recursive: true }));
  expect(() => findRedocly([empty])).toThrow(/npm install --save-dev @redocly\/cli@\d+\.\d+\.\d+$/);
});

it("builds a team's site from a spec with no examples, evidence marks or decisions", async () => {
  const space = workspace({
    'paycontracts.yaml': 'version: 1\ntitle: Ledger <APIs>\nout: src/api\napis: {ledger: {spec: ledger.yaml}}',
    'ledger.yaml': `${HEAD}paths:
  /entries/{day}:
    post:
      operationId: addEntry
      parameters: [{name: day, in: path, required: true, schema: {type: string, format: date}}]
      requestBody:
        content:
          application/json:
            schema: {type: object, required: [amount], properties: {amount: {type: integer, minimum: 50}}}
      responses: {204: {description: Added}}`,
  });
  await buildSite({ project: space.options().project });
  const site = space.snapshot('site');
  expect(
    Object.keys(site)
      .filter((path) => !/^(\.|_assets)/.test(path))
      .sort(),
  ).toEqual([
    'index.html',
    'index.md',
    'ledger/index.html',
    'ledger/index.md',
    'ledger/openapi.json',
    'ledger/reference.js',
    'llms.txt',
  ]);
  expect(site['index.html']).toContain('<h1>Ledger &lt;APIs&gt;</h1>');
  expect(site['index.html']).not.toMatch(/live server|Known contradictions|Evidence marks/);
  expect(site['ledger/reference.js']).toContain('./src/api/ledger/index.js');
  expect(site['ledger/reference.js']).toContain('amount: 50');
  expect(site['ledger/index.html'] + site['ledger/reference.js']).not.toMatch(
    /@paycontracts\/apis|contradictions\.html/,
  );
});

it('marks evidence on a field named like a keyword, and leaves example data as it is', () => {
  const document = awkwardApi();
  const example = { description: '<b>' };
  document.components.schemas = {
    Thing: {
      example,
      properties: { default: { description: '<b>', 'x-evidence': { level: 'corroborated', source: 'Two SDKs.' } } },
    },
  };
  const { Thing } = referenceDocument(buildModel('fixture', document, () => {})).components.schemas;
  expect(Thing.example).toEqual({ description: '<b>' });
  expect(Thing.properties.default).toMatchObject({
    description: '\\<b>\n\n**Evidence: corroborated.** Two SDKs.',
    'x-badges': [{ name: 'corroborated' }],
  });
});

it('keeps any word as it is, in text and in code', () => {
  const words = fc.string({ unit: fc.constantFrom(...'`*_[]()<>{}&#|~!\\"a;'), minLength: 1 });
  const property = fc.property(words, (word) => {
    expect(renderInline(plain(word))).toBe(escapeHtml(word));
    expect(renderInline(code(word))).toBe(`<code>${escapeHtml(word)}</code>`);
  });
  fc.assert(property, { seed: 8 });
});

it('moves links, turns one with no target into text, and leaves code alone', () => {
  const page = '## A b\n\n[gone](gone.md) [`kept`](a.md) `[code](a.md)` <b>';
  expect(renderPage(mapLinks(page, (href) => (href === 'a.md' ? 'a.html' : undefined)))).toBe(
    '<h2 id="a-b">A b</h2>\n<p>gone <a href="a.html"><code>kept</code></a> <code>[code](a.md)</code> &lt;b&gt;</p>\n',
  );
});

it("keeps an error's text inside its own cell", () => {
  const codes = [{ code: 'a|b', meaning: 'One | two <img src=x>\nthree \\| four', action: 'Wait.' }];
  const api = buildModel('fixture', { ...awkwardApi(), 'x-error-codes': codes }, () => {});
  const html = renderPage(errorsMarkdown(api, errorCodesOf(api)), ['row']);
  expect(Array.from(html.matchAll(/<td[^>]*>(.*?)<\/td>/g), ([, cell]) => cell)).toEqual([
    '<code>a|b</code>',
    'One | two &lt;img src=x&gt; three | four',
    'Wait.',
  ]);
});
