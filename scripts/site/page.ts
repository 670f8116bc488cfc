/** Puts content into the frame that every page shares, docs/site/page.html. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Api } from '../model/types.js';
import { ROOT } from '../support/project.js';
import { escapeHtml } from './markdown.js';
import type { Site, Subject } from './subject.js';

export const TEMPLATES = join(ROOT, 'docs', 'site');

/** Links name the file even when it is index.html, so that the site also works from disk. */
export const FILES = { index: 'index.html', decisions: 'contradictions.html', spec: 'openapi.json' } as const;

/** From the site's root. */
export function fileUrl(api: Api, file: string): string {
  return `${encodeURIComponent(api.name)}/${file}`;
}

export function frontPage(site: Site, content: string): string {
  const brand = escapeHtml(site.title);
  return fillTemplate({ title: brand, brand, root: '', apis: apiLinks(site, ''), sections: '', content });
}

export function apiPage(
  site: Site,
  { api, decisions }: Subject,
  section: 'reference' | 'decisions',
  content: string,
): string {
  const sections = [
    link(FILES.index, 'Reference', section === 'reference'),
    decisions ? link(FILES.decisions, 'Known contradictions', section === 'decisions') : '',
    `<a href="${FILES.spec}" download="${escapeHtml(api.name)}.json">Download spec</a>`,
  ];
  return fillTemplate({
    title: escapeHtml(
      `${api.title}: ${section === 'reference' ? 'reference' : 'known contradictions'} · ${site.title}`,
    ),
    brand: escapeHtml(site.title),
    root: '../',
    apis: apiLinks(site, '../', api),
    sections: `<nav class="pc-sections" aria-label="This API">${sections.join('')}</nav>`,
    content,
  });
}

function apiLinks({ subjects }: Site, root: string, current?: Api): string {
  return subjects.map(({ api }) => link(root + fileUrl(api, FILES.index), api.title, api === current)).join('');
}

function link(url: string, text: string, isCurrent: boolean): string {
  return `<a href="${url}"${isCurrent ? ' aria-current="true"' : ''}>${escapeHtml(text)}</a>`;
}

/** One pass, so that a slot's name inside a value is left alone. The values are HTML. */
function fillTemplate(values: Record<'title' | 'brand' | 'root' | 'apis' | 'sections' | 'content', string>): string {
  const read = (file: string): string => readFileSync(join(TEMPLATES, file), 'utf8');
  const slots: Record<string, string> = {
    ...values,
    style: `<style>\n${read('site.css')}</style>`,
    scriptSource: scriptSource(values.content),
  };
  return read('page.html').replace(/<!-- slot:(\w+) -->|\$\{(\w+)\}/g, (match, a, b) => slots[a ?? b] ?? match);
}

/** The content security policy lets only Redoc's two scripts run: they come before and after all text from the spec. */
function scriptSource(content: string): string {
  const scripts = [/<script>(.*?)<\/script>/s, /<script type="module">(.*)<\/script>\s*$/s].flatMap(
    (pattern) => pattern.exec(content)?.[1] ?? [],
  );
  return scripts.map((text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`).join(' ') || "'none'";
}
