// Plain JavaScript, like all that a run with nothing to do needs, so that it starts without the TypeScript loader.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import {
  fileDigest,
  isIntact,
  MANIFEST_FILE,
  MANIFEST_VERSION,
  upToDateLine,
  WORK_FOLDER,
} from '../output/freshness.js';
import { listApis, SPECS } from '../support/project.js';
import { BUNDLED_ORIGIN, DEFAULT_OUT, locateProject, projectStamp, usingLine } from './project/locate.js';

/** @typedef {import('../output/manifest.js').ApiPart} ApiPart */
/** @typedef {import('./project/locate.js').Location} Location */

/**
 * The folder from which the paths of an API's inputs are given, so that they are the same on every machine.
 * @type {(isOurs: boolean, root: string) => string}
 */
export const inputsFolder = (isOurs, root) => (isOurs ? SPECS : root);

/**
 * Whether an API's output is intact, and was made from its project and its files as they now are.
 * @type {(part: ApiPart | undefined, out: string, project: { root: string, stamp?: string }) => boolean}
 */
export const isFresh = (part, out, { root, stamp }) =>
  part?.inputs !== undefined &&
  part.project === stamp &&
  Object.entries(part.inputs).every(
    ([path, expected]) => (fileDigest(resolve(inputsFolder(part.isOurs, root), path)) ?? '') === expected,
  ) &&
  isIntact(part, out);

/** @type {(location: Location) => string} */
export function originOf(location) {
  if (location.kind === 'bundled') return BUNDLED_ORIGIN;
  return location.kind === 'config'
    ? relative('.', location.config)
    : `${relative('.', join(location.root, 'specs'))}/`;
}

/**
 * What to print for a command line that asks to generate, if nothing at all is to be done.
 * Any doubt gives nothing, and the whole command then runs and has the last word.
 * @param {string[]} args
 * @returns {string | undefined}
 */
export function answerIfUnchanged(args, folder = process.cwd()) {
  try {
    const { values, positionals } = parseArgs({ args, options: { out: { type: 'string' } }, allowPositionals: true });
    const [command, ...named] = positionals;
    if (command !== 'generate' || args[0] !== command || values.out === '') return undefined;
    const location = locateProject(folder);
    const usualOut = guessOut(location);
    const out = values.out === undefined ? resolve(location.root, usualOut) : resolve(folder, values.out);
    const stamp = location.kind === 'bundled' ? undefined : projectStamp(location, usualOut);
    /** @type {import('../output/manifest.js').Manifest} */
    const { version, shared, apis, project } = JSON.parse(readFileSync(join(out, MANIFEST_FILE), 'utf8'));
    if (version !== MANIFEST_VERSION || existsSync(join(out, WORK_FOLDER)) || project?.stamp !== stamp)
      return undefined;

    const names = named.length > 0 ? [...new Set(named)] : (project?.apis ?? listApis());
    const others = Object.keys(apis).filter((name) => !names.includes(name));
    const isSettled = others.every((name) => named.length > 0 && existsSync(join(out, name)));
    const areFresh = names.every((name) => isFresh(apis[name], out, { root: location.root, stamp }));
    if (!isSettled || !areFresh || !isIntact(shared, out)) return undefined;
    const origin = project?.isBundled ? BUNDLED_ORIGIN : originOf(location);
    return [usingLine(names, origin), ...names.map(upToDateLine)].join('\n');
  } catch {
    return undefined;
  }
}

/**
 * Loading a YAML parser would cost more than all the rest. A wrong guess is harmless: it changes the project's stamp.
 * @type {(location: Location) => string}
 */
function guessOut(location) {
  if (location.kind !== 'config') return DEFAULT_OUT;
  return /^out: +["']?([^"'#\r\n]+)/m.exec(readFileSync(location.config, 'utf8'))?.[1]?.trim() ?? DEFAULT_OUT;
}
