// Compiles the tool into build/. npm runs this when it packs the tool, and when it installs it from git.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type TransformOptions, transform } from 'esbuild';
import { codeDigest } from '../scripts/output/freshness.js';
import { ROOT } from '../scripts/support/project.js';
import { builtSources, isBuildFresh, STAMP_FILE, sourcesDigest } from './build-stamp.js';

const BUILD = dirname(STAMP_FILE);
const SANDBOX_ENTRY = 'packaging/sandbox-entry.ts';

// Jest loads neither ES modules nor `import()` unless it is given flags.
const AS_COMMONJS: TransformOptions = {
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'importMetaUrl' },
  banner: `'use strict';\nconst importMetaUrl = require('node:url').pathToFileURL(__filename).href;`,
};

/** File for file, so that what a module finds beside itself in the repository it also finds in the build. */
async function mirror(paths: string[], folder: string, options: TransformOptions): Promise<void> {
  const compile = async (path: string): Promise<void> => {
    const [from, to] = [join(ROOT, path), join(BUILD, folder, path)];
    if (!/\.[jt]s$/.test(path)) return cpSync(from, to);
    const common = { loader: 'ts', sourcefile: path, target: 'node20.19' } as const;
    const { code } = await transform(readFileSync(from, 'utf8'), { ...common, ...options });
    write(to.replace(/\.ts$/, '.js'), code);
  };
  await Promise.all(paths.map(compile));
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

async function buildTool(): Promise<void> {
  const { declare } = await import('./compile.js');
  const stamp = { version: 1, sources: sourcesDigest(), code: codeDigest() };
  rmSync(BUILD, { recursive: true, force: true });
  const sandbox = declare(ROOT, SANDBOX_ENTRY);
  // Of generated/, the tool needs only what the sandboxes import.
  const tool = builtSources().filter((path) => !path.startsWith('generated/'));
  await mirror([...new Set([...tool, ...sandbox.sources])], 'esm', { format: 'esm' });
  await mirror(sandbox.sources, 'cjs', AS_COMMONJS);
  for (const folder of ['esm', 'cjs']) {
    for (const [path, text] of sandbox.declarations) write(join(BUILD, folder, path), text);
  }
  write(join(BUILD, 'cjs', 'package.json'), '{ "type": "commonjs" }\n');
  write(STAMP_FILE, `${JSON.stringify(stamp)}\n`);
}

// A checkout runs from source, so `npm ci --omit=dev`, which brings no compiler, loses nothing without a build.
const mayLackCompiler =
  process.env['NODE_ENV'] === 'production' && /^(ci|install)$/.test(process.env['npm_command'] ?? '');
if (!isBuildFresh()) {
  await buildTool().catch((error) => {
    if (!mayLackCompiler || error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
  });
}
