/** Reads the Markdown pages that the site shows beside the references. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { mapLinks, sectionsOf } from './markdown.js';
import { MANUAL } from './paths.js';

const INDEX = 'README.md';

export interface ManualPage {
  /** From the docs folder. */
  file: string;
  url: string;
  markdown: string;
}

export interface Manual {
  /** What the index says before its first heading. */
  lead: string;
  /** The index's headings, each with the pages that it links to. */
  groups: { title: string; pages: { label: string; url: string }[] }[];
  pages: ManualPage[];
}

function readMarkdown(path: string): string {
  return readFileSync(path, 'utf8')
    .replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n');
}

export function manualUrl(file: string): string {
  return `${MANUAL}/${file === INDEX ? 'index.html' : file.replace(/\.md$/, '.html')}`;
}

/** Every page of docs/ but the decisions, which go with their APIs. */
export function readManual(root: string): Manual {
  const folder = join(root, 'docs');
  const pages = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.md') && !file.startsWith('decisions/'))
    .sort()
    .map((file) => ({ file, url: manualUrl(file), markdown: readMarkdown(join(folder, file)) }));
  const [top, ...sections] = sectionsOf(readMarkdown(join(folder, INDEX)));
  const groups = sections.map(({ heading, markdown }) => {
    const listed: Manual['groups'][number]['pages'] = [];
    mapLinks(markdown, (file, label) => {
      if (posix.dirname(file) === '.') listed.push({ label, url: manualUrl(file) });
      return file;
    });
    return { title: heading, pages: listed };
  });
  return { lead: top?.markdown ?? '', groups: groups.filter((group) => group.pages.length > 0), pages };
}

/** A project's page on where an API's sources disagree or say nothing. */
export function readDecisions(root: string, name: string): string | undefined {
  const file = join(root, 'docs', 'decisions', `${name}.md`);
  return existsSync(file) ? readMarkdown(file) : undefined;
}
