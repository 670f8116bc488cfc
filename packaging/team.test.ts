import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { load } from 'js-yaml';
import { beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { emptyFolder, root, run } from './testing/project.js';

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
  const folder = emptyFolder();
  tarball = join(
    folder,
    run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', folder).trim().split('\n').at(-1),
  );
});

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function emptyRepository(name) {
  const top = join(emptyFolder(), name);
  mkdirSync(top);
  run(top, 'git', 'init', '--quiet');
  const settings = { 'user.name': 'test', 'user.email': 'test@example.test', 'commit.gpgsign': 'false' };
  for (const setting of Object.entries(settings)) run(top, 'git', 'config', ...setting);
  return top;
}

function shell(cwd, script, env = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, npm_config_prefer_offline: 'true', ...env } };
  const { status, stdout, stderr } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], options);
  return { status, output: stdout + stderr };
}

/** Starts a command that serves until the test ends, and gives the URL that it prints. */
async function serve(cwd, script) {
  const child = spawn('bash', ['-c', script], { cwd, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  });
  for await (const text of child.stdout.iterator({ destroyOnReturn: false })) {
    const [url] = /http:\S+/.exec(text) ?? [];
    if (url) return child.stdout.resume() && url;
  }
  throw new Error(`${script} printed no URL`);
}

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

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

test('the tutorial runs as it is written', async () => {
  const folder = emptyRepository('tutorial');
  const page = readFileSync(join(root, 'docs/tutorial-own-spec.md'), 'utf8').replaceAll('4010', await freePort());
  let printed = '';
  for (const [, lead, language, text] of page.matchAll(/(.*)\n\n```(\w+)\n([\s\S]*?)(?=```)/g)) {
    if (language !== 'sh') write(join(folder, /^Save this as `(.*)`/.exec(lead)[1]), text);
    else if (lead.includes('second terminal')) await serve(folder, text);
    else {
      for (const line of text.trim().split('\n')) {
        const result = shell(folder, line, { TARBALL: tarball });
        expect(result.status, `${line}\n${result.output}`).toBe(Number(/# exits with (\d)/.exec(line)?.[1] ?? 0));
        printed += result.output;
      }
    }
  }
  expect(printed).toContain(/It prints `(.*?)`/.exec(page)[1]);
  expect(printed).toContain('Callers of ledger break');
});
