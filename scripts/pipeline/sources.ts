import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../support/input-error.js';
import { displayPath, suggestion } from '../support/messages.js';
import { listApis } from '../support/project.js';
import { bundledApi, findProject } from './project/index.js';
import { BUNDLED_ORIGIN, ROOT_FILES, usingLine } from './project/locate.js';
import { nameAfterFile, tellingName } from './project/names.js';
import type { ApiSource, Project } from './project/types.js';

export type { ApiSource };

/** What a command line says of the APIs to work on. It wins over the project's config. */
export interface Request {
  /** Names, or paths of documents. All of the project's by default. */
  apis?: readonly string[];
  overlays?: readonly string[];
  allowRemote?: boolean;
  /** Names from the table of outputs. */
  emit?: readonly string[];
  /** The project of the working folder by default. */
  project?: Project;
}

export interface Selection {
  project: Project;
  sources: ApiSource[];
  /** A line that says which specs were taken, unless all were given by path. */
  summary?: string;
}

/** The APIs that a command is to work on. */
export function selectApis({
  apis = [],
  overlays,
  allowRemote,
  emit,
  project = findProject(),
}: Request = {}): Selection {
  const found = apis.length > 0 ? sourcesFor(apis, project) : project.apis;
  refuseSharedFolders(found);
  if (overlays?.length && found.length !== 1) {
    throw new InputError('--overlay applies to one API, so name just one, or give each its own in paycontracts.yaml.');
  }
  const sources = found.map((source) => ({
    ...source,
    ...(overlays?.length && { overlays: overlays.map((path) => resolve(path)) }),
    ...(allowRemote && { allowRemote }),
    ...(emit && { emit }),
  }));
  const listed = found.filter((source) => project.apis.includes(source));
  const bundled = found.filter((source) => source.isOurs && !listed.includes(source));
  const line = (some: ApiSource[], origin: string): string =>
    usingLine(
      some.map(({ name }) => name),
      origin,
    );
  const lines = [
    ...(listed.length > 0 || apis.length === 0 ? [line(listed, project.origin)] : []),
    ...(bundled.length > 0 ? [line(bundled, BUNDLED_ORIGIN)] : []),
  ];
  return { project, sources, summary: lines.join(' ') || undefined };
}

export function findSource(nameOrPath: string, request: Omit<Request, 'apis'> = {}): ApiSource {
  return selectApis({ ...request, apis: [nameOrPath] }).sources[0] as ApiSource;
}

function sourcesFor(namesOrPaths: readonly string[], project: Project): ApiSource[] {
  const known = [...project.apis, ...listApis().map(bundledApi)];
  const found = namesOrPaths.map((given) => sourceFor(given, known, project));
  // Several files called openapi.yaml can only be told apart by their folders.
  const told = found.map((source) => {
    const isNamesake = found.some(({ name, file }) => name === source.name && file !== source.file);
    if (known.includes(source) || !isNamesake) return source;
    return known.find(({ file }) => file === source.file) ?? { ...source, name: tellingName(source.file) };
  });
  return told.filter((source, at) => told.findIndex((o) => o.name === source.name && o.file === source.file) === at);
}

function sourceFor(nameOrPath: string, known: ApiSource[], { kind }: Project): ApiSource {
  const file = resolve(nameOrPath);
  const isFolder = existsSync(file) && statSync(file).isDirectory();
  const source =
    known.find(({ name }) => name === nameOrPath) ??
    // Without a config, a document that is given by path is named after its file, even under specs/.
    known.find((each) => each.file === file && (kind === 'config' || each.isOurs)) ??
    known.find(
      (each) => dirname(each.file) === file && known.every((o) => o.file === each.file || dirname(o.file) !== file),
    );
  if (source) return source;
  if (/^https?:\/\//i.test(nameOrPath)) throw new InputError('Download the document first, then give its path.');
  if (!existsSync(file) && !/[./\\]/.test(nameOrPath)) {
    const names = [...new Set(known.map(({ name }) => name))];
    const hint = suggestion(nameOrPath, names) || ` Give one of ${names.join(', ')}, or the path of a document.`;
    throw new InputError(`There is no API or file named ${JSON.stringify(nameOrPath)}.${hint}`);
  }
  if (isFolder) {
    const root = ROOT_FILES.map((name) => join(file, name)).find(existsSync);
    const hint = root ? `, ${displayPath(root)}` : '';
    throw new InputError(`${displayPath(file)} is a folder. Give the document's root file${hint}.`);
  }
  return { name: nameAfterFile(file), file, isOurs: false };
}

function refuseSharedFolders(sources: readonly ApiSource[]): void {
  for (const source of sources) {
    // Many file systems ignore case.
    const first = sources.find(({ name }) => name.toLowerCase() === source.name.toLowerCase()) as ApiSource;
    if (first === source) continue;
    const both = `${displayPath(first.file)} and ${displayPath(source.file)}`;
    throw new InputError(`${both} would share the folder ${source.name}. Name them apart in paycontracts.yaml.`);
  }
}

/**
 * Works on each source in turn, and goes on past a faulty one so that one run shows the faults of all.
 * Work that has only waiting left calls `startNext`. No more may overlap: Node cannot require an ES module while it imports it.
 */
export async function forEachSource<Result>(
  sources: readonly ApiSource[],
  work: (source: ApiSource, startNext: () => void) => Promise<Result>,
): Promise<Result[]> {
  const started: Promise<Result>[] = [];
  for (const source of sources) {
    await new Promise<unknown>((resolve) => {
      const result = work(source, () => resolve(undefined));
      started.push(result);
      result.then(resolve, resolve);
    });
  }
  const results: Result[] = [];
  const faults: InputError[] = [];
  for (const outcome of await Promise.allSettled(started)) {
    if (outcome.status === 'fulfilled') results.push(outcome.value);
    else if (outcome.reason instanceof InputError) faults.push(outcome.reason);
    else throw outcome.reason;
  }
  if (faults.length === 0) return results;
  const exitCode = faults.some((fault) => fault.exitCode === 2) ? 2 : 1;
  throw new InputError(faults.map(({ message }) => message).join('\n'), exitCode);
}
