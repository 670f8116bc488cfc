import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { CONFIG_FILE, CONFIG_FILES, DEFAULT_OUT } from '../../pipeline/project/locate.js';
import { count, type Reporter } from '../../support/messages.js';
import { writeOnce } from '../write-once.js';
import { configText } from './config-text.js';
import { propose } from './propose.js';
import { survey } from './survey.js';
import { workflowFor } from './workflow.js';

const STARTER = new URL('./starter.yaml', import.meta.url);

export interface InitOptions {
  root: string;
  github?: boolean;
  reporter: Reporter;
}

/** Makes a folder a project. A file that is there already is left as it is. */
export function init({ root, github, reporter }: InitOptions): void {
  const shown = (file: string): string => relative(root, file);
  const kept = (file: string): void => reporter.info(`${shown(file)} is there already, and was left as it is.`);
  const write = (file: string, text: string): void =>
    writeOnce(file, text) ? reporter.info(`Wrote ${shown(file)}`) : kept(file);

  const existing = CONFIG_FILES.map((name) => join(root, name)).find(existsSync);
  if (existing) {
    kept(existing);
  } else {
    const found = survey(root);
    if (found.documents.length === 0) {
      const file = join(root, 'specs', 'payments', 'openapi.yaml');
      reporter.info('Found no OpenAPI document, so here is one to start from.');
      write(file, readFileSync(STARTER, 'utf8'));
      found.documents.push({ file, top: {} });
    } else {
      reporter.info(`Found ${count(found.documents.length, 'OpenAPI document')}.`);
    }
    const { apis, looseOverlays } = propose(root, found);
    for (const { name, file, overlays } of apis)
      reporter.info(`  ${name}: ${[file, ...overlays].map(shown).join(' + ')}`);
    for (const file of looseOverlays) {
      reporter.warn(`warning: cannot tell which API ${shown(file)} is for. Add it to that API's overlays.`);
    }
    write(join(root, CONFIG_FILE), configText(root, found.outputs[0] ?? join(root, DEFAULT_OUT), apis));
  }
  if (github) {
    const { file, text } = workflowFor(root);
    write(file, text);
  }
  reporter.info('Next: npx paycontracts generate');
}
