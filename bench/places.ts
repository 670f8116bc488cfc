import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from '../scripts/support/project.js';

export const BENCH = join(ROOT, 'bench');

/** Below bench/, so that what is written here finds the peers and the tool's packages. */
export const SCRATCH = join(BENCH, '.tmp', String(process.pid));

export const PROGRAMS = {
  paycontracts: join(ROOT, 'bin/paycontracts.js'),
  redocly: join(ROOT, 'node_modules/@redocly/cli/bin/cli.js'),
  prism: join(ROOT, 'node_modules/@stoplight/prism-cli/dist/index.js'),
  openapiTypescript: join(BENCH, 'node_modules/openapi-typescript/bin/cli.js'),
  heyApi: join(BENCH, 'node_modules/@hey-api/openapi-ts/bin/run.js'),
};

export function bundlePath(api: string): string {
  return join(ROOT, 'generated', api, 'openapi.json');
}

export function corpusPath(file: string): string {
  return resolve(ROOT, process.env.PAYCONTRACTS_CORPUS ?? '../shared/corpus', file);
}

export function emptyFolder(name: string): string {
  const folder = join(SCRATCH, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}
