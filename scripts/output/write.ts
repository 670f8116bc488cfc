import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../support/input-error.js';
import { displayPath, systemReason } from '../support/messages.js';
import { type Changes, refuseLinks } from './folder.js';
import { digest, fileDigest, MANIFEST_FILE, WORK_FOLDER } from './freshness.js';
import { withLock } from './lock.js';
import { isOutputPath, printManifest } from './manifest.js';
import { type Plan, planUpdate, type Update } from './plan.js';

/** Once this is on disk the update counts as made: if its run is killed, the next one finishes it. */
interface Journal {
  /** The staged file of each is named by its position. */
  writes: string[];
  removals: string[];
}

const stagingOf = (out: string): string => join(out, WORK_FOLDER, 'staged');
const journalOf = (out: string): string => join(stagingOf(out), 'journal.json');

/** Changes, and the file that lists the folder's contents after them. */
type Listed = Changes & { listing: { path: string; text: string } };

/** Brings a folder of generated code up to date. */
export function writeUpdate(out: string, update: Update): Promise<Plan> {
  return changeFolder(out, () => {
    const plan = planUpdate(out, update);
    return { ...plan, listing: { path: MANIFEST_FILE, text: printManifest(plan.manifest) } };
  });
}

/** Makes changes wholly or not at all. They are worked out once no other run holds the folder. */
export async function changeFolder<Result extends Listed>(out: string, decide: () => Result): Promise<Result> {
  try {
    refuseLinks(out, [`${WORK_FOLDER}/staged/journal.json`]);
    return await withLock(join(out, WORK_FOLDER), () => {
      commit(out);
      const plan = decide();
      stage(out, plan);
      commit(out);
      return plan;
    });
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`cannot write to ${displayPath(out)}: ${systemReason(error)}`);
  }
}

function stage(out: string, { writes, removals, listing }: Listed): void {
  const files = [...writes];
  if (fileDigest(join(out, listing.path)) !== digest(listing.text)) files.push([listing.path, listing.text]);
  const journal: Journal = { writes: files.map(([path]) => path), removals };
  // Find a read-only folder now, and not half way through.
  for (const folder of new Set([...journal.writes, ...removals].map((path) => dirname(join(out, path))))) {
    accessSync(nearestExisting(folder), constants.W_OK);
  }
  const staging = stagingOf(out);
  try {
    mkdirSync(staging);
    for (const [index, [, text]] of files.entries()) writeFileSync(join(staging, String(index)), text);
    writeFileSync(join(staging, 'draft'), JSON.stringify(journal));
    renameSync(join(staging, 'draft'), journalOf(out));
  } catch (error) {
    rmSync(staging, { recursive: true, force: true });
    throw error;
  }
}

/** Moves staged files into place. Without a journal, they are what a killed run had got to, and are dropped. */
function commit(out: string): void {
  if (existsSync(journalOf(out))) {
    const { writes, removals }: Journal = JSON.parse(readFileSync(journalOf(out), 'utf8'));
    refuseLinks(out, [...writes, ...removals]);
    for (const path of removals.filter(isOutputPath)) remove(out, path);
    for (const [index, path] of writes.entries()) {
      const staged = join(stagingOf(out), String(index));
      if (!isOutputPath(path) || !existsSync(staged)) continue;
      mkdirSync(dirname(join(out, path)), { recursive: true });
      renameSync(staged, join(out, path));
    }
  }
  rmSync(stagingOf(out), { recursive: true, force: true });
}

/** Removes a file, and the folders that it leaves empty. */
function remove(out: string, path: string): void {
  rmSync(join(out, path), { force: true });
  for (let folder = dirname(join(out, path)); folder !== out; folder = dirname(folder)) {
    if (!existsSync(folder) || readdirSync(folder).length > 0) return;
    rmdirSync(folder);
  }
}

function nearestExisting(folder: string): string {
  return existsSync(folder) ? folder : nearestExisting(dirname(folder));
}
