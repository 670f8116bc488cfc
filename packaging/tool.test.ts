import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { attempt, projectWith, root, run, startSandbox, TOOL_SOURCES } from './testing/project.js';

const APIS = ['baynoy', 'bbpay', 'cake-merchant', 'inopay', 'paylony'];

describe.each(TOOL_SOURCES)('the tool, installed from %s', (_name, source) => {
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
      const files = readdirSync(join(folder, 'apis', api));
      expect(files).toEqual(expect.arrayContaining(['index.ts', 'server.ts', 'validators.ts']));
      for (const file of files) {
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

  test('brings no source of its own but the runtime, and no optional tool', () => {
    const files = readdirSync(join(folder, 'node_modules/paycontracts'), { recursive: true });
    expect(files.filter((path) => /(?<!\.d)\.ts$/.test(path) && !path.startsWith('templates/runtime/'))).toEqual([]);
    const heavy = /^(typescript|openapi-typescript|@hey-api|@stoplight|dredd|zod|@tanstack)$/;
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => heavy.test(name))).toEqual([]);
  });

  test('checks its own sandbox', () => {
    expect(paycontracts('conform', 'baynoy', '--target', 'sandbox')).toMatchObject({ status: 0 });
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
