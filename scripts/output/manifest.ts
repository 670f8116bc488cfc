import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { InputError } from '../support/input-error.js';
import { displayPath } from '../support/messages.js';
import { digest, MANIFEST_FILE, MANIFEST_VERSION, toolDigest, WORK_FOLDER } from './freshness.js';

/** Files that are written together. */
export interface Part {
  /** The digest of the tool that wrote them. */
  tool: string;
  /** The digest of each file, by its path from the output folder. */
  files: Record<string, string>;
}

export interface ApiPart extends Part {
  title: string;
  /** It is one of the specs that come with the tool. */
  isOurs: boolean;
  /** The stamp of the project that named it. It goes when its project no longer does. */
  project?: string;
  /** The digest of the bundle, which is the same however the document was saved, and of its settings. */
  document: string;
  /** The base names of the overlays that were applied. */
  overlays?: string[];
  /** The digest of each file that was read, by its path from the project's root, or from specs/ for a bundled API. */
  inputs?: Record<string, string>;
}

/** What the tool has written into an output folder. It holds no time and no path of one machine. */
export interface Manifest {
  version: number;
  /** The runtime and package.json. */
  shared?: Part;
  apis: Record<string, ApiPart>;
  /** What a bare command meant when the project had this stamp, so that the config need not be read to know. */
  project?: { stamp: string; apis: string[]; isBundled?: boolean };
}

/** A manifest that is missing or damaged, say by a merge, counts as empty: nothing is then deleted. */
export function readManifest(out: string): Manifest {
  const found = readListing(out, MANIFEST_FILE, MANIFEST_VERSION);
  return isManifest(found) ? found : { version: MANIFEST_VERSION, apis: {} };
}

/** A file that lists what the tool wrote, unless it is missing or damaged. One of a newer version is refused. */
export function readListing(out: string, file: string, version: number): Record<string, unknown> | undefined {
  const path = join(out, file);
  let found: unknown;
  try {
    found = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
  if (!isJsonObject(found)) return undefined;
  if (typeof found.version === 'number' && found.version > version) {
    throw new InputError(`${displayPath(path)} was written by a newer paycontracts. Upgrade, or use another --out.`);
  }
  return found;
}

function isManifest(value: unknown): value is Manifest {
  if (!isJsonObject(value) || value.version !== MANIFEST_VERSION || !isJsonObject(value.apis)) return false;
  return [value.shared, ...Object.values(value.apis)].every(
    (part) => isJsonObject(part) && isJsonObject(part.files) && Object.keys(part.files).every(isOutputPath),
  );
}

/** Whether a path stays inside the output folder. */
export function isOutputPath(path: string): boolean {
  return path.split('/').every((segment) => !/^\.{0,2}$|[\\:\0]/.test(segment) && segment !== WORK_FOLDER);
}

export function printManifest({ version, project, shared, apis }: Manifest): string {
  return `${JSON.stringify({ version, project, shared, apis: sortedByKey(apis) }, null, 2)}\n`;
}

export function describeFiles(files: Record<string, string>): Part {
  const digests = Object.entries(sortedByKey(files)).map(([path, text]) => [path, digest(text)]);
  return { tool: toolDigest(), files: Object.fromEntries(digests) };
}

/** The digest of every file that a manifest lists. */
export function listedFiles({ shared, apis }: Manifest): Map<string, string> {
  return new Map([shared, ...Object.values(apis)].flatMap((part) => Object.entries(part?.files ?? {})));
}

export function sortedByKey<Value>(record: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));
}
