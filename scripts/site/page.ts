/** Puts content into the frame that every page shares, docs/site/page.html. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { errorCodesOf } from './errors.js';
import { manualUrl } from './manual.js';
import { escapeHtml, renderInline } from './markdown.js';
import { ASSETS, asMarkdown, FILES, fileUrl, linkFrom, MANUAL, TEMPLATES } from './paths.js';
import type { Site, Subject } from './subject.js';

export interface Page {
  url: string;
  /** Absent on the front page. */
  title?: string;
  /** The API that it belongs to. */
  subject?: Subject;
  /** HTML. */
  content: string;
}

export function readTemplate(file: string): string {
  return readFileSync(join(TEMPLATES, file), 'utf8');
}

export function framed(site: Site, page: Page): string {
  const { url, title, subject, content } = page;
  const tabs = site.subjects.map((each) =>
    link(page, fileUrl(each.api, FILES.index), escapeHtml(each.api.title), each === subject),
  );
  if (site.manual) tabs.unshift(link(page, manualUrl('README.md'), 'Manual', !subject && url.startsWith(MANUAL)));
  const slots: Record<string, string> = {
    title: escapeHtml(title ? `${title} · ${site.title}` : site.title),
    brand: escapeHtml(site.title),
    home: linkFrom(url, FILES.index),
    assets: linkFrom(url, ASSETS),
    markdown: asMarkdown(posix.basename(url)),
    scriptHash: scriptHash(content),
    tabs: tabs.join(''),
    sections: subject ? sections(site, subject, page) : '',
    content,
  };
  // One pass, so that a slot's name inside a value is left alone.
  return readTemplate('page.html').replace(/<!-- slot:(\w+) -->|\$\{(\w+)\}/g, (match, a, b) => slots[a ?? b] ?? match);
}

/** The pages of an API: its own, and those of the manual that bear its name. */
export function pagesOf({ manual }: Site, { api, isOurs, decisions }: Subject): [label: string, url: string][] {
  const inManual = (folder: string): string | undefined =>
    manual?.pages.find(({ file }) => isOurs && file === `${folder}/${api.name}.md`)?.url;
  const pages = {
    Guide: inManual('apis'),
    Reference: fileUrl(api, FILES.index),
    'Error codes': errorCodesOf(api).length > 0 && fileUrl(api, FILES.errors),
    Sandbox: inManual('sandboxes'),
    'Known contradictions': decisions && fileUrl(api, FILES.decisions),
  };
  return Object.entries(pages).flatMap(([label, url]): [string, string][] => (url ? [[label, url]] : []));
}

function sections(site: Site, subject: Subject, page: Page): string {
  const { api } = subject;
  const links = pagesOf(site, subject).map(([label, url]) => link(page, url, label));
  const spec = `<a href="${linkFrom(page.url, fileUrl(api, FILES.spec))}" download="${escapeHtml(api.name)}.json">Download spec</a>`;
  return `<nav class="pc-sections" aria-label="This API">${links.join('')}${spec}</nav>`;
}

/** Prose, with the manual's contents beside it unless it belongs to an API. */
export function article({ manual }: Site, page: Page): string {
  const groups = (page.subject ? [] : (manual?.groups ?? [])).map(
    ({ title, pages }) =>
      `<h2>${escapeHtml(title)}</h2>${pages.map(({ label, url }) => link(page, url, renderInline(label))).join('')}`,
  );
  const contents = groups.length > 0 ? `<nav class="pc-contents" aria-label="Manual">${groups.join('\n')}</nav>` : '';
  const source = `<p class="pc-source"><a href="${asMarkdown(posix.basename(page.url))}">This page as Markdown</a></p>`;
  return `<div class="pc-article"><main class="pc-page pc-prose">\n${page.content}${source}</main>${contents}</div>`;
}

function link(page: Page, url: string, html: string, isCurrent: boolean = url === page.url): string {
  return `<a href="${linkFrom(page.url, url)}"${isCurrent ? ' aria-current="true"' : ''}>${html}</a>`;
}

/** The one inline script that may run is Redoc's choice of colours, which comes before all text from the spec. */
function scriptHash(content: string): string {
  const script = /<script>(.*?)<\/script>/s.exec(content)?.[1];
  return script ? `'sha256-${createHash('sha256').update(script).digest('base64')}'` : '';
}
