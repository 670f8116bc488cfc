import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BUILD } from '../../scripts/support/project.js';
import type { SourceFiles } from '../../templates/source-text.js';

const RUNTIME = fileURLToPath(new URL('../../templates/runtime', import.meta.url));

/** Imports code just as `generate` would write it, so that a document needs no output folder to be checked or mocked. */
export async function importGenerated<Module>(files: SourceFiles, entry: string): Promise<Module> {
  // This is the only TypeScript that the compiled tool runs, so it has no loader yet.
  const unregister = BUILD && (await import('tsx/esm/api')).register({ tsconfig: false });
  const folder = mkdtempSync(join(tmpdir(), 'paycontracts-'));
  try {
    writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
    // From its real place, the runtime finds its packages.
    symlinkSync(RUNTIME, join(folder, '_runtime'), 'junction');
    mkdirSync(join(folder, 'api'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, 'api', name), text);
    return await import(pathToFileURL(join(folder, 'api', entry)).href);
  } finally {
    if (unregister) await unregister();
    // Removal does not follow the link.
    rmSync(folder, { recursive: true, force: true });
  }
}
