/** Gathers the files of a site. Each page goes in as HTML and as Markdown, and into the search and llms.txt. */
import { posix } from 'node:path';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { errorCodesOf, errorsMarkdown } from './errors.js';
import { frontPageContent, summaryOf } from './front-page.js';
import { mapLinks, renderPage, sectionsOf } from './markdown.js';
import { article, framed, type Page, pagesOf, readTemplate } from './page.js';
import { ASSETS, asMarkdown, FILES, fileUrl, linkFrom } from './paths.js';
import { type Listed, llmsText, referenceMarkdown } from './plain-text.js';
import type { Reference } from './redoc.js';
import { apiEntries, pageEntries, type SearchEntry, searchScript } from './search.js';
import type { Site, Subject } from './subject.js';

interface Prose {
  url: string;
  markdown: string;
  /** Its path in the docs folder, from which its links start. */
  file: string;
  subject?: Subject;
  rowIds?: string[];
}

export function siteFiles(site: Site, references: Map<Subject, Reference>): Map<string, string> {
  const files = new Map<string, string>();
  const add = (url: string, text: string): unknown => files.set(decodeURIComponent(url), text);
  const addPage = (page: Page, markdown: string): void => {
    add(page.url, framed(site, page));
    add(asMarkdown(page.url), markdown);
  };
  const entries: SearchEntry[] = [];
  const prose = proseOf(site);
  const linked = ({ url, file, markdown }: Prose, format = (address: string): string => address): string =>
    mapLinks(markdown, (href) => {
      if (/^(https?:\/\/|#)/.test(href)) return href;
      const [path = '', hash] = href.split('#');
      const target = prose.find((other) => other.file === posix.join(posix.dirname(file), path));
      // The site does not hold the repository's other files.
      return target && format(linkFrom(url, target.url)) + (hash ? `#${hash}` : '');
    });

  for (const each of prose) {
    const { url, subject, markdown, rowIds } = each;
    const page = { url, subject, title: sectionsOf(markdown)[0]?.heading, content: renderPage(linked(each), rowIds) };
    addPage({ ...page, content: article(site, page) }, linked(each, asMarkdown));
    if (!rowIds) entries.push(...pageEntries(subject ? 'API notes' : 'Guide', url, markdown));
  }
  for (const [subject, { markup, library, script }] of references) {
    const { api } = subject;
    const url = fileUrl(api, FILES.index);
    const scripts = [linkFrom(url, `${ASSETS}/redoc.js`), FILES.script].map(
      (src) => `<script defer src="${src}"></script>`,
    );
    addPage(
      { url, subject, title: `${api.title}: reference`, content: markup + scripts.join('\n') },
      referenceMarkdown(subject),
    );
    add(`${ASSETS}/redoc.js`, library);
    add(fileUrl(api, FILES.script), script);
    add(fileUrl(api, FILES.spec), `${stringifyJson(api.document, { indent: '  ' })}\n`);
    entries.push(...apiEntries(api));
  }

  const lead = linked({ url: FILES.index, file: 'README.md', markdown: site.manual?.lead ?? '' });
  const contents = llmsText(site.title, summaryOf(site), listed(site));
  addPage({ url: FILES.index, content: frontPageContent(site, renderPage(lead)) }, contents);
  add('llms.txt', contents);
  add(`${ASSETS}/search-index.js`, searchScript(entries));
  for (const file of ['site.css', 'search.js']) add(`${ASSETS}/${file}`, readTemplate(file));
  // GitHub Pages would otherwise leave out the folders that start with an underscore.
  add('.nojekyll', '');
  return files;
}

function proseOf(site: Site): Prose[] {
  const ownerOf = (url: string): Subject | undefined =>
    site.subjects.find((subject) => pagesOf(site, subject).some(([, own]) => own === url));
  const manual = site.manual?.pages.map((page) => ({ ...page, subject: ownerOf(page.url) })) ?? [];
  const ofApis = site.subjects.flatMap((subject): Prose[] => {
    const { api, decisions } = subject;
    const codes = errorCodesOf(api);
    const errors = {
      url: fileUrl(api, FILES.errors),
      file: `errors/${api.name}.md`,
      rowIds: codes.map(({ id }) => id),
    };
    const contradictions = { url: fileUrl(api, FILES.decisions), file: `decisions/${api.name}.md` };
    return [
      ...(codes.length > 0 ? [{ ...errors, subject, markdown: errorsMarkdown(api, codes) }] : []),
      ...(decisions ? [{ ...contradictions, subject, markdown: decisions }] : []),
    ];
  });
  return [...manual, ...ofApis];
}

function listed(site: Site): Listed[] {
  const groups = site.manual?.groups ?? [];
  return [
    ...groups.flatMap(({ title: group, pages }) => pages.map(({ label: title, url }) => ({ group, title, url }))),
    ...site.subjects.flatMap((subject) =>
      [...pagesOf(site, subject), ['OpenAPI document', fileUrl(subject.api, FILES.spec)] as const].map(
        ([title, url]) => ({ group: subject.api.title, title, url }),
      ),
    ),
  ];
}
