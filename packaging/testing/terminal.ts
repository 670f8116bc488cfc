/** What a user does at a terminal. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { emptyFolder, run } from './project.js';

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

export function emptyRepository(name) {
  const top = join(emptyFolder(), name);
  mkdirSync(top);
  run(top, 'git', 'init', '--quiet');
  const settings = { 'user.name': 'test', 'user.email': 'test@example.test', 'commit.gpgsign': 'false' };
  for (const setting of Object.entries(settings)) run(top, 'git', 'config', ...setting);
  return top;
}

export function shell(cwd, script, env = {}) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, npm_config_prefer_offline: 'true', ...env } };
  const { status, stdout, stderr } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], options);
  return { status, output: stdout + stderr };
}

/** Starts a command that serves until the test ends, and gives the URL that it prints. */
export async function serve(cwd, script, onText = (_text) => {}) {
  const child = spawn('bash', ['-c', script], { cwd, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  });
  for await (const text of child.stdout.iterator({ destroyOnReturn: false })) {
    const [url] = /http:\S+/.exec(text) ?? [];
    if (url) return child.stdout.on('data', onText).resume() && url;
  }
  throw new Error(`${script} printed no URL`);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
