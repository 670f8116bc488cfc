import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { displayPath } from '../scripts/support/messages.js';
import { ROOT } from '../scripts/support/project.js';
import { compile } from './compile.js';
import { compiledManifest, type SourceManifest } from './manifest.js';

const GENERATED = join(ROOT, 'generated');

function packageFiles(): Map<string, string> {
  const read = (path: string): string => readFileSync(resolve(GENERATED, path), 'utf8');
  const source: SourceManifest = JSON.parse(read('package.json'));
  const exported = Object.values(source.exports);
  const files = compile(
    GENERATED,
    exported.filter((path) => path.endsWith('.ts')),
  );
  for (const path of exported.filter((each) => each.endsWith('.json'))) files.set(path, read(path));
  files.set('package.json', `${JSON.stringify(compiledManifest(source), null, 2)}\n`);
  files.set('README.md', read(join(ROOT, 'packaging', 'apis-readme.md')));
  return files;
}

/** Packs generated/ as `@paycontracts/apis` into a folder, and returns the tarball's path. */
function packApis(destination: string): string {
  const stage = mkdtempSync(join(tmpdir(), 'paycontracts-apis-'));
  try {
    for (const [path, text] of packageFiles()) {
      mkdirSync(dirname(join(stage, path)), { recursive: true });
      writeFileSync(join(stage, path), text);
    }
    mkdirSync(destination, { recursive: true });
    const name = execFileSync('npm', ['pack', '--loglevel=error', '--pack-destination', destination], { cwd: stage });
    return join(destination, String(name).trim());
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

console.log(displayPath(packApis(resolve(process.argv[2] ?? join(ROOT, 'dist')))));
