import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { lint } from '../pipeline/lint.js';
import { EXTENSION_SCHEMAS, isOurExtension } from '../support/extensions.js';
import { edit, positionOf, TILL, workspace } from '../testing/workspace.js';
import { HOUSE_RULES } from './lint-bundle.js';

const FILE = 'specs/till/openapi.yaml';
const manual = (page) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8');

/** The rule, a change that breaks it, the text at which it must point, and part of its message. */
const BREACHES = [
  ['operation-id-verb-first', 'listSales', 'salesList', 'operationId: salesList', 'start with a verb'],
  ['operation-described', '      description: Rings up a sale.\n', '', 'post:', 'A description is missing'],
  ['evidence-given', '      x-evidence: {level: documented, source: The list page}\n', '', 'get:', 'x-evidence'],
  ['security-stated', '      security: []\n', '', 'post:', 'createSale does not state its security'],
  ['scope-declared', "['sales:read']", "['sale:read']", 'security: [{key', 'Did you mean sales:read?'],
  ['errors-declared', 'x-errors:\n  body: {code: $code, message: $message}\n', '', 'openapi:', 'x-errors is missing'],
  ['error-response-listed', "'403'", "'404'", 'responses:', 'listSales needs a scope, so it needs a 403'],
  ['example-valid', '19.99', '0.075', 'amount: 0.075', 'amount must be a multiple of 0.01'],
  ['example-fields-declared', 'amount: 19.99', 'amont: 19.99', 'amont', 'does not declare'],
  [
    'example-given',
    '            example: {id: s1}\n',
    '',
    "application/json:\n            schema: {$ref: '#/components/schemas/Sale'}\n      responses",
    'missing',
  ],
  ['page-examples-given', 'lastPage', 'otherPage', 'application/json:', 'an example named lastPage'],
  ['extension-field-exists', '{body: /next}', '{body: /nxt}', 'next: {body', '/nxt is not a field of the reply'],
  ['extension-field-exists', 'data: $data', 'result: $data', 'responses:', '/result is not a field of the reply'],
  ['extension-field-exists', '[/id]', '[/eventId]', 'dedupe:', '/eventId is not a field of the webhook'],
  ['extension-field-exists', '{code: $code', '{kode: $code', 'kode', '/kode is not a field of any error response'],
  ['extension-placeholder-known', '$message', '$mesage', 'message: $mesage', 'Did you mean $message?'],
  ['extension-known', 'x-pagination', 'x-paginaton', 'x-paginaton', 'Did you mean x-pagination?'],
  ['extension-known', 'paths:', 'x-destructive: true\npaths:', 'x-destructive', 'it belongs on: operation'],
  ['extension-shape', 'items: /data', 'items: data', 'items: data', 'must be a JSON Pointer'],
  ['extension-shape', '        style: cursor\n', '', 'x-pagination', 'lacks the shape'],
  ['model', 'cursorParam: after', 'cursorParam: from', 'cursorParam', 'no query parameter "from"'],
  ['mended', 'id: {type: string}', 'id: {type: String}', 'type: String', 'is read as string'],
  ['no-unused-components', '  schemas:\n', '  schemas:\n    Spare: {type: string}\n', 'Spare', 'never used'],
];

const CONFIG = { 'paycontracts.yaml': `version: 1\napis: {till: {spec: ${FILE}, rules: house}}` };

async function linted(files, apis) {
  const space = workspace({ ...files, ...CONFIG });
  return { passed: await lint(space.options({ apis })), lines: space.lines };
}

describe('with the house rules', () => {
  it('passes a spec that keeps every rule', async () => {
    expect(await linted({ [FILE]: TILL })).toEqual({ passed: true, lines: ['till: no problems'] });
  });

  it('takes extensions of every JSON type for ours', async () => {
    const root = edit(TILL, 'paths:', 'x-body-limit: 9\npaths:');
    const text = edit(root, 'id: {type: string}', 'id: {type: string, x-sensitive: true, x-further-rule: unused}');
    expect((await linted({ [FILE]: text })).lines).toEqual(['till: no problems']);
  });

  it.each(BREACHES)('%s fires when %j becomes %j', async (rule, from, to, at, message) => {
    const text = edit(TILL, from, to);
    const { passed, lines } = await linted({ [FILE]: text });
    const line = lines.find((each) => each.endsWith(`[${rule}]`));
    expect(line).toContain(`${FILE}:${positionOf(text, at)}: error: `);
    expect(line).toContain(message);
    expect(passed).toBe(false);
  });

  it('has a case and an entry in the manual for every house rule', () => {
    const rules = Object.keys(HOUSE_RULES);
    expect(BREACHES.map(([rule]) => rule)).toEqual(expect.arrayContaining(rules));
    expect(rules.filter((rule) => !manual('lint').includes(`| \`${rule}\` |`))).toEqual([]);
  });

  it('points into the file that holds the fault, and generate refuses it too', async () => {
    const space = workspace({
      ...CONFIG,
      [FILE]: edit(TILL, 'id: {type: string}', 'id: {$ref: parts/Id.yaml}'),
      'specs/till/parts/Id.yaml': 'type: string\r\nexamples:\r\n  - 7\r\n',
    });
    expect(await space.refusal(space.generate())).toEqual([
      1,
      expect.stringMatching(/^specs\/till\/parts\/Id.yaml:3:5: error: .*\[example-valid\]$/),
    ]);
  });
});

describe('without them', () => {
  it('applies no house style', async () => {
    const text = edit(TILL, 'listSales', 'sales').replace(/ *x-evidence.*\n/g, '');
    expect(await linted({ 'a.yaml': text }, ['a.yaml'])).toEqual({ passed: true, lines: ['a: no problems'] });
  });

  it.each([
    ['example-valid', '19.99', '0.075'],
    ['extension-field-exists', '{body: /next}', '{body: /nxt}'],
    ['extension-known', 'x-pagination', 'x-paginaton'],
  ])('only warns of %s', async (rule, from, to) => {
    expect(await linted({ 'a.yaml': edit(TILL, from, to) }, ['a.yaml'])).toEqual({
      passed: true,
      lines: [expect.stringMatching(`: warning: .*\\[${rule}\\]$`), 'a: 0 errors, 1 warning'],
    });
  });

  it.each([
    ['a mistake in one of our extensions', 'style: cursor', 'style: curser'],
    ['parameters that would be lost', '- {name: after', 'after: {name: after'],
    ['security that is no list', "[{key: ['sales:read']}]", 'key'],
  ])('refuses %s', async (_, from, to) => {
    expect((await linted({ 'a.yaml': edit(TILL, from, to) }, ['a.yaml'])).passed).toBe(false);
  });
});

it.each([...EXTENSION_SCHEMAS].filter(([name]) => isOurExtension(name)))(
  '%s has a valid JSON Schema and an entry in the manual',
  (name, schema) => {
    expect(new Ajv2020().validateSchema(schema)).toBe(true);
    expect(manual('extensions')).toContain(`\`${name}\``);
  },
);
