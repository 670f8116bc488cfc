import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('./servers/', import.meta.url));

export const MISSING = existsSync(`${folder}node_modules`)
  ? undefined
  : 'the servers are not installed: npm ci --prefix conformance/testing/servers';

/** Starts a server from npm in a process of its own. `scratch` is a folder for its database. */
export async function startRealServer(name, scratch) {
  const child = spawn(process.execPath, [`${name}.js`, scratch], { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(child, 'exit');
  const close = () => child.kill('SIGKILL') && ended;
  for await (const line of createInterface(child.stdout)) {
    if (!line.startsWith('{"url"')) continue;
    child.stdout.resume();
    const { url, document, lists } = JSON.parse(line);
    const rows = () => Promise.all(lists.map(async (path) => (await fetch(url + path)).json()));
    return { url, document, rows, close };
  }
  throw new Error(`${name} ended before it listened`);
}
