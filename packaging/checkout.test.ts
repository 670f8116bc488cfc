import { appendFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { attempt, root, run, workingTree } from './testing/project.js';

test('a checkout never runs a stale build', () => {
  const folder = workingTree();
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  run(folder, 'npm', 'run', 'build');
  const importSandbox = () =>
    attempt(folder, process.execPath, '--input-type=module', '--eval', "import 'paycontracts/sandbox'");
  expect(importSandbox()).toMatchObject({ status: 0, stderr: '' });

  appendFileSync(join(folder, 'scripts/cli/main.ts'), "console.log('Edited');\n");
  expect(run(folder, process.execPath, 'bin/paycontracts.js', '--version')).toContain('Edited');
  expect(importSandbox().stderr).toContain('older than its source');
});
