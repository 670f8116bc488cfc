import { join } from 'node:path';
import { bundlePath, emptyFolder, PROGRAMS } from './places.js';
import { runNode } from './programs.js';

/** Each has a peer generate its Inopay client, and gives the path of its entry point. */
export async function generateHeyApiClient(): Promise<string> {
  const folder = emptyFolder('hey-api');
  await runNode([PROGRAMS.heyApi, '--input', bundlePath('inopay'), '--output', folder, '--no-log-file']);
  return join(folder, 'sdk.gen.ts');
}

export async function generateRedoclyClient(): Promise<string> {
  const file = join(emptyFolder('redocly'), 'redocly-client.ts');
  await runNode([PROGRAMS.redocly, 'generate-client', bundlePath('inopay'), '--output', file]);
  return file;
}
