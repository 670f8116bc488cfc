// Plain JavaScript, like all that a run with nothing to do needs, so that it starts without the TypeScript loader.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const TOP = resolve(fileURLToPath(import.meta.url), '../../..');

/** The folder of the compiled tool, if that is what runs. Its `esm/` and `cjs/` mirror the repository. */
export const BUILD = /[\\/]build[\\/](esm|cjs)$/.test(TOP) ? resolve(TOP, '..') : undefined;

/** The tool's own folder: the repository, or the installed package. */
export const ROOT = BUILD ? resolve(BUILD, '..') : TOP;

export const SPECS = join(ROOT, 'specs');

/** @type {(name: string, specs?: string) => string} */
export const specFile = (name, specs = SPECS) => join(specs, name, 'openapi.yaml');

/**
 * The names of the APIs under specs/, sorted.
 * @returns {string[]}
 */
export function listApis(specs = SPECS) {
  return readdirSync(specs)
    .filter((name) => existsSync(specFile(name, specs)))
    .sort();
}
