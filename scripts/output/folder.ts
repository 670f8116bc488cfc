/** Compares the files that a folder should hold with those that it does. Generated code and the site both use it. */
import { lstatSync, readFileSync, type Stats } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError } from '../support/input-error.js';
import { count, displayPath } from '../support/messages.js';
import { digest, fileDigest } from './freshness.js';

/** All paths are from the folder. */
export interface Wanted {
  /** The text of each file that has just been made. */
  files: Record<string, string>;
  /** The digest of each file that the last run wrote. */
  before: Map<string, string>;
  /** Every file that is to be listed now, which may be more than `files`. */
  after: Map<string, string>;
  /** Knows one of our files that is not listed, say because the list was lost. */
  bearsOurMark?: (path: string) => boolean;
}

export interface Changes {
  /** The text of each file that is missing or differs. */
  writes: Map<string, string>;
  removals: string[];
  /** Files that are no longer generated but were changed by hand, and so are left. */
  orphans: string[];
  /** Those of `writes` that were changed by hand. */
  edited: string[];
}

/** Changes nothing, and throws if the changes would touch a file that is not ours. */
export function compareFolder(out: string, { files, before, after, bearsOurMark }: Wanted): Changes {
  const writes = new Map(Object.entries(files).filter(([path, text]) => fileDigest(join(out, path)) !== digest(text)));
  const isEdited = (path: string): boolean => fileDigest(join(out, path)) !== before.get(path);
  const obsolete = [...before.keys()].filter((path) => !after.has(path) && exists(out, path));
  const removals = obsolete.filter((path) => !isEdited(path));
  refuseLinks(out, [...writes.keys(), ...removals]);

  const overwritten = [...writes.keys()].filter((path) => exists(out, path));
  const [stranger, ...others] = overwritten.filter((path) => !before.has(path) && !bearsOurMark?.(path));
  const more = others.length > 0 ? `, like ${count(others.length, 'other file')},` : '';
  if (stranger) throw inTheWay(out, stranger, `was not written by paycontracts and${more} would be overwritten`);
  const edited = overwritten.filter((path) => before.has(path) && isEdited(path));
  return { writes, removals, edited, orphans: obsolete.filter((path) => !removals.includes(path)) };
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

function inTheWay(out: string, path: string, reason: string): InputError {
  return new InputError(
    `${displayPath(join(out, path))} ${reason}. Move it, or use another --out. Nothing was written.`,
  );
}

function statOf(out: string, path: string): Stats | undefined {
  try {
    return lstatSync(join(out, path));
  } catch {
    return undefined;
  }
}

export function exists(out: string, path: string): boolean {
  return statOf(out, path) !== undefined;
}

export function readText(out: string, path: string): string {
  return statOf(out, path)?.isFile() ? readFileSync(join(out, path), 'utf8') : '';
}
