import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** What starts a process, a compiler, a browser or a server, or runs a whole command. */
const SLOW_IMPORT =
  /^(node:(child_process|https?|net)|typescript|esbuild|playwright-core|(io)?redis)$|\/(generate|conform|listen|mock|installed|run-targets)\.js$/;

/** A unit test imports nothing slow, neither itself nor through a helper under `testing/`. */
function isUnitTest(file, seen = new Set()) {
  if (seen.has(file) || !existsSync(file)) return true;
  seen.add(file);
  const imports = Array.from(readFileSync(file, 'utf8').matchAll(/ from '([^']+)';$/gm), ([, name]) => name);
  return imports.every((name) => {
    const path = resolve(dirname(file), name).replace(/\.js$/, '.ts');
    const isHelper = name.startsWith('.') && /[\\/]testing[\\/]/.test(path);
    return !SLOW_IMPORT.test(name) && (!isHelper || isUnitTest(path, seen));
  });
}

/** The test files that `npm run test:quick` leaves out, as paths from the working folder. */
export function slowTests(folder = '.') {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`.replace(/^\.\//, '');
    if (entry.isDirectory()) return /^(\.|node_modules$|build$)/.test(entry.name) ? [] : slowTests(path);
    return /\.test\.tsx?$/.test(path) && !isUnitTest(path) ? [path] : [];
  });
}
