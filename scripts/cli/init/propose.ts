/** Turns the files found in a project into its list of APIs. */
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { apisUnder } from '../../pipeline/project/index.js';
import { folderName, tellingName } from '../../pipeline/project/names.js';
import type { Found, Survey } from './survey.js';

export interface Proposed {
  name: string;
  file: string;
  overlays: string[];
  /** Someone else wrote it, so the project's style is not asked of it. */
  isVendors: boolean;
}

export interface Proposal {
  apis: Proposed[];
  /** Overlays whose document cannot be told. */
  looseOverlays: string[];
}

/** Names of files and folders that do not tell one API from another. */
const SAYS_NOTHING =
  /^(open-?api|swagger|apis?|specs?|docs?|src|public|static|resources|contracts?|rest|main|schemas?|v?[\d.]+|[-_. ])+$/i;
const VENDORS_FOLDER = /^(vendors?|third[-_]?party|external|upstream)$/i;

const stemOf = (file: string): string => file.slice(0, -extname(file).length);

export function propose(root: string, { documents, overlays }: Survey): Proposal {
  // Beside its YAML, a JSON file of the same name is a copy.
  const sources = documents.filter(
    ({ file }) =>
      !file.endsWith('.json') || !documents.some((other) => other.file !== file && stemOf(other.file) === stemOf(file)),
  );
  // Those under specs/ keep the names that they had without a config.
  const known = new Map(apisUnder(join(root, 'specs')).map(({ file, name }) => [file, name]));
  const taken = new Set<string>();
  const apis = sources
    .toSorted((a, b) => Number(known.has(b.file)) - Number(known.has(a.file)))
    .map((document): Proposed => {
      const { file } = document;
      const isVendors = relative(root, file)
        .split(sep)
        .some((part) => VENDORS_FOLDER.test(part));
      return { name: freeName(known.get(file) ?? nameOf(document, root), file, taken), file, overlays: [], isVendors };
    });
  const looseOverlays: string[] = [];
  for (const overlay of overlays) (ownerOf(overlay, apis)?.overlays ?? looseOverlays).push(overlay.file);
  return { apis, looseOverlays };
}

function nameOf({ file, top }: Found, root: string): string {
  const parts = stemOf(relative(root, file)).split(sep).reverse();
  const telling = parts
    .map((part) => part.replace(/[-_.](openapi|swagger|oas)$/i, ''))
    .find((part) => !SAYS_NOTHING.test(part));
  const { title } = (top.info ?? {}) as { title?: unknown };
  const fromTitle =
    typeof title === 'string' &&
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/-api-?$/, '');
  return folderName(telling ?? (fromTitle || tellingName(file)));
}

function freeName(name: string, file: string, taken: Set<string>): string {
  const numbered = Array.from({ length: taken.size + 1 }, (_, index) => `${name}-${index + 2}`);
  const folder = basename(dirname(file));
  const choices = [name, ...(folder === name ? [] : [folderName(`${name}-${folder}`)]), ...numbered];
  const free = choices.find((choice) => !taken.has(choice.toLowerCase())) as string;
  taken.add(free.toLowerCase());
  return free;
}

/** By the overlay's own `extends`, or else by its name, or else by where it lies. */
function ownerOf({ file, top }: Found, apis: Proposed[]): Proposed | undefined {
  const stem = basename(stemOf(file)).replace(/[-_.]?overlays?[-_.]?/i, '');
  const clues: ((api: Proposed) => boolean)[] = [
    (api) => typeof top.extends === 'string' && resolve(dirname(file), top.extends) === api.file,
    (api) => stem === api.name,
    (api) => stem.split(/[-_.]/).includes(api.name) || basename(dirname(file)) === api.name,
    (api) => dirname(api.file) === dirname(file),
    (api) => dirname(api.file) === dirname(dirname(file)),
    (api) => api.isVendors,
  ];
  return clues.map((clue) => apis.filter(clue)).find((matches) => matches.length === 1)?.[0];
}
