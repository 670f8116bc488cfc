import { createClient } from '@paycontracts/apis/cake-merchant';
import { verifyWebhook } from '@paycontracts/apis/cake-merchant/webhooks';
import { createSandbox, type SandboxOptions } from 'paycontracts/sandbox';
import type { CreateChargeRequest } from '../../../generated/cake-merchant/types.js';

export const PAYOUT_ADDRESS = '44Fake'.padEnd(95, '1');
export const PASSWORD = 'fake-test-password';

/** A new merchant at a fixed time, with every reply checked against the spec and every webhook verified. */
export async function openShop(options: SandboxOptions = {}) {
  const now = Date.parse('2026-05-20T15:00:00.000Z');
  const sandbox = await createSandbox('cake-merchant', {
    now,
    empty: true,
    validateReplies: true,
    rateLimits: false,
    ...options,
  });
  const { control } = sandbox;
  const clientWith = (auth: { apiKey?: string; jwt?: string }) =>
    createClient({ ...sandbox.clientOptions, auth, maxRetries: 0 });
  const cake = clientWith(sandbox.clientOptions.auth);
  const events: { type: string; payload: unknown }[] = [];
  const { secret } = control.subscribe({
    async receiver(request): Promise<Response> {
      const { type, payload, reply } = await verifyWebhook(request, { secret, now: control.now });
      events.push({ type, payload });
      return reply();
    },
  });
  const sell = async (body: CreateChargeRequest) =>
    control.trigger('payCharge', { id: (await cake.createCharge({ body })).id });
  const { merchantId } = await control.trigger('readSettings');
  return { sandbox, control, cake, clientWith, events, sell, merchantId };
}

/** The status of a call that is expected to be refused; 200 if it is not. */
export const statusOf = (call: PromiseLike<unknown>): PromiseLike<unknown> =>
  call.then(
    () => 200,
    (error) => error.status ?? error,
  );
