/** Finds the OpenAPI documents and overlays in a project, wherever it keeps them. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { MANIFEST_FILE } from '../../output/freshness.js';
import { CONFIG_FILES, DISK, DOCUMENT_FILE, looksLikeOpenApi, ROOT_FILES } from '../../pipeline/project/locate.js';
import { CopyBudget } from '../../read/copy-budget.js';
import { decode } from '../../read/decode.js';
import { LIMITS } from '../../read/limits.js';
import { parse } from '../../read/parse.js';
import { InputError } from '../../support/input-error.js';

export interface Found {
  file: string;
  /** Its top level, which is empty if the file cannot be parsed. */
  top: Record<string, unknown>;
}

export interface Survey {
  documents: Found[];
  overlays: Found[];
  /** Folders that `generate` has written to. */
  outputs: string[];
}

const NOT_SOURCE = /^(\..*|node_modules|dist|build|target|coverage|(__)?(fixtures|snapshots|testdata)(__)?)$/;
/** A folder with one of these holds copies that we wrote, or is a project of its own. */
const CLOSED_BY = [MANIFEST_FILE, '.paycontracts-site.json', ...CONFIG_FILES];
const OVERLAY_FIELD = /^\uFEFF?["']?overlay["']?\s*:|"overlay"\s*:\s*"\d/m;

export function survey(root: string): Survey {
  const found: Survey = { documents: [], overlays: [], outputs: [] };
  const files: string[] = [];
  const visit = (folder: string): void => {
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (entries.some(({ name }) => name === MANIFEST_FILE)) found.outputs.push(folder);
    if (folder !== root && entries.some(({ name }) => CLOSED_BY.includes(name))) return;
    for (const entry of entries.filter(({ name }) => !NOT_SOURCE.test(name))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) visit(path);
      else if (DOCUMENT_FILE.test(path) && DISK.has(path) && statSync(path).size <= LIMITS.fileBytes) files.push(path);
    }
  };
  visit(root);

  for (const file of withoutIgnored(files, root)) {
    const bytes = readFileSync(file);
    const isDocument = looksLikeOpenApi(bytes) || ROOT_FILES.includes(basename(file));
    if (!isDocument && !OVERLAY_FIELD.test(bytes.toString())) continue;
    const top = topOf(file, bytes);
    // A broken document is listed, so that lint reports it.
    if (top ? describesApi(file, top) : isDocument) found.documents.push({ file, top: top ?? {} });
    else if (top && 'overlay' in top && 'actions' in top) found.overlays.push({ file, top });
  }
  return found;
}

/** A document with no operations is a library of components for the others, unless it has a root file's name. */
function describesApi(file: string, top: Record<string, unknown>): boolean {
  const hasOperations = [top.paths, top.webhooks].some((each) => isJsonObject(each) && Object.keys(each).length > 0);
  return ('openapi' in top || 'swagger' in top) && (hasOperations || ROOT_FILES.includes(basename(file)));
}

function topOf(file: string, bytes: Uint8Array): Record<string, unknown> | undefined {
  try {
    const value = parse(decode(file, bytes), new CopyBudget());
    return isJsonObject(value) ? value : {};
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** CI would not have what git ignores. Outside a repository, nothing is ignored. */
function withoutIgnored(files: string[], cwd: string): string[] {
  const input = files.join('\0');
  const { stdout } = spawnSync('git', ['check-ignore', '-z', '--stdin'], {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const ignored = new Set(stdout?.split('\0'));
  return files.filter((file) => !ignored.has(file));
}
