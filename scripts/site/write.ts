import { isJsonObject } from '../../templates/runtime/values/json.js';
import { compareFolder } from '../output/folder.js';
import { digest } from '../output/freshness.js';
import { isOutputPath, readListing, sortedByKey } from '../output/manifest.js';
import { changeFolder } from '../output/write.js';

const LISTING_FILE = '.paycontracts-site.json';
const LISTING_VERSION = 1;

/** Writes the site, and removes pages of an earlier run that it no longer has. Other files are left as they are. */
export async function writeSite(out: string, pages: Map<string, string>): Promise<void> {
  const after = new Map([...pages].map(([path, text]) => [path, digest(text)]));
  const listing = { version: LISTING_VERSION, files: sortedByKey(Object.fromEntries(after)) };
  await changeFolder(out, () => ({
    ...compareFolder(out, { files: Object.fromEntries(pages), before: listedPages(out), after }),
    listing: { path: LISTING_FILE, text: `${JSON.stringify(listing, null, 2)}\n` },
  }));
}

/** A missing or damaged listing counts as empty: nothing is then overwritten or removed. */
function listedPages(out: string): Map<string, string> {
  const listing = readListing(out, LISTING_FILE, LISTING_VERSION);
  // As first written it had no version, and held the digests alone.
  const files = listing?.version === LISTING_VERSION ? listing.files : listing;
  const entries = isJsonObject(files) ? Object.entries(files) : [];
  return new Map(
    entries.flatMap(([path, hash]) => (isOutputPath(path) && typeof hash === 'string' ? [[path, hash]] : [])),
  );
}
