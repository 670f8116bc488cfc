import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../../../testing/fixture.js';

/** A git repository whose HEAD holds these files. */
export function repository(files = {}, prepare = (_folder) => {}) {
  const folder = scratchFolder();
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.test', ...args], { cwd: folder });
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    return join(folder, name);
  };
  git('init', '--quiet', '--initial-branch=main');
  for (const [name, content] of Object.entries(files)) write(name, content);
  prepare(folder);
  git('add', '.');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Start');
  return { folder, git, write };
}
