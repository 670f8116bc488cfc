import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Skips a test, with the reason, when a program is missing. In CI it fails instead. */
export function requireProgram({ skip }, name, path = findProgram(name)) {
  if (path) return;
  if (process.env.CI === 'true') throw new Error(`${name} is not installed`);
  skip(`${name} is not installed`);
}
