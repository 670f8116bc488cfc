import { mkdirSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import { dump, load } from 'js-yaml';
import { beforeAll, describe, expect, it } from 'vitest';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { edit, HEAD, TILL, workspace } from '../testing/workspace.js';
import { CopyBudget } from './copy-budget.js';
import { LIMITS } from './limits.js';
import { parse } from './parse.js';

const read = (text) => parse({ name: 'test', text }, new CopyBudget());

describe('a document saved another way', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const withAnchors = edit(TILL, "'401': {$ref", "'401': &failure {$ref")
    .replace(/'403': .*/, "'403': *failure")
    .replace(/'400': \{\$ref.*/, "'400': {<<: *failure}");
  let clean = {};
  beforeAll(async () => {
    const space = workspace({ 'till.yaml': TILL });
    await space.generate({ apis: ['till.yaml'] });
    clean = space.snapshot();
  });

  it.each([
    ['a byte-order mark', `\uFEFF${TILL}`],
    ['CRLF', TILL.replaceAll('\n', '\r\n')],
    ['UTF-16 and CRLF', utf16(`\uFEFF${TILL.replaceAll('\n', '\r\n')}`)],
    ['big-endian UTF-16', utf16(`\uFEFF${TILL}`).swap16()],
    ['UTF-16 with no mark', utf16(TILL)],
    ['UTF-32', Buffer.from(Uint32Array.from(`\uFEFF${TILL}`, (each) => each.codePointAt(0)).buffer)],
    ['anchors and merge keys', withAnchors],
    ['unquoted status codes', TILL.replace(/'(\d{3})':/g, '$1:')],
    ['an unquoted date, version and NO', TILL.replace(/'(2031-03-01|1\.10|NO)'/g, '$1')],
    ['document markers', `%YAML 1.2\n---\n${TILL}...\n`],
    ['JSON indented with tabs', JSON.stringify(load(TILL), null, '\t'), 'till.json'],
  ])('gives the same bytes with %s', async (_, content, name = 'till.yaml') => {
    const space = workspace({ [name]: content });
    await space.generate({ apis: [name] });
    expect(space.snapshot()).toEqual(clean);
  });
});

describe('values', () => {
  it('keeps every digit of a number, and a key as it was written', () => {
    const value = read('max: 9223372036854775807\nstep: 0.10000000000000000001\n09: x');
    expect(stringifyJson(value)).toBe('{"max":9223372036854775807,"step":0.10000000000000000001,"09":"x"}');
  });

  it('reads __proto__ as any other key', () => {
    expect(Object.entries(read('__proto__: {a: 1}'))).toEqual([['__proto__', { a: 1 }]]);
  });

  it('reads back any JSON value, written as JSON or as YAML', () => {
    const text = fc.string({ unit: 'grapheme' });
    const values = [text, fc.integer(), fc.boolean(), fc.constant(null)];
    fc.assert(
      fc.property(fc.object({ key: text, values, maxDepth: 3 }), (object) => {
        const json = JSON.stringify(object);
        expect([JSON.stringify(read(json)), JSON.stringify(read(dump(JSON.parse(json))))]).toEqual([json, json]);
      }),
      { seed: 11 },
    );
  });
});

describe('bad input', () => {
  const bomb = Array.from({ length: 9 }, (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]\n`).join('');

  it.each([
    ['broken YAML', `${HEAD}paths:\n  /a: {}\n /b: {}\n`, /^api.yaml:5:2: not valid YAML: /],
    ['a tab', `${HEAD}paths:\n\t/a: {}\n`, /^api.yaml:4:\d: not valid YAML: .*tab/],
    ['a duplicate key', `${HEAD}info: {}\n`, /^api.yaml:3:1: duplicate key "info", first at api.yaml:2:1$/],
    ['a status given twice', `${HEAD}x-a:\n  200: a\n  '200': b\n`, /^api.yaml:5:3: duplicate key "200"/],
    ['a duplicate key in JSON', '{"a": 1,\n "a": 2}', /^api.yaml:2:2: duplicate key "a"/],
    ['JSON cut short', '{"openapi": "3.1.0",\n "info": {', /^api.yaml:2:\d+: not valid /],
    ['a merge conflict', `${HEAD}<<<<<<< HEAD\na: 1\n=======\n`, /^api.yaml:3:1: a merge conflict/],
    ['a comment above JSON', '// Note\n{\n"a": 1}', /^api.yaml:1:1: neither JSON nor YAML has/],
    ['a code fence', `\`\`\`yaml\n${HEAD}`, /^api.yaml:1:1: a Markdown code fence/],
    ['a no-break space after a key', `${HEAD}paths:\u00A0{}\ntags: []`, /^api.yaml:3:7: a no-break space/],
    ['no-break spaces as indentation', `${HEAD}paths:\n\u00A0\u00A0/a: {}`, /^api.yaml:4:1: a no-break space/],
    ['an empty file', '', /^api.yaml:1:1: the file is empty$/],
    ['only comments', '# Later\n', /^api.yaml:1:1: the file is empty$/],
    ['two documents', `${HEAD}---\n${HEAD}`, /^api.yaml:4:1: a second YAML document/],
    ['a code page', Buffer.from(`${HEAD}x-a: caf\xe9\n`, 'latin1'), /^api.yaml:3:9: this is not UTF-8 text/],
    ['a tag that runs code', `${HEAD}x-a: !!js/function f\n`, /^api.yaml:3:1: the YAML tag !!js\/function/],
    ['an alias inside its anchor', `${HEAD}x-a: &a [*a]\n`, /^api.yaml:3:10: the alias \*a comes before/],
    ['a web page', '<html>Sign in</html>', /^api.yaml:1:1: this is not an OpenAPI document/],
    ['Swagger 1', "swagger: '1.2'\n", /^api.yaml:1:1: this version of Swagger is not supported/],
    ['a later version', 'openapi: 3.3.0\n', /^api.yaml:1:1: OpenAPI version "3.3.0" is not supported/],
    ['deep nesting', `${HEAD}x-a: ${'['.repeat(1e5)}${']'.repeat(1e5)}`, /^api.yaml:3:\d+: .*limit of 200 levels$/],
    ['an alias bomb', `${HEAD}x-0: &a0 [a]\n${bomb}`, /^api.yaml:\d+:\d+: aliases .* limit of 1,000,000 values/],
  ])('refuses %s with its place', async (_, content, message) => {
    const space = workspace({ 'api.yaml': content });
    expect(await space.refusal(space.generate({ apis: ['api.yaml'] }))).toEqual([2, expect.stringMatching(message)]);
    expect(Object.keys(space.snapshot('.'))).toEqual(['api.yaml']);
  });

  it.each(['{"a": // why\n "b"}', '{"a": ture}'])('refuses %j as JSON, though it is YAML', (text) => {
    expect(() => parse({ name: 'a.json', text }, new CopyBudget())).toThrow(/^a.json:1:2: not valid JSON/);
  });

  it('refuses a file past the size limit, a folder and a missing file', async () => {
    const space = workspace({ 'big.yaml': HEAD, 'vendor/openapi.yaml': HEAD });
    truncateSync(space.path('big.yaml'), LIMITS.fileBytes + 1);
    mkdirSync(space.path('bare'));
    const refusals = ['big.yaml', 'vendor', 'bare', 'gone.yaml'].map((name) =>
      space.refusal(space.generate({ apis: [name] })),
    );
    expect(await Promise.all(refusals)).toEqual([
      [2, 'cannot read big.yaml: it is larger than the limit of 64 MiB'],
      [2, "vendor is a folder. Give the document's root file, vendor/openapi.yaml."],
      [2, "bare is a folder. Give the document's root file."],
      [2, 'cannot read gone.yaml: there is no such file or folder'],
    ]);
  });
});
