import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadApi } from '../../../scripts/pipeline/spec-to-model.js';
import { findingsOf } from '../../reports/text.js';
import { parseCredentials } from '../../run/credentials.js';
import { runAgainst } from '../../run/run-targets.js';
import { urlTarget } from '../../run/url-target.js';

/** A folder that holds `openapi.yaml`, `credentials.json` and a `server.ts` with its `BUGS` and `start`. */
export async function plantedServer(folder: string) {
  const { BUGS, start } = await import(pathToFileURL(join(folder, 'server.ts')).href);
  const text = readFileSync(join(folder, 'credentials.json'), 'utf8');
  const loaded = await loadApi({ name: JSON.parse(text).api, file: join(folder, 'openapi.yaml'), isOurs: false });
  const credentials = parseCredentials(text, loaded.api, 'credentials.json');

  /** What `conform --url --allow-writes` finds. Only a failure counts, not a departure from a guess. */
  async function check(bug?: string, options = {}) {
    const server = await start(bug);
    try {
      const target = await urlTarget(loaded.api, { url: server.url, credentials, allowWrites: true });
      const suite = await runAgainst(loaded, target, { seed: 1, ...options });
      return { suite, findings: findingsOf(suite, 'failed') };
    } finally {
      await server.close();
    }
  }
  return { bugs: Object.keys(BUGS), check };
}
