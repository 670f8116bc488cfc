import { createClient } from '../../../generated/baynoy/index.js';
import { createSandbox, type SandboxOptions } from '../../index.js';

export const START = Date.parse('2026-06-01T09:00:00Z');
export const HOLD_SECONDS = 2 * 86_400;

/** An empty sandbox with a stopped clock that checks its own replies, and a client that never retries. */
export async function start(options: SandboxOptions = {}) {
  const sandbox = await createSandbox('baynoy', { now: START, empty: true, validateReplies: true, ...options });
  const { control, clientOptions } = sandbox;
  const baynoy = createClient({ ...clientOptions, now: control.now, maxRetries: 0 });
  /** The available, pending and reserved amounts. */
  const funds = async (currency = 'USD'): Promise<unknown[]> => {
    const { available, pending, reserve } = await baynoy.getBalance();
    return [available, pending, reserve].map((part) => part?.find((each) => each.currency === currency)?.amount);
  };
  return { sandbox, control, baynoy, funds };
}

/** Matches the error for one bad field. */
export function refusalOf(field: string): object {
  return { status: 400, code: 'invalid_request', details: { issues: [{ field }] } };
}
