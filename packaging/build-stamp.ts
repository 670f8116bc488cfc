import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/support/project.js';

const BUILT_FOLDERS = ['scripts', 'templates', 'conformance', 'sandbox', 'generated'];
const NOT_BUILT = /^(testing|node_modules|package\.json|\..*)$|\.(test|test-d|d)\.tsx?$/;

export const STAMP_FILE = join(ROOT, 'build', 'stamp.json');

/** Each file that the build mirrors, as a path from the repository. */
export function builtSources(folders = BUILT_FOLDERS): string[] {
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { withFileTypes: true })
      .filter(({ name }) => !NOT_BUILT.test(name))
      .flatMap((entry) =>
        entry.isDirectory() ? builtSources([`${folder}/${entry.name}`]) : `${folder}/${entry.name}`,
      ),
  );
}

/** Stands for all that the build is made from, and by. */
export function sourcesDigest(): string {
  const hash = createHash('sha256');
  for (const path of [...builtSources([...BUILT_FOLDERS, 'packaging']), 'package.json'].sort()) {
    hash.update(`${path}\0`).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest('hex');
}

export function isBuildFresh(): boolean {
  return existsSync(STAMP_FILE) && JSON.parse(readFileSync(STAMP_FILE, 'utf8')).sources === sourcesDigest();
}

/** A checkout that is linked into a project has source beside its build, and that source may have changed since. */
export function refuseStaleBuild(): void {
  if (!existsSync(join(ROOT, 'packaging')) || isBuildFresh()) return;
  throw new Error(`The build of paycontracts is older than its source. Run "npm run build" in ${ROOT}`);
}
