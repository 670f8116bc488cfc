import { join, resolve } from 'node:path';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { Api, Document } from '../model/types.js';
import { type ApiSource, findSources, forEachSource } from '../pipeline/sources.js';
import { loadApi } from '../pipeline/spec-to-model.js';
import { DocumentError, InputError } from '../support/input-error.js';
import { decisionsContent, readDecisions } from './decisions.js';
import { frontPageContent } from './front-page.js';
import { apiPage, FILES, frontPage } from './page.js';
import { findRedocly, renderReference } from './redoc.js';
import { referenceDocument } from './reference.js';
import { writeSite } from './write.js';

export interface SiteOptions {
  out: string;
  /** Names or paths. All of specs/ by default. */
  apis?: string[];
}

interface Subject {
  api: Api;
  reference: Document;
  decisions: string | undefined;
}

/** Builds every page in memory, and only then writes. */
export async function buildSite({ out, apis: wanted = [] }: SiteOptions): Promise<{ apis: Api[]; frontPage: string }> {
  if (out === '') throw new InputError('--out needs the name of a folder.');
  const redocly = findRedocly();
  const subjects = await forEachSource(findSources(wanted), loadSubject);
  const apis = subjects.map(({ api }) => api);

  const files = new Map<string, string>([[FILES.index, frontPage(apis, frontPageContent(apis))]]);
  const addPages = async ({ api, reference, decisions }: Subject): Promise<void> => {
    const add = (file: string, text: string): unknown => files.set(`${api.name}/${file}`, text);
    add(FILES.spec, `${stringifyJson(api.document, { indent: '  ' })}\n`);
    add(FILES.decisions, apiPage(apis, api, 'decisions', decisionsContent(decisions)));
    add(FILES.index, apiPage(apis, api, 'reference', await renderReference(redocly, api.name, reference)));
  };
  await Promise.all(subjects.map(addPages));

  writeSite(resolve(out), files);
  return { apis, frontPage: join(resolve(out), FILES.index) };
}

async function loadSubject({ name, file, isOurs }: ApiSource): Promise<Subject> {
  const { api, locate } = await loadApi(file);
  try {
    return { api, reference: referenceDocument(api), decisions: isOurs ? readDecisions(name) : undefined };
  } catch (error) {
    throw error instanceof DocumentError ? new InputError(`${locate(error.pointer)}: ${error.message}`, 1) : error;
  }
}
