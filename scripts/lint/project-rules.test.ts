import { expect, it } from 'vitest';
import { lint } from '../pipeline/lint.js';
import { edit, HEAD, TILL, workspace } from '../testing/workspace.js';

const SPEC = 'specs/a/openapi.yaml';
const FILES = {
  [SPEC]: `${HEAD}paths:\n  /a: {$ref: a.yaml}\n`,
  'specs/a/a.yaml': 'get:\n  operationId: getA\n  responses: {200: {description: Done}}\n',
};
const SUMMARIES = 'rules: {operation-summary: error}';
const FINDING = expect.stringMatching(/^specs\/a\/a.yaml:\d+:\d+: error: .*\[operation-summary\]$/);
const withRules = (rules) => ({ 'paycontracts.yaml': `version: 1\napis: {a: {spec: ${SPEC}, rules: ${rules}}}` });

async function linted(files) {
  const space = workspace({ ...FILES, ...files });
  return { passed: await lint(space.options()), lines: space.lines, space };
}

it.each(['redocly.yaml', 'specs/redocly.yaml'])('fails lint, but not generate, on an error of %s', async (file) => {
  const { passed, lines, space } = await linted({ [file]: SUMMARIES });
  expect([passed, lines]).toEqual([false, [FINDING, 'a: 1 error, 0 warnings']]);
  expect((await space.generate()).built).toEqual(['a']);
});

it.each([
  ['a warning', { 'redocly.yaml': 'rules: {operation-summary: warn}' }],
  [
    'a rule that is off for this API',
    { 'redocly.yaml': `${SUMMARIES}\napis: {x@v1: {root: ./${SPEC}, rules: {operation-summary: off}}}` },
  ],
  [
    'what the ignore file lists',
    {
      'redocly.yaml': SUMMARIES,
      '.redocly.lint-ignore.yaml': "specs/a/a.yaml: {operation-summary: ['#/get/summary']}",
    },
  ],
  ['an API with the basic rules', { 'redocly.yaml': SUMMARIES, ...withRules('basic') }],
])('passes %s', async (_, files) => {
  expect((await linted(files)).passed).toBe(true);
});

it('runs its plugins and what it extends', async () => {
  const { lines } = await linted({
    'redocly.yaml': 'extends: [./base.yaml]\nplugins: [./team.mjs]\nrules: {team/no-gets: warn}',
    'base.yaml': SUMMARIES,
    'team.mjs': `export default () => ({ id: 'team', rules: { oas3: { 'no-gets': () => ({ Operation: (_, { report }) => report({ message: 'No.' }) }) } } });`,
  });
  expect(lines).toEqual(expect.arrayContaining([FINDING, expect.stringContaining('warning: No. [team/no-gets]')]));
});

it.each([
  ['rules: [', /^redocly.yaml: /],
  ['extends: [./gone.yaml]', /^redocly.yaml: cannot read gone.yaml/],
  [
    'extends: [http://127.0.0.1:1/rules.yaml?token=secret]',
    /^redocly.yaml: http:\/\/127.0.0.1:1\/rules.yaml was not fetched/,
  ],
])('refuses the config %j', async (text, message) => {
  const space = workspace({ ...FILES, 'redocly.yaml': text });
  expect(await space.refusal(lint(space.options()))).toEqual([2, expect.stringMatching(message)]);
});

it('cannot switch off the refusal of what generated code would lose', async () => {
  const lossy = edit(TILL, '- {name: after', 'after: {name: after');
  expect((await linted({ [SPEC]: lossy, 'redocly.yaml': 'rules: {struct: off}' })).passed).toBe(false);
});

it('counts as an input of generate under the house rules', async () => {
  const space = workspace({ [SPEC]: TILL, ...withRules('house') });
  await space.generate();
  space.write('redocly.yaml', 'rules: {info-contact: error}');
  expect(await space.refusal(space.generate())).toEqual([1, expect.stringContaining('[info-contact]')]);
});
