import { lstatSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { GENERATED_NOTICE } from '../../templates/source-text.js';
import { InputError } from '../support/input-error.js';
import { count, displayPath } from '../support/messages.js';
import { listApis } from '../support/project.js';
import { digest, fileDigest } from './freshness.js';
import { type ApiPart, describeFiles, listedFiles, type Manifest, readManifest } from './manifest.js';
import { isInCommonJsProject, PACKAGE_DESCRIPTION, packagesOf, printPackage, runtimeFiles } from './shared-files.js';

/** One API's output, in memory. */
export interface ApiOutput {
  name: string;
  part: ApiPart;
  /** By path from the output folder. */
  files: Record<string, string>;
}

export interface Update {
  outputs: ApiOutput[];
  /** Every API that the project now names, when the output of any that it no longer names is to go. */
  survivors?: string[];
  project?: Manifest['project'];
}

/** What would bring an output folder up to date. */
export interface Plan {
  previous: Manifest;
  manifest: Manifest;
  /** The text of each file that is missing or differs. */
  writes: Map<string, string>;
  removals: string[];
  /** Files that are no longer generated but were changed by hand, and so are left. */
  orphans: string[];
  /** Those of `writes` that were changed by hand. */
  edited: string[];
  packages: Record<string, string>;
}

/** Compares what should be in an output folder with what is. It changes nothing. */
export function planUpdate(out: string, { outputs, survivors, project }: Update): Plan {
  const previous = readManifest(out);
  const listed = listedFiles(previous);
  const isDropped = (name: string, part: ApiPart): boolean =>
    survivors?.includes(name) === false && (part.project !== undefined || (part.isOurs && !listApis().includes(name)));
  const kept = Object.entries(previous.apis).filter(([name, part]) => exists(out, name) && !isDropped(name, part));
  const apis = Object.fromEntries([...kept, ...outputs.map(({ name, part }) => [name, part])]);
  const manifest: Manifest = {
    version: previous.version,
    project: project ?? (survivors ? undefined : previous.project),
    apis,
  };

  const built: Record<string, string> = Object.assign({}, ...outputs.map(({ files }) => files));
  const code = [...listedFiles(manifest).keys()].filter((path) => path.endsWith('.ts'));
  const apiFiles = Object.fromEntries(code.map((path) => [path, built[path] ?? readText(out, path)]));
  const shared = runtimeFiles(apiFiles);
  const packages = packagesOf({ ...shared, ...apiFiles });
  const hasTheirPackage = exists(out, 'package.json') && !readText(out, 'package.json').includes(PACKAGE_DESCRIPTION);
  if (!hasTheirPackage && !isInCommonJsProject(out)) shared['package.json'] = printPackage(manifest, packages);
  if (hasTheirPackage) listed.delete('package.json');
  manifest.shared = describeFiles(shared);

  const wanted = Object.entries({ ...shared, ...built });
  const writes = new Map(wanted.filter(([path, text]) => fileDigest(join(out, path)) !== digest(text)));
  const current = listedFiles(manifest);
  const obsolete = [...listed.keys()].filter((path) => !current.has(path) && exists(out, path));
  const removals = obsolete.filter((path) => fileDigest(join(out, path)) === listed.get(path));
  const isEdited = (path: string): boolean =>
    listed.has(path) && exists(out, path) && fileDigest(join(out, path)) !== listed.get(path);
  refuseLinks(out, [...writes.keys(), ...removals]);
  refuseStrangers(
    out,
    [...writes.keys()].filter((path) => !listed.has(path)),
  );
  return {
    previous,
    manifest,
    writes,
    removals,
    orphans: obsolete.filter((path) => !removals.includes(path)),
    edited: [...writes.keys()].filter(isEdited),
    packages,
  };
}

/** Through a linked folder, a write would land outside the output folder. */
export function refuseLinks(out: string, paths: string[]): void {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) folders.add(folder);
    if (statOf(out, path)?.isDirectory()) throw inTheWay(out, path, 'is a folder, where a file must go');
  }
  for (const folder of folders) {
    if (statOf(out, folder)?.isDirectory() === false) throw inTheWay(out, folder, 'is a file or a link, not a folder');
  }
}

function refuseStrangers(out: string, unlisted: string[]): void {
  const [first, ...others] = unlisted.filter((path) => exists(out, path) && !bearsOurMark(out, path));
  const more = others.length > 0 ? `, like ${count(others.length, 'other file')},` : '';
  if (first) throw inTheWay(out, first, `was not written by paycontracts and${more} would be overwritten`);
}

/** Lets a run take its own files back after the manifest is lost. JSON holds no comment, so its neighbour speaks for it. */
function bearsOurMark(out: string, path: string): boolean {
  if (path === 'package.json') return readText(out, path).includes(PACKAGE_DESCRIPTION);
  return readText(out, path.replace(/openapi\.json$/, 'types.ts')).startsWith(GENERATED_NOTICE.trimEnd());
}

function inTheWay(out: string, path: string, reason: string): InputError {
  return new InputError(
    `${displayPath(join(out, path))} ${reason}. Move it, or use another --out. Nothing was written.`,
  );
}

function statOf(out: string, path: string) {
  try {
    return lstatSync(join(out, path));
  } catch {
    return undefined;
  }
}

function exists(out: string, path: string): boolean {
  return statOf(out, path) !== undefined;
}

function readText(out: string, path: string): string {
  return statOf(out, path)?.isFile() ? readFileSync(join(out, path), 'utf8') : '';
}
