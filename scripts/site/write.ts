import { lstatSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { digest, fileDigest } from '../output/freshness.js';
import { isOutputPath, sortedByKey } from '../output/manifest.js';
import { refuseLinks } from '../output/plan.js';
import { InputError } from '../support/input-error.js';
import { displayPath, systemReason } from '../support/messages.js';

/** The digest of each file that we wrote, by its path from the output folder. */
type Listing = Record<string, string>;

const LISTING_FILE = '.paycontracts-site.json';

/** Writes the site, and removes pages of an earlier run that it no longer has. Other files are left as they are. */
export function writeSite(out: string, files: Map<string, string>): void {
  try {
    const before = readListing(out);
    const after: Listing = Object.fromEntries([...files].map(([path, text]) => [path, digest(text)]));
    const obsolete = Object.keys(before).filter(
      (path) => !files.has(path) && fileDigest(join(out, path)) === before[path],
    );
    refuseLinks(out, [LISTING_FILE, ...files.keys(), ...obsolete]);
    refuseStrangers(
      out,
      [...files.keys()].filter((path) => !Object.hasOwn(before, path)),
    );

    // Listed first, so that a run that is cut short leaves nothing that the next would take for a stranger's.
    writeListing(out, { ...before, ...after });
    for (const [path, text] of files) replaceFile(join(out, path), text);
    for (const path of obsolete) remove(join(out, path));
    writeListing(out, after);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`cannot write to ${displayPath(out)}: ${systemReason(error)}`);
  }
}

/** A missing or damaged listing counts as empty: nothing is then overwritten or removed. */
function readListing(out: string): Listing {
  try {
    const entries = Object.entries<string>(JSON.parse(readFileSync(join(out, LISTING_FILE), 'utf8')));
    return Object.fromEntries(entries.filter(([path, hash]) => isOutputPath(path) && typeof hash === 'string'));
  } catch {
    return {};
  }
}

function writeListing(out: string, listing: Listing): void {
  replaceFile(join(out, LISTING_FILE), `${JSON.stringify(sortedByKey(listing), null, 2)}\n`);
}

function refuseStrangers(out: string, unlisted: string[]): void {
  const stranger = unlisted.map((path) => join(out, path)).find((file) => lstatSync(file, { throwIfNoEntry: false }));
  if (!stranger) return;
  throw new InputError(
    `${displayPath(stranger)} was not written by paycontracts docs and would be overwritten. Move it, or use another --out. Nothing was written.`,
  );
}

function replaceFile(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  // Were it a link, writing would change the file that it leads to.
  rmSync(file, { force: true });
  writeFileSync(file, text);
}

function remove(file: string): void {
  rmSync(file);
  if (readdirSync(dirname(file)).length === 0) rmdirSync(dirname(file));
}
