import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderManualPage } from './markdown.js';

/** A project's page on where an API's sources disagree or say nothing. */
export function readDecisions(root: string, name: string): string | undefined {
  const file = join(root, 'docs', 'decisions', `${name}.md`);
  return existsSync(file) ? readFileSync(file, 'utf8').replace(/^\uFEFF/, '') : undefined;
}

export function decisionsContent(markdown: string): string {
  return `<main class="pc-page pc-prose">\n${renderManualPage(markdown)}</main>`;
}
