import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { scratchFolder } from '../../testing/fixture.js';
import { buildModel } from '../model/index.js';
import { buildSite } from './index.js';
import { code, escapeHtml, plain, renderInline, renderManualPage } from './markdown.js';
import { findRedocly } from './redoc.js';
import { referenceDocument } from './reference.js';
import { awkwardApi } from './testing/awkward-api.js';

it('gives the install line when Redocly is missing', () => {
  const empty = mkdtempSync(join(tmpdir(), 'no-redocly-'));
  onTestFinished(() => rmSync(empty, { recursive: true }));
  expect(() => findRedocly([empty])).toThrow(/npm install --save-dev @redocly\/cli@\d+\.\d+\.\d+$/);
});

it('names the place of a missing example, and writes nothing', async () => {
  const folder = scratchFolder();
  const document = awkwardApi();
  delete document.paths['/json'].post.requestBody.content['application/json'].example;
  writeFileSync(join(folder, 'api.json'), stringifyJson(document, { indent: ' ' }));
  await expect(buildSite({ apis: [join(folder, 'api.json')], out: join(folder, 'site') })).rejects.toThrow(
    /api\.json:\d+:\d+: the code samples need an example/,
  );
  expect(existsSync(join(folder, 'site'))).toBe(false);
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

it('turns a link to a page that the site lacks into text', () => {
  expect(renderManualPage('## A b\n\n[gone](../extensions.md) [kept](#a-b) <b>')).toBe(
    '<h2 id="a-b">A b</h2>\n<p>gone <a href="#a-b">kept</a> &lt;b&gt;</p>\n',
  );
});
