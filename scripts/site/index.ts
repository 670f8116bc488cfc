import { join, resolve } from 'node:path';
import type { Api } from '../model/types.js';
import { forEachSource, type Request, selectApis } from '../pipeline/sources.js';
import { InputError } from '../support/input-error.js';
import { ROOT } from '../support/project.js';
import { siteFiles } from './files.js';
import { readManual } from './manual.js';
import { FILES } from './paths.js';
import { findRedocly, type Reference, renderReference } from './redoc.js';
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
  const manual = subjects.some(({ isOurs }) => isOurs) ? readManual(ROOT) : undefined;
  const site: Site = { title: project.title ?? usualTitle(subjects), subjects, manual };

  const render = async (subject: Subject): Promise<[Subject, Reference]> => {
    const { api, decisions, importPath, sandboxSetup } = subject;
    const document = referenceDocument(api, { importPath, sandboxSetup, hasDecisions: Boolean(decisions) });
    return [subject, await renderReference(redocly, api.name, document)];
  };
  const files = siteFiles(site, new Map(await Promise.all(subjects.map(render))));

  const folder = out === undefined ? join(project.root, 'site') : resolve(out);
  await writeSite(folder, files);
  return { apis: subjects.map(({ api }) => api), frontPage: join(folder, FILES.index) };
}

function usualTitle([first, second]: Subject[]): string {
  return first && !second ? first.api.title : 'API reference';
}
