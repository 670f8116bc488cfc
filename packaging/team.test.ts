import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { emptyFolder, packTool, root, run } from './testing/project.js';
import { emptyRepository, serve, shell, write } from './testing/terminal.js';

const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const TOOLS = ['@redocly/cli', '@stoplight/prism-cli'].map((name) => `${name}@${devDependencies[name]}`);

const spec = (title, path) => `openapi: 3.0.3
info: {title: ${title}, version: 1.0.0}
paths:
  ${path}:
    get:
      operationId: getTotal
      responses: {200: {description: Done, content: {application/json: {schema: {type: integer}, example: 42}}}}
`;
const FILES = {
  'specs/ledger/openapi.yaml': spec('Ledger', '/total'),
  'specs/cards/openapi.yaml': spec('Cards', '/spent'),
  'vendor/acme.yaml': spec('Acme', '/owed'),
  'vendor/acme.overlay.yaml': `overlay: 1.0.0
info: {title: Ours, version: '1'}
actions: [{target: "$.paths['/owed'].get", update: {operationId: getDebt}}]
`,
};

let tarball = '';
beforeAll(() => {
  tarball = packTool();
});

describe.each([
  ['a repository whose path has spaces', 'our team apis', '.'],
  ["a workspace's subfolder", 'shop', 'packages/pay'],
])('a team in %s', (_name, repository, subfolder) => {
  let [top, folder] = ['', ''];
  const paycontracts = (args) => shell(folder, `npx --no paycontracts ${args}`);
  const change = (file, edit) => write(join(folder, file), edit(readFileSync(join(folder, file), 'utf8')));

  /** Runs the steps of the written workflow that call these commands, as GitHub would for a pull request. */
  function ci(...commands) {
    const [name] = readdirSync(join(top, '.github/workflows'));
    const { defaults, jobs } = load(readFileSync(join(top, '.github/workflows', name), 'utf8'));
    const env = {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: top,
      GITHUB_STEP_SUMMARY: join(emptyFolder(), 'summary'),
      BASE: 'HEAD',
    };
    return commands.map((command) => {
      const step = jobs.contracts.steps.find((each) => each.run?.includes(`paycontracts ${command}`));
      return shell(join(top, defaults.run['working-directory']), step.run, env);
    });
  }
  const failure = (text) => ({ status: 1, output: expect.stringContaining(text) });
  const annotation = (file) => `::error file=${join(subfolder, file)}`;

  beforeAll(() => {
    top = emptyRepository(repository);
    folder = join(top, subfolder);
    write(join(top, 'package.json'), '{ "private": true, "workspaces": ["packages/*"] }');
    write(join(folder, 'package.json'), '{ "name": "pay", "private": true, "type": "module" }');
    write(join(top, '.gitignore'), 'node_modules\nsite\n');
    for (const [name, text] of Object.entries(FILES)) write(join(folder, name), text);
    run(folder, 'npm', 'install', '--save-dev', '--no-audit', '--no-fund', '--prefer-offline', tarball, ...TOOLS);
    for (const args of [['init', '--github'], ['generate']]) run(folder, 'npx', '--no', 'paycontracts', ...args);
    run(top, 'git', 'add', '.');
    run(top, 'git', 'commit', '--quiet', '--message', 'Start');
  });
  beforeEach(() => {
    run(top, 'git', 'reset', '--quiet', '--hard');
  });

  test('gets its own three APIs, with the overlay, from any of its folders', () => {
    expect(readdirSync(join(folder, 'generated')).filter((name) => /^[a-z]+$/.test(name))).toEqual([
      'acme',
      'cards',
      'ledger',
    ]);
    expect(readFileSync(join(folder, 'generated/acme/index.ts'), 'utf8')).toContain('getDebt(');
    expect(shell(join(folder, 'specs/ledger'), 'npx --no paycontracts generate')).toMatchObject({
      status: 0,
      output: expect.stringContaining('ledger: up to date'),
    });
    const [, schema] = /\$schema=(.*)/.exec(readFileSync(join(folder, 'paycontracts.yaml'), 'utf8'));
    expect(existsSync(join(folder, schema))).toBe(true);
  });

  test('passes CI, which builds its site', () => {
    const passed = { status: 0, output: expect.stringContaining('Using cards, ledger, acme from paycontracts.yaml.') };
    expect(ci('lint', 'check', 'diff', 'docs')).toEqual([passed, passed, passed, passed]);
    expect(readFileSync(join(folder, 'site/acme/index.html'), 'utf8')).toContain('getDebt');
  });

  test('mocks an API by name', async () => {
    const url = await serve(folder, 'npx --no paycontracts mock ledger');
    expect(await (await fetch(`${url}/total`)).json()).toBe(42);
  });

  test('sees CI fail for a broken spec', () => {
    change('specs/ledger/openapi.yaml', (text) => `${text}  broken: [`);
    const broken = { status: 2, output: expect.stringContaining(`${annotation('specs/ledger/openapi.yaml')},line=8`) };
    expect(ci('lint', 'check')).toEqual([broken, broken]);
  });

  test('sees CI fail for a stale output', () => {
    change('vendor/acme.overlay.yaml', (text) => text.replace('getDebt', 'getOwed'));
    expect(ci('check')).toEqual([failure(annotation('generated/acme/index.ts'))]);
  });

  test('sees CI fail for a breaking change', () => {
    change('specs/cards/openapi.yaml', (text) => text.replace('/spent', '/used'));
    expect(paycontracts('generate').status).toBe(0);
    expect(ci('check', 'diff')).toMatchObject([{ status: 0 }, failure('Callers of cards break')]);
  });

  test('sees CI fail for a removed API', () => {
    rmSync(join(folder, 'specs/cards'), { recursive: true });
    expect(ci('check')).toEqual([
      { status: 2, output: expect.stringContaining('cannot read specs/cards/openapi.yaml') },
    ]);
    change('paycontracts.yaml', (text) => text.replace(/ {2}cards:\n.*\n/, ''));
    expect(ci('check', 'diff')).toEqual([
      failure('generated/cards/index.ts: no longer generated'),
      failure('Callers of cards break'),
    ]);
  });
});
