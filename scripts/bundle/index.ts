import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Document } from '../model/types.js';
import { copyValue } from '../read/copy-budget.js';
import { FileSet, type ReadOptions } from '../read/files.js';
import type { SourceText } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { dropDanglingMappings } from './dangling-mappings.js';
import { joinFiles } from './join-files.js';
import { setAsideNamesakes } from './namesakes.js';
import { normalize } from './normalize.js';
import { checkVersion, isSwagger } from './version.js';
import { readVersion32 } from './version-3-2.js';

export interface BundleOptions extends ReadOptions {
  /** Paths of OpenAPI Overlays, applied in this order. */
  overlays?: readonly string[];
}

export interface Bundle {
  /** OpenAPI 3.1 or 3.2 with 2020-12 schemas, in which every `$ref` is a local pointer. */
  document: Document;
  /** The same before it was upgraded and mended, which is what lint judges. */
  asWritten: Document;
  /** Flaws whose meaning was plain. */
  flaws: Problem[];
  /** What was put out of effect: namesakes of our extensions, mappings that lead nowhere, and what is not supported. */
  setAside: Problem[];
  overlays: SourceText[];
}

/** Reads a document from its root file. It throws an `InputError` that names the place of what cannot be read. */
export async function bundle(path: string, options: BundleOptions = {}): Promise<Bundle> {
  const { overlays: overlayPaths = [] } = options;
  const files = new FileSet(options);
  const load = (file: string) => files.load(pathToFileURL(resolve(file)).href);
  const flaws: Problem[] = [];
  const report = (flaw: Problem): void => void flaws.push(flaw);

  const root = await load(path);
  checkVersion(root);
  let document = await joinFiles(root, files, { report, keepBroken: overlayPaths.length > 0 });
  let losses: Problem[] = [];
  if (isSwagger(document)) ({ document, losses } = await (await import('./swagger/index.js')).convertSwagger(document));
  const namesakes = setAsideNamesakes(document);
  const overlays: SourceText[] = [];
  if (overlayPaths.length > 0) {
    const { applyOverlay } = await import('./overlay.js');
    for (const overlayPath of overlayPaths) {
      const overlay = await load(overlayPath);
      applyOverlay(document, overlay, files.budget);
      overlays.push(overlay.source);
    }
    // What an overlay adds may refer to further files, and what it removes may leave a reference dangling.
    root.value = document;
    checkVersion(root);
    document = await joinFiles(root, files, { report });
  }
  const setAside = [...losses, ...namesakes, ...dropDanglingMappings(document)];
  const asWritten = copyValue(document);
  setAside.push(...readVersion32(document));
  return { document, asWritten, flaws: flaws.concat(normalize(document)), setAside, overlays };
}
