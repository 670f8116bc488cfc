import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { projectRoot } from '../testing/fixture.js';

const parse = (text) => new MarkdownIt().parse(text, {});

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file) {
  const anchors = new Set();
  const tokens = parse(readFileSync(file, 'utf8'));
  for (const heading of tokens.filter((_, at) => tokens[at - 1]?.type === 'heading_open')) {
    const text = heading.children.map(({ content }) => content).join('');
    const slug = text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let number = 1; anchors.has(anchor); number++) anchor = `${slug}-${number}`;
    anchors.add(anchor);
  }
  return anchors;
}

function deadLinks(page, text) {
  const links = parse(text)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
  return links
    .filter((link) => {
      const url = new URL(link, pathToFileURL(join(projectRoot, page)));
      if (url.protocol !== 'file:') return false;
      const file = fileURLToPath(url);
      if (!existsSync(file)) return true;
      return url.hash !== '' && file.endsWith('.md') && !anchorsOf(file).has(decodeURIComponent(url.hash.slice(1)));
    })
    .map((link) => `${page}: ${link}`);
}

test('every relative link and anchor of the manual resolves', () => {
  const manual = readdirSync(join(projectRoot, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name));
  const pages = ['README.md', 'CONTRIBUTING.md', ...manual];
  expect(pages.flatMap((page) => deadLinks(page, readFileSync(join(projectRoot, page), 'utf8')))).toEqual([]);
});

test('a missing page, image or anchor is caught', () => {
  const text = '[a](gone.md) ![b](gone.png) [c](#gone) [d](docs/lint.md#gone) [e](#commands) `[f](code.md)`';
  const dead = ['gone.md', 'gone.png', '#gone', 'docs/lint.md#gone'];
  expect(deadLinks('README.md', text)).toEqual(dead.map((link) => `README.md: ${link}`));
});
