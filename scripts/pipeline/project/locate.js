// Plain JavaScript, like all that a run with nothing to do needs, so that it starts without the TypeScript loader.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { digest, fileDigest } from '../../output/freshness.js';

/**
 * A tree of files: the disk, or an earlier commit.
 * @typedef {object} FileView
 * @property {(path: string) => boolean} has Whether a file is there.
 * @property {(path: string) => Uint8Array} read
 * @property {(folder: string) => string[]} list The names in a folder; none if it is missing.
 */

/**
 * What says which APIs a project has: its config file, its own specs/, or nothing, which leaves the bundled ones.
 * @typedef {{ kind: 'config', root: string, config: string } | { kind: 'specs' | 'bundled', root: string }} Location
 */

export const CONFIG_FILE = 'paycontracts.yaml';
export const CONFIG_FILES = [CONFIG_FILE, 'paycontracts.yml'];
export const DEFAULT_OUT = 'generated';
export const ROOT_FILES = ['openapi', 'swagger'].flatMap((name) => ['yaml', 'yml', 'json'].map((e) => `${name}.${e}`));
export const DOCUMENT_FILE = /\.(ya?ml|json)$/i;

const VERSION_FIELD = /^["']?(openapi|swagger)["']?\s*:\s*["']?\d|"(openapi|swagger)"\s*:\s*"\d/m;

/** @type {FileView} */
export const DISK = {
  has: (path) => existsSync(path) && statSync(path).isFile(),
  read: (path) => readFileSync(path),
  list: (folder) => (existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : []),
};

/**
 * A folder and those above it, as far as the top of its git repository.
 * @param {string} folder
 * @returns {string[]}
 */
export function foldersUpFrom(folder) {
  const parent = dirname(folder);
  return parent === folder || existsSync(join(folder, '.git')) ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/**
 * @param {string} start
 * @param {FileView} view
 * @returns {Location}
 */
export function locateProject(start = process.cwd(), view = DISK) {
  const folders = foldersUpFrom(resolve(start));
  const config = folders.flatMap((folder) => CONFIG_FILES.map((name) => join(folder, name))).find((f) => view.has(f));
  if (config) return { kind: 'config', root: dirname(config), config };
  // The name specs/ is common, so one that lies above the repository or package is someone else's.
  const [top = 0] = ['.git', 'package.json']
    .map((mark) => folders.findIndex((folder) => existsSync(join(folder, mark))))
    .filter((index) => index >= 0);
  const root = folders.slice(0, top + 1).find((folder) => documentsIn(join(folder, 'specs'), view).length > 0);
  return root ? { kind: 'specs', root } : { kind: 'bundled', root: resolve(start) };
}

/**
 * The root files in a specs/ folder, sorted: one in each subfolder, and any that stands there by itself.
 * @param {string} specs
 * @param {FileView} view
 * @returns {string[]}
 */
export function documentsIn(specs, view = DISK) {
  /** @type {(path: string) => boolean} */
  const isDocument = (path) => DOCUMENT_FILE.test(path) && view.has(path) && looksLikeOpenApi(view.read(path));
  /** @type {(folder: string) => string[]} */
  const rootsIn = (folder) => {
    const names = view.list(folder).sort();
    // Known by its name, a root file counts even when it is too broken to be known by its text.
    const usual = ROOT_FILES.find((name) => names.includes(name));
    return usual ? [join(folder, usual)] : names.map((name) => join(folder, name)).filter(isDocument);
  };
  return view
    .list(specs)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .flatMap((name) => {
      const path = join(specs, name);
      return ROOT_FILES.includes(name) || isDocument(path) ? [path] : rootsIn(path);
    });
}

/** @type {(bytes: Uint8Array) => boolean} */
export function looksLikeOpenApi(bytes) {
  // Without its byte order mark and zero bytes, UTF-16 reads as well as UTF-8.
  const text = Buffer.from(bytes).toString('latin1');
  return VERSION_FIELD.test(text.replace(/^[\xBB\xBF\xEF\xFE\xFF]+/, '').replaceAll('\0', ''));
}

/**
 * Changes whenever the project's list of APIs, or the settings of one, may have.
 * @param {Location} location
 * @param {string} out The output folder as the config spells it.
 */
export function projectStamp(location, out) {
  const documents = documentsIn(join(location.root, 'specs')).map((file) => file.slice(location.root.length));
  const config = location.kind === 'config' ? fileDigest(location.config) : location.kind;
  return digest(JSON.stringify([config, out, documents.map((path) => path.replaceAll('\\', '/'))]));
}

/** @type {(names: readonly string[], origin: string) => string} */
export const usingLine = (names, origin) => `Using ${names.join(', ') || 'no API'} from ${origin}.`;

export const BUNDLED_ORIGIN = 'the specs bundled with paycontracts';
