import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { generate } from '../scripts/pipeline/generate.js';
import { stringifyJson } from '../templates/runtime/values/json.js';

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));

const madeFolders = [];
afterAll(() => {
  for (const folder of madeFolders) rmSync(folder, { recursive: true, force: true });
});

/** A folder that goes when the test file ends. It is inside the project so that generated code finds its packages. */
export function scratchFolder() {
  mkdirSync(join(projectRoot, '.tmp'), { recursive: true });
  const folder = mkdtempSync(join(projectRoot, '.tmp', 'test-'));
  madeFolders.push(folder);
  return folder;
}

export function casePath(name) {
  return join(projectRoot, 'testing', 'cases', `${name}.yaml`);
}

/** Runs the whole pipeline on a file, or on a document given as an object. `load('server')` imports an entry point. */
export async function generateFixture(pathOrDocument, options = {}) {
  const folder = scratchFolder();
  let path = pathOrDocument;
  if (typeof path !== 'string') {
    path = join(folder, 'fixture.json');
    writeFileSync(path, stringifyJson(pathOrDocument));
  }
  const out = join(folder, 'out');
  await generate({ ...options, apis: [path], out });
  const api = readdirSync(out, { withFileTypes: true }).find(
    (entry) => entry.isDirectory() && !/^(_runtime$|\.)/.test(entry.name),
  );
  const dir = join(out, api.name);
  return { dir, load: (entry = 'index') => import(join(dir, `${entry.replace(/\.ts$/, '')}.ts`)) };
}
