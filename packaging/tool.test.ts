import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { attempt, emptyFolder, projectWith, root, run, startSandbox } from './testing/project.js';

const APIS = ['baynoy', 'bbpay', 'cake-merchant', 'inopay', 'paylony'];

function tarball() {
  const folder = emptyFolder();
  return join(folder, run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', folder).trim());
}

/** The working tree as a repository of its own, so that the test needs no commit here. */
function gitUrl() {
  const folder = emptyFolder();
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && existsSync(join(root, each))))
    cpSync(join(root, file), join(folder, file));
  const git = (...args) => run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.test', ...args);
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+file://${folder}`;
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('the tool, installed from %s', (_name, source) => {
  let folder = '';
  const paycontracts = (...args) => attempt(folder, 'npx', '--no', '--', 'paycontracts', ...args);
  const tsc = (...args) =>
    attempt(folder, join(root, 'node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--skipLibCheck', ...args);
  beforeAll(() => {
    folder = projectWith(source());
  });

  test('generates the five specs by name, as they are committed', () => {
    expect(paycontracts('generate', ...APIS, '--out', 'apis').status).toBe(0);
    for (const api of APIS) {
      for (const file of readdirSync(join(root, 'generated', api))) {
        const [made, committed] = [join(folder, 'apis'), join(root, 'generated')].map((out) => join(out, api, file));
        expect(readFileSync(made, 'utf8'), made).toBe(readFileSync(committed, 'utf8'));
      }
    }
  });

  test('generates a document by path, whose client and server then compile and talk', () => {
    writeFileSync(
      join(folder, 'till.yaml'),
      `openapi: 3.0.3
info: {title: Till, version: '1'}
paths:
  /total:
    get:
      operationId: getTotal
      responses: {200: {description: Done, content: {application/json: {schema: {type: integer}}}}}
`,
    );
    expect(paycontracts('generate', 'till.yaml', '--out', 'src/api').status).toBe(0);
    writeFileSync(
      join(folder, 'src/main.ts'),
      `import { createClient } from './api/till/index.js';
import { createServer } from './api/till/server.js';
const app = createServer({ handlers: { getTotal: () => ({ status: 200, body: 42 }) } });
const till = createClient({ baseUrl: 'http://127.0.0.1', fetch: (request) => app.fetch(request) });
console.log(String(await till.getTotal()));`,
    );
    expect(tsc('--outDir', 'build', 'src/main.ts')).toMatchObject({ status: 0, stdout: '' });
    expect(run(folder, process.execPath, 'build/main.js')).toBe('42\n');
  });

  test.each(APIS)('serves the %s sandbox, whose curl line works', async (api) => {
    const { curl } = await startSandbox(join(folder, 'node_modules/.bin/paycontracts'), folder, api);
    expect(attempt(folder, 'sh', '-c', `${curl} --fail --silent --noproxy '*'`).status).toBe(0);
  });

  test('exports the sandboxes, with their types', () => {
    writeFileSync(
      join(folder, 'sandbox.ts'),
      `import { createSandbox } from 'paycontracts/sandbox';
const sandbox = await createSandbox('inopay');
const { clientId }: { clientId: string } = sandbox.clientOptions.auth.oauth;
console.log(clientId.length > 0, String((await sandbox.fetch(sandbox.baseUrl + '/orders')).status));`,
    );
    const nodeTypes = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
    expect(tsc(...nodeTypes, '--outDir', 'built', 'sandbox.ts')).toMatchObject({ status: 0, stdout: '' });
    expect(run(folder, process.execPath, 'built/sandbox.js')).toBe('true 401\n');
  });

  test.each([
    [['mock', 'inopay'], '@stoplight/prism-cli@5.14.2'],
    [['conform', 'inopay', '--target', 'prism'], '@stoplight/prism-cli@5.14.2'],
    [['conform', 'inopay', '--target', 'dredd'], 'dredd@14.1.0'],
    [['docs'], '@redocly/cli@2.83.0'],
  ])('%j says to install %s', (args, wanted) => {
    const { status, stdout, stderr } = paycontracts(...args);
    expect(stdout + stderr).toMatch(new RegExp(`npm install --save-dev .*${wanted}`));
    expect(status).toBe(2);
  });
});
