import { join, resolve } from 'node:path';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { Api } from '../model/types.js';
import { forEachSource, type Request, selectApis } from '../pipeline/sources.js';
import { InputError } from '../support/input-error.js';
import { decisionsContent } from './decisions.js';
import { frontPageContent } from './front-page.js';
import { apiPage, FILES, frontPage } from './page.js';
import { findRedocly, renderReference } from './redoc.js';
import { referenceDocument } from './reference.js';
import { loadSubject, type Site, type Subject } from './subject.js';
import { writeSite } from './write.js';

export interface SiteOptions extends Request {
  /** site/ in the project's root by default. */
  out?: string;
}

/** Builds every page in memory, and only then writes. */
export async function buildSite({ out, ...request }: SiteOptions): Promise<{ apis: Api[]; frontPage: string }> {
  if (out === '') throw new InputError('--out needs the name of a folder.');
  const { project, sources } = selectApis(request);
  const subjects = await forEachSource(sources, (source) => loadSubject(source, project));
  const redocly = findRedocly();
  const site: Site = { title: project.title ?? usualTitle(subjects), subjects };

  const files = new Map<string, string>([[FILES.index, frontPage(site, frontPageContent(site))]]);
  const addPages = async (subject: Subject): Promise<void> => {
    const { api, decisions, importPath } = subject;
    const add = (file: string, text: string): unknown => files.set(`${api.name}/${file}`, text);
    add(FILES.spec, `${stringifyJson(api.document, { indent: '  ' })}\n`);
    if (decisions) add(FILES.decisions, apiPage(site, subject, 'decisions', decisionsContent(decisions)));
    const reference = referenceDocument(api, { importPath, hasDecisions: Boolean(decisions) });
    add(FILES.index, apiPage(site, subject, 'reference', await renderReference(redocly, api.name, reference)));
  };
  await Promise.all(subjects.map(addPages));

  const folder = out === undefined ? join(project.root, 'site') : resolve(out);
  await writeSite(folder, files);
  return { apis: subjects.map(({ api }) => api), frontPage: join(folder, FILES.index) };
}

function usualTitle([first, second]: Subject[]): string {
  return first && !second ? first.api.title : 'API reference';
}
