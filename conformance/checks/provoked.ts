import type { Exchange } from '../http/read-reply.js';
import { Skip } from '../run/verdicts.js';
import { expectRateLimited, expectSoundError } from './limits.js';
import type { Probe } from './probe.js';
import { expectRefusal } from './refusals.js';

/** Has a sandbox give the errors that no request can cause. */
export async function checkProvokedErrors(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  if (!api.declaresErrors || operation.destructive) return;
  const provoke = async (status: 429 | 500): Promise<Exchange> => {
    const { control, allowWrites } = session.target;
    if (!control || !allowWrites) throw new Skip("it takes a sandbox's controlUrl and --allow-writes to cause one");
    probe.requireBaseline();
    const draft = await probe.draft();
    // A token is fetched now, so that its request does not meet the fault.
    await session.prepare(draft);
    // A real 429 would leave the fault waiting for a later check.
    await control.resetRateLimits();
    await control.injectFault({ status, operation: operation.name });
    return session.sendAside(draft);
  };
  const serverError = async (): Promise<void> => {
    const exchange = await provoke(500);
    expectRefusal(api, exchange, 'internal');
    expectSoundError(api, exchange);
  };
  await probe.check('error-shapes', "a server error is in the API's shape", serverError, '/x-errors');
  const tooMany = async (): Promise<void> => expectRateLimited(api, await provoke(429));
  await probe.check('signatures-limits', 'a 429 says when to try again', tooMany, '/x-errors');
}
