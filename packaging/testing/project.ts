import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const cleanUps = [];
afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

/** A folder outside the repository, so that it can borrow no package from it. */
export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'paycontracts-install-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function attempt(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** What a command printed. It throws if the command fails. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr } = attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} exited ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function projectWith(...packages) {
  const folder = emptyFolder();
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return folder;
}

/** Starts `paycontracts sandbox` and gives its URL. */
export async function startSandbox(bin, cwd, ...args) {
  const child = spawn(process.execPath, [bin, 'sandbox', ...args], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  cleanUps.push(() => child.kill() && exited);
  const [greeting] = await Promise.race([once(child.stdout, 'data'), exited]);
  return { url: /http:\S+/.exec(greeting)[0], curl: /^ +(curl .*)/m.exec(greeting)[1] };
}

export function packTool() {
  const folder = emptyFolder();
  return join(
    folder,
    run(root, 'npm', 'pack', '--loglevel=error', '--pack-destination', folder).trim().split('\n').at(-1),
  );
}

/** A copy of what git would see here. */
export function workingTree() {
  const folder = emptyFolder();
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && existsSync(join(root, each))))
    cpSync(join(root, file), join(folder, file));
  return folder;
}

/** The working tree as a repository of its own, so that the test needs no commit here. */
function gitUrl() {
  const folder = workingTree();
  const git = (...args) => run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.test', ...args);
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+file://${folder}`;
}

/** The two ways to install the tool, each with a function that gives what to pass to `npm install`. */
export const TOOL_SOURCES = [
  ['a tarball', packTool],
  ['a git URL', gitUrl],
];
