import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../testing/fixture.js';

test('the README shows this example, and what it prints', () => {
  const read = (path) => readFileSync(join(projectRoot, path), 'utf8');
  const printed = execFileSync(process.execPath, ['--import', 'tsx', 'examples/first-payment.ts'], {
    cwd: projectRoot,
  });
  expect(read('README.md')).toContain(`${read('examples/first-payment.ts')}\`\`\`\n\n\`\`\`\n${printed}\`\`\``);
});
