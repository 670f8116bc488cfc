import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { attempt, projectWith, run, TOOL_SOURCES } from './testing/project.js';

const USER_TOOLS = ['typescript@5.9.3', 'vitest@4.1.12', 'jsdom@26.1.0', 'jest@30.2.0'];

const USE = `const sandbox = await createSandbox('inopay');
const { status } = await sandbox.fetch(sandbox.baseUrl + '/orders');`;

/** Each sandbox loads, and one makes a record: a test runner's own globals can break the reading of a body. */
const TEST = `test('every sandbox answers', async () => {
  expect(sandboxNames).toHaveLength(5);
  for (const name of sandboxNames) expect((await (await createSandbox(name)).fetch('http://127.0.0.1/none')).status).toBe(404);
  const sandbox = await createSandbox('baynoy');
  const headers = { authorization: 'Bearer ' + Object.values(sandbox.clientOptions.auth)[0], 'content-type': 'application/json', 'idempotency-key': 'key-00000001' };
  const made = await sandbox.fetch(sandbox.baseUrl + '/customers', { method: 'POST', headers, body: '{"name":"Test Customer"}' });
  expect([made.status, (await made.json()).data.name]).toEqual([201, 'Test Customer']);
});`;

describe.each(TOOL_SOURCES)('paycontracts/sandbox, installed from %s', (_name, source) => {
  let folder = '';
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const npx = (...args) => attempt(folder, 'npx', '--no', '--', ...args);
  beforeAll(() => {
    folder = projectWith(source(), ...USER_TOOLS);
    run(folder, 'npx', '--no', '--', 'tsc', '--init');
    write(
      'main.ts',
      `import { createSandbox } from 'paycontracts/sandbox';
${USE}
const clientId: string = sandbox.clientOptions.auth.oauth.clientId;
// @ts-expect-error
const wrong: number = sandbox.clientOptions.auth.oauth.clientId;
console.log(clientId === String(wrong), String(status));`,
    );
    write('common.cts', `import sandbox = require('paycontracts/sandbox');\nconsole.log(sandbox.sandboxNames.length);`);
  });

  test('compiles under a default tsc --init, and runs as an ES module and as CommonJS', () => {
    expect(npx('tsc', '--outDir', 'built')).toMatchObject({ status: 0, stdout: '' });
    expect(run(folder, process.execPath, 'built/main.js')).toBe('true 401\n');
    expect(run(folder, process.execPath, '--no-experimental-require-module', 'built/common.cjs')).toBe('5\n');
  });

  test('compiles under erasableSyntaxOnly', () => {
    write('erasable.json', '{ "extends": "./tsconfig.json", "files": ["main.ts"] }');
    expect(npx('tsc', '-p', 'erasable.json', '--noEmit', '--erasableSyntaxOnly')).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  test('works in vitest with jsdom', () => {
    const imports = `import { createSandbox, sandboxNames } from 'paycontracts/sandbox';\nimport { expect, test } from 'vitest';`;
    write('page.test.js', `${imports}\n${TEST}`);
    expect(npx('vitest', 'run', '--environment', 'jsdom', 'page.test.js')).toMatchObject({ status: 0 });
  });

  test('works in Jest, with no flags or settings', () => {
    write('service.test.cjs', `const { createSandbox, sandboxNames } = require('paycontracts/sandbox');\n${TEST}`);
    expect(npx('jest', 'service.test.cjs').stderr).toMatch(/^Tests: +1 passed, 1 total/m);
  });
});
