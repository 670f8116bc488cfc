import { InputError } from '../../scripts/support/input-error.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { NoReply, transmit } from '../http/transmit.js';
import type { Control } from './target.js';

/** A running sandbox's control interface, or `undefined` when none answers at that URL. */
export async function connectControl(url: string, timeoutMs: number): Promise<Control | undefined> {
  const call = async (method: string, input: object = {}): Promise<unknown> => {
    const request = {
      method: 'POST',
      url: `${url.replace(/\/+$/, '')}/${method}`,
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(input),
    };
    const reply = await transmit(undefined, request, timeoutMs).catch((error: unknown) => {
      throw error instanceof NoReply
        ? new InputError(`The sandbox's controlUrl stopped answering: ${error.message}.`)
        : error;
    });
    if (reply.status !== 200) throw new InputError(`The sandbox's controlUrl answered ${reply.status} to ${method}.`);
    return reply.json;
  };

  const clock = await transmit(
    undefined,
    { method: 'GET', url: `${url.replace(/\/+$/, '')}/now`, headers: {} },
    timeoutMs,
  ).catch(() => undefined);
  const now = valueAt(clock?.json, '/now');
  if (typeof now !== 'number') return undefined;
  const ahead = now - Date.now();
  return {
    now: () => Date.now() + ahead,
    resetRateLimits: () => call('resetRateLimits'),
    injectFault: (fault) => call('injectFault', fault),
    subscribe: async (subscription) => (await call('subscribe', subscription)) as { id: string; secret: string },
    unsubscribe: (id) => call('unsubscribe', { id }),
    emitSamples: () => call('emitSamples'),
  };
}
