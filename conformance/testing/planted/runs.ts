import { fileURLToPath } from 'node:url';
import { loadApi } from '../../../scripts/pipeline/spec-to-model.js';
import { readCredentials } from '../../run/credentials.js';
import { runAgainst } from '../../run/run-targets.js';
import { urlTarget } from '../../run/url-target.js';
import * as clinic from './clinic/server.js';
import * as depot from './depot/server.js';

/** Written by a model that had not seen the checks. Each starts clean, or with one of its bugs. */
export const SERVERS = { clinic, depot };

class Found extends Error {}

/** Runs `conform --url --allow-writes` on a server, up to its first failure. Gives that, or else the whole suite. */
export async function checkPlanted(name, bug, options = {}) {
  const inFolder = (file) => fileURLToPath(new URL(`${name}/${file}`, import.meta.url));
  const loaded = await loadApi({ name, file: inFolder('openapi.yaml'), isOurs: false });
  const credentials = await readCredentials(inFolder('credentials.json'), loaded.api);
  const server = await SERVERS[name].start(bug);
  const onResult = (_, result) => {
    if (result.outcome === 'failed') throw new Found('A check failed', { cause: result });
  };
  try {
    const target = await urlTarget(loaded.api, { url: server.url, credentials, allowWrites: true });
    // The server starts afresh, so the seed may decide its records too.
    const { seed = 1 } = options;
    return { suite: await runAgainst(loaded, target, { seed, runId: `run ${seed}`, onResult, ...options }) };
  } catch (error) {
    if (error instanceof Found) return { failure: error.cause };
    throw error;
  } finally {
    await server.close();
  }
}
