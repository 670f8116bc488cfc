import { existsSync, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { InputError } from '../support/input-error.js';
import { displayPath, suggestion } from '../support/messages.js';
import { listApis, SPECS, specFile } from '../support/project.js';

export interface ApiSource {
  /** The name of its output folder. */
  name: string;
  /** The absolute path of its root file. */
  file: string;
  /** It is under specs/, so the house rules apply. */
  isOurs: boolean;
}

/** The APIs that names and paths stand for; all of specs/ when none is given. */
export function findSources(namesOrPaths: readonly string[], specs: string = SPECS): ApiSource[] {
  const byFolder = new Map<string, ApiSource>();
  for (const given of namesOrPaths.length > 0 ? namesOrPaths : listApis(specs)) {
    const source = findSource(given, specs);
    // Many file systems ignore case.
    const other = byFolder.get(source.name.toLowerCase());
    if (other && other.file !== source.file) {
      const both = `${displayPath(other.file)} and ${displayPath(source.file)}`;
      throw new InputError(`${both} would share the folder ${source.name}. Rename one, or give each its own --out.`);
    }
    byFolder.set(source.name.toLowerCase(), source);
  }
  return [...byFolder.values()];
}

export function findSource(nameOrPath: string, specs: string = SPECS): ApiSource {
  const names = listApis(specs);
  const file = resolve(nameOrPath);
  const ours = names.find(
    (name) => name === nameOrPath || file === specFile(name, specs) || file === join(specs, name),
  );
  if (ours) return { name: ours, file: specFile(ours, specs), isOurs: true };
  if (/^https?:\/\//i.test(nameOrPath)) throw new InputError('Download the document first, then give its path.');
  if (!existsSync(file) && !/[./\\]/.test(nameOrPath)) {
    const hint = suggestion(nameOrPath, names) || ` Give one of ${names.join(', ')}, or the path of a document.`;
    throw new InputError(`There is no API or file named ${JSON.stringify(nameOrPath)}.${hint}`);
  }
  if (existsSync(file) && statSync(file).isDirectory()) {
    const root = ['yaml', 'yml', 'json'].map((type) => join(file, `openapi.${type}`)).find(existsSync);
    const hint = root ? `, ${displayPath(root)}` : '';
    throw new InputError(`${displayPath(file)} is a folder. Give the document's root file${hint}.`);
  }
  return { name: folderName(file), file, isOurs: false };
}

/** The file's base name, unless that is hidden, not portable or needed for something else in the output. */
function folderName(file: string): string {
  const name = basename(file, extname(file))
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}._ -]+/gu, '-')
    .replace(/^[._ -]+|[. -]+$/g, '');
  return /^(node_modules|package\.json)?$/i.test(name) ? `${name}-api`.replace(/^-/, '') : name;
}

/** Works on each source in turn, and goes on past a faulty one so that one run shows the faults of all. */
export async function forEachSource<Result>(
  sources: readonly ApiSource[],
  work: (source: ApiSource) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const faults: InputError[] = [];
  for (const source of sources) {
    try {
      results.push(await work(source));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
    }
  }
  if (faults.length === 0) return results;
  const exitCode = faults.some((fault) => fault.exitCode === 2) ? 2 : 1;
  throw new InputError(faults.map(({ message }) => message).join('\n'), exitCode);
}
