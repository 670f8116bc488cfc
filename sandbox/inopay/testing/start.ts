import { createClient } from '../../../generated/inopay/index.js';
import type { NewOrder } from '../../../generated/inopay/types.js';
import { createSandbox, type SandboxOptions } from '../../index.js';

export const START = Date.parse('2026-06-01T09:00:00Z');

export const ORDER: NewOrder = {
  rcpt_to: 'sgi_partner_001',
  kyc_attestation_id: 'att_test01',
  instrument: 'SNTS.BRVM',
  side: 'buy',
  qty: 10,
  limit_price_cents: 1_250_000,
};

/** A sandbox with a stopped clock that checks its own replies, and a client that never retries. */
export async function start(options: SandboxOptions = {}) {
  const sandbox = await createSandbox('inopay', { now: START, validateReplies: true, ...options });
  const { control, clientOptions } = sandbox;
  return { sandbox, control, inopay: createClient({ ...clientOptions, now: control.now, maxRetries: 0 }) };
}
