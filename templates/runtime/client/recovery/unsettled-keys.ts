/** A client's memory of the keyed writes that ended unknown, so that a resume is not taken for a first try. */
import type { Call } from '../contracts/call.js';
import type { Earlier } from './verdict.js';

const MAX_UNSETTLED_KEYS = 100_000;

/** Tells requests apart without keeping their card data or credentials. */
function checksum({ url, body, credentials }: Call): number {
  const text = JSON.stringify([url, String(body), credentials]);
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 16777619);
  return sum;
}

export function earlierCalls(call: Call): Earlier {
  const known = call.context.unsettledKeys.get(call.idempotencyKey);
  if (known !== undefined) return known === checksum(call) ? 'thisRequest' : 'anotherRequest';
  return call.hasCallersKey ? 'perhapsACall' : 'nothing';
}

export function noteOutcome(call: Call, inDoubt: boolean): void {
  const { context, idempotencyKey: key } = call;
  const { unsettledKeys } = context;
  if (!inDoubt) {
    // Another account may use the same key, and its outcome settles nothing.
    if (earlierCalls(call) === 'thisRequest') unsettledKeys.delete(key);
  } else if (key && !unsettledKeys.has(key) && unsettledKeys.size < MAX_UNSETTLED_KEYS) {
    unsettledKeys.set(key, checksum(call));
  }
}
