import { createSandbox } from '../../../sandbox/index.js';
import { failuresOf } from '../../run/results.js';
import { sandboxTarget } from '../../run/target.js';
import { replayWithDredd } from '../dredd/index.js';
import { DREDD, requireFrom } from '../installed.js';
import { checkProxied } from '../prism/proxy.js';

/**
 * What Prism's proxy alone and Dredd alone find wrong with a sandbox that has a fault in front of it. Pass the same
 * `api` object each time, so that Prism reads it once. Neither tool receives webhooks.
 */
export async function secondOpinions(api, { operation, wrap }) {
  // A missing tool must not count as one that found nothing.
  requireFrom(DREDD, './');
  const failuresUnder = async (check) => {
    if (!wrap) return [];
    const target = await sandboxTarget(() => createSandbox(api.name), wrap);
    return failuresOf(await check(api, { seed: 1, operations: operation && [operation] }, target));
  };
  return { proxy: await failuresUnder(checkProxied), dredd: await failuresUnder(replayWithDredd) };
}
