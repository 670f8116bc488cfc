import { relative, sep } from 'node:path';
import type { Api } from '../model/types.js';
import type { ApiSource, Project } from '../pipeline/project/types.js';
import { loadApi } from '../pipeline/spec-to-model.js';
import { ROOT } from '../support/project.js';
import { type Manual, readDecisions } from './manual.js';
import { sandboxSetup } from './samples/sandbox-setup.js';
import { type ImportPath, packagedPath } from './samples/typescript.js';

/** An API, with what the site knows of it besides its model. */
export interface Subject {
  api: Api;
  /** Its spec is one of those that come with the tool. */
  isOurs: boolean;
  /** Markdown, if the project has a page of decisions for it. */
  decisions?: string;
  importPath: ImportPath;
  /** Shell lines that point its samples at its sandbox, if it has one. */
  sandboxSetup?: string;
}

export interface Site {
  title: string;
  subjects: Subject[];
  /** The tool's own manual, which comes with its own APIs. */
  manual?: Manual;
}

export async function loadSubject(source: ApiSource, project: Project): Promise<Subject> {
  const { name, isOurs } = source;
  const { api } = await loadApi(source);
  const decisions = readDecisions(isOurs ? ROOT : project.root, name);
  if (!isOurs) return { api, isOurs, decisions, importPath: generatedPath(source, project) };
  const { createSandbox, hasSandbox } = await import('../../sandbox/index.js');
  const sandbox = hasSandbox(name) ? await createSandbox(name) : undefined;
  const setup = sandbox && sandboxSetup(api, sandbox.credentials);
  return { api, isOurs, decisions, importPath: packagedPath(name), sandboxSetup: setup };
}

function generatedPath({ name, emit }: ApiSource, { root, out }: Project): ImportPath {
  const folder = relative(root, out)
    .replaceAll(sep, '/')
    .replace(/^(?!\.\.\/)/, './')
    .replace(/\/$/, '');
  return (output) => {
    if (emit && !emit.includes(output)) return undefined;
    return `${folder}/${name}/${output === 'client' ? 'index' : output}.js`;
  };
}
