import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { emptyFolder, PROGRAMS } from './places.js';
import { runNode } from './programs.js';

export const PEER_TOOLS = 'Redocly lint and bundle, openapi-typescript, hey-api';

interface Document {
  paths: Record<string, Record<string, { operationId?: string }>>;
}

export function operationIds(documentPath: string): string[] {
  const { paths }: Document = JSON.parse(readFileSync(documentPath, 'utf8'));
  return Object.values(paths).flatMap((item) => Object.values(item).flatMap(({ operationId }) => operationId ?? []));
}

/** Each tool spells a name its own way, so only the letters and digits are compared. */
export function assertCovers(file: string, ids: string[]): void {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const text = letters(readFileSync(file, 'utf8'));
  assert(ids.length > 0, `No operation is expected in ${file}`);
  for (const id of ids) assert(text.includes(letters(id)), `${file} lacks ${id}`);
}

/** Holds one API's folder to having a client, a server and checks for each operation. */
export function assertGenerated(folder: string, ids: string[]): void {
  for (const file of ['openapi.json', 'index.ts', 'server.ts', 'checks.ts']) assertCovers(join(folder, file), ids);
}

/** The seconds that the four peers take over one document, launched one after another. */
export async function timePeerTools(document: string, ids: string[], lintOptions: string[]): Promise<number> {
  const out = emptyFolder('peer-tools');
  const [bundle, types, sdk] = [join(out, 'bundle.json'), join(out, 'types.ts'), join(out, 'sdk')];
  const lint = [PROGRAMS.redocly, 'lint', document, ...lintOptions];
  let { seconds } = await runNode(lint, { doneDespiteFailure: /validated in/ });
  for (const command of [
    [PROGRAMS.redocly, 'bundle', document, '--output', bundle],
    [PROGRAMS.openapiTypescript, bundle, '--output', types],
    [PROGRAMS.heyApi, '--input', bundle, '--output', sdk, '--no-log-file'],
  ]) {
    seconds += (await runNode(command)).seconds;
  }
  for (const file of [bundle, types, join(sdk, 'sdk.gen.ts')]) assertCovers(file, ids);
  return seconds;
}
