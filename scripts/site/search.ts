/** What the site's one search can find. docs/site/search.js gives it to MiniSearch in the browser. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Api } from '../model/types.js';
import { ROOT } from '../support/project.js';
import { errorCodesOf } from './errors.js';
import { fieldsOf } from './fields.js';
import { sectionsOf, textOf } from './markdown.js';
import { FILES, fileUrl } from './paths.js';
import { anchorOf } from './reference.js';

// A name that a table's row starts with is explained there, and only mentioned elsewhere.
const FIRST_CELL = /^\|([^|]*`[^|]*)\|/gm;

export interface SearchEntry {
  kind: 'Guide' | 'API notes' | 'Operation' | 'Webhook' | 'Field' | 'Error code';
  title: string;
  /** The page or API that it is in. */
  where: string;
  /** Further names that it answers to. */
  names?: string;
  text: string;
  url: string;
}

export function pageEntries(kind: SearchEntry['kind'], url: string, markdown: string): SearchEntry[] {
  const sections = sectionsOf(markdown);
  return sections.map(({ heading, id, markdown: body }, at) => ({
    kind,
    title: heading,
    where: at === 0 ? '' : (sections[0]?.heading ?? ''),
    names: textOf(Array.from(body.matchAll(FIRST_CELL), ([, cell]) => cell).join(' ')),
    text: textOf(body),
    url: at === 0 ? url : `${url}#${id}`,
  }));
}

export function apiEntries(api: Api): SearchEntry[] {
  const where = api.title;
  const entries: SearchEntry[] = [];
  const seen = new Set<string>();
  for (const endpoint of [...api.operations, ...api.webhooks]) {
    const url = fileUrl(api, FILES.index) + anchorOf(endpoint);
    const [kind, name, route] =
      'payloadName' in endpoint
        ? (['Webhook', endpoint.type, ''] as const)
        : (['Operation', endpoint.name, `${endpoint.method} ${endpoint.path}`] as const);
    const text = `${route} ${textOf(endpoint.description ?? '')}`.trim();
    entries.push({ kind, title: endpoint.summary ?? name, where, names: name, text, url });
    for (const field of fieldsOf(api, endpoint)) {
      // A field that many operations share is listed once, with the first.
      const key = `${field.name.split('.').at(-1)} ${field.description}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const about = textOf(field.description);
      entries.push({ kind: 'Field', title: field.name, where: `${where}, ${name}`, text: about, url });
    }
  }
  for (const { label, meaning, action, id } of errorCodesOf(api)) {
    const url = `${fileUrl(api, FILES.errors)}#${id}`;
    entries.push({ kind: 'Error code', title: label, where, text: textOf(`${meaning} ${action}`), url });
  }
  return entries;
}

/** The library and the entries as one plain script, since a page on disk cannot fetch. It loads on the first search. */
export function searchScript(entries: SearchEntry[]): string {
  const main = createRequire(join(ROOT, 'package.json')).resolve('minisearch');
  const read = (path: string): string => readFileSync(join(main, path), 'utf8');
  const library = read('../../umd/index.js').replace(/^\/\/# sourceMappingURL.*/m, '');
  return `/*! MiniSearch\n${read('../../../LICENSE.txt')}*/\n${library}\nwindow.searchEntries = ${JSON.stringify(entries)};\n`;
}
