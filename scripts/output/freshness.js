// Plain JavaScript, like all that a run with nothing to do needs, so that it starts without the TypeScript loader.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD, ROOT } from '../support/project.js';

/** @typedef {import('./manifest.js').Part} Part */

export const MANIFEST_FILE = '.paycontracts.json';
export const MANIFEST_VERSION = 1;

/** Holds the lock and the staged files while a run writes. */
export const WORK_FOLDER = '.paycontracts-work';

/**
 * Line ends do not count, because git may change them on checkout.
 * @param {string} text
 * @param {'utf8' | 'latin1'} encoding
 */
export function digest(text, encoding = 'utf8') {
  return createHash('sha256').update(text.replaceAll('\r\n', '\n'), encoding).digest('hex').slice(0, 32);
}

/**
 * @param {string} path
 * @returns {string | undefined} Nothing for what cannot be read as a file.
 */
export function fileDigest(path) {
  try {
    if (!statSync(path).isFile()) return undefined;
    // Byte for byte, since decoding as UTF-8 would hide a change to a file in another encoding.
    return digest(readFileSync(path, 'latin1').replace(/^\xEF\xBB\xBF/, ''), 'latin1');
  } catch {
    return undefined;
  }
}

/**
 * The tool's source files under a folder, without tests, as sorted paths from that folder.
 * @param {string} folder
 * @returns {string[]}
 */
export function sourceFiles(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^(testing|cli|node_modules|\..*)$|\.test(-d)?\.ts$/.test(name))
    .flatMap((entry) => {
      if (!entry.isDirectory()) return /\.(ts|js|json)$/.test(entry.name) ? [entry.name] : [];
      return sourceFiles(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
    })
    .sort();
}

/** Stands for the code that decides the output. An installed tool has no source, so its build noted this down. */
export function codeDigest() {
  if (BUILD) return String(JSON.parse(readFileSync(join(BUILD, 'stamp.json'), 'utf8')).code);
  return digestOf(['scripts', 'templates'].flatMap(sourcesUnder));
}

/** @type {(folder: string) => string[]} */
const sourcesUnder = (folder) => sourceFiles(join(ROOT, folder)).map((path) => `${folder}/${path}`);

/** @type {(paths: string[]) => string} */
const digestOf = (paths) => digest(JSON.stringify(paths.map((path) => [path, fileDigest(join(ROOT, path))])));

/** @type {string | undefined} */
let knownToolDigest;

/** Stands for everything but the spec that decides the output: the tool's code, its rules and its pinned packages. */
export function toolDigest() {
  if (knownToolDigest) return knownToolDigest;
  const {
    version,
    dependencies,
    outputPeerDependencies: peers,
  } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const rules = digestOf([...sourcesUnder('specs/extensions'), 'specs/redocly.yaml']);
  knownToolDigest = digest(JSON.stringify([version, dependencies, peers, codeDigest(), rules]));
  return knownToolDigest;
}

/** @type {(folder: string, digests: Record<string, string>) => boolean} */
const matches = (folder, digests) =>
  Object.entries(digests).every(([path, expected]) => fileDigest(join(folder, path)) === expected);

/**
 * Whether this tool wrote a part of the output, and its files are still as written.
 * @type {(part: Part | undefined, out: string) => boolean}
 */
export const isIntact = (part, out) => part?.tool === toolDigest() && matches(out, part.files);

/** @type {(name: string) => string} */
export const upToDateLine = (name) => `${name}: up to date`;
