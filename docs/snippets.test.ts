import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { typeErrors } from '../testing/compile.js';
import { projectRoot } from '../testing/fixture.js';

const TYPESCRIPT_BLOCK = /^[ \t]*```(?:ts|typescript)\b.*\r?\n([\s\S]*?)^[ \t]*```/gm;

function snippetsOf(page, markdown) {
  return [...markdown.matchAll(TYPESCRIPT_BLOCK)].map((block) => ({
    page,
    fenceLine: markdown.slice(0, block.index).split('\n').length,
    source: block[1],
  }));
}

/** Compiles each snippet as a module of its own, and gives each error the page and line that it stands on. */
function errorsIn(snippets) {
  const files = Object.fromEntries(snippets.map(({ source }, at) => [`snippet-${at}.ts`, `${source}\nexport {};\n`]));
  return typeErrors(files).map((error) =>
    error.replace(/^.*snippet-(\d+)\.ts:(\d+)/, (_, at, line) => {
      const { page, fenceLine } = snippets[at];
      return `${page}:${fenceLine + Number(line)}`;
    }),
  );
}

test('every TypeScript block of the manual compiles', () => {
  const pages = readdirSync(join(projectRoot, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    // An install test runs it as it is written, with the files that it has made.
    .filter((name) => name !== 'tutorial.md')
    .map((name) => join('docs', name));
  const snippets = ['README.md', ...pages]
    .filter((page) => existsSync(join(projectRoot, page)))
    .flatMap((page) => snippetsOf(page, readFileSync(join(projectRoot, page), 'utf8')));
  // It rides in the same program, to show that a wrong block is caught and placed.
  const wrong = snippetsOf('wrong.md', '# Wrong\n\n```ts\nconst cents = 5;\ncents.trim();\n```\n');

  expect(snippets.length).toBeGreaterThan(0);
  expect(errorsIn([...snippets, ...wrong])).toEqual(["wrong.md:5: Property 'trim' does not exist on type '5'."]);
});
