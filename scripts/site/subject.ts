import { relative, sep } from 'node:path';
import type { Api } from '../model/types.js';
import type { ApiSource, Project } from '../pipeline/project/types.js';
import { loadApi } from '../pipeline/spec-to-model.js';
import { ROOT } from '../support/project.js';
import { readDecisions } from './decisions.js';
import { type ImportPath, packagedPath } from './samples/typescript.js';

/** An API, with what the site knows of it besides its model. */
export interface Subject {
  api: Api;
  /** Its spec is one of those that come with the tool. */
  isOurs: boolean;
  /** Markdown, if the project has a page of decisions for it. */
  decisions?: string;
  importPath: ImportPath;
}

export interface Site {
  title: string;
  subjects: Subject[];
}

export async function loadSubject(source: ApiSource, project: Project): Promise<Subject> {
  const { name, isOurs } = source;
  const { api } = await loadApi(source);
  const decisions = readDecisions(isOurs ? ROOT : project.root, name);
  return { api, isOurs, decisions, importPath: isOurs ? packagedPath(name) : generatedPath(source, project) };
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
