// Installs the peers unless each is already there at its pinned version.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @type {(folder: string) => { version?: string, dependencies?: Record<string, string> }} */
const manifestOf = (folder) => {
  const file = new URL(`${folder}/package.json`, import.meta.url);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
};

const peers = Object.entries(manifestOf('.').dependencies ?? {});
if (peers.some(([name, version]) => manifestOf(`node_modules/${name}`).version !== version)) {
  execSync('npm ci', { cwd: new URL('.', import.meta.url), stdio: 'inherit' });
}
