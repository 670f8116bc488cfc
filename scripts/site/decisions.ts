import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/project.js';
import { renderManualPage } from './markdown.js';

const NONE = '# Known contradictions\n\nNone has been recorded for this API.';

/** The manual's page on where an API's sources disagree or say nothing. */
export function readDecisions(name: string): string | undefined {
  const file = join(ROOT, 'docs', 'decisions', `${name}.md`);
  return existsSync(file) ? readFileSync(file, 'utf8').replace(/^\uFEFF/, '') : undefined;
}

export function decisionsContent(markdown: string = NONE): string {
  return `<main class="pc-page pc-prose">\n${renderManualPage(markdown)}</main>`;
}
