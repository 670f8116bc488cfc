import type { Evidence } from '../contracts/stages.js';

/** What else, under the same idempotency key, may have taken effect before an attempt. */
export type Earlier =
  | 'nothing'
  /** The caller chose the key, so this call may resume one that this client never saw. */
  | 'perhapsACall'
  /** A call with this very request ended unknown. */
  | 'thisRequest'
  /** A call with other input or other credentials ended unknown. */
  | 'anotherRequest'
  /** An attempt of this call, which may still be on its way. */
  | 'anAttempt';

export interface Verdict {
  mayHaveHappened: boolean;
  reason: string;
  /** Set when the doubt comes from this attempt, and not from an earlier one. */
  isNewDoubt?: boolean;
}

/** What is known of a write across its attempts. */
export interface Progress {
  /** Set once it is more than the client's memory of other calls says. */
  earlier?: Earlier | undefined;
  /** On the latest attempt. Absent until one is made, and a doubt from its start unless it is seen to fail. */
  verdict?: Verdict;
}

// These refuse the caller, the route, the key or the pace, before the write is looked at.
export const REFUSED_AT_THE_DOOR: readonly number[] = [401, 403, 405, 409, 429];

const doubt = (reason: string): Verdict => ({ mayHaveHappened: true, reason, isNewDoubt: true });
const stillInDoubt = (reason: string): Verdict => ({ mayHaveHappened: true, reason });
const noEffect = (reason: string): Verdict => ({ mayHaveHappened: false, reason });

/** Whether a write may have happened, after an attempt that did not succeed. The first case that fits decides. */
export function verdictOf(evidence: Evidence, earlier: Earlier): Verdict {
  const { neverLeft, status = 0, isProviders } = evidence;
  const isOk = status >= 200 && status < 300;
  const isRefusal = status >= 400 && status < 500;

  // Did this attempt leave a doubt of its own?
  if (!neverLeft && !status) return doubt('no reply came');
  if (status === 408 || status === 499) return doubt('a proxy may have stopped waiting');
  if (status && !isOk && !isRefusal) return doubt('this status is no refusal');
  if (isOk && evidence.isUnreadable) return doubt('the reply cannot be read');
  if (evidence.saysSuccess) return doubt('the reply also says success');
  if (evidence.isRunning) return doubt('it is still running');
  if (evidence.hasUncertainCode) return doubt('its code leaves that open');

  // This attempt had no effect. Does that settle what came before it?
  if (evidence.isStored) return noEffect('the first request was refused');
  if (earlier === 'nothing') return noEffect('its only request failed');
  if (earlier === 'perhapsACall' && (neverLeft || isProviders)) return noEffect('its only known request failed');
  if (earlier === 'anAttempt') return stillInDoubt('an earlier attempt may have arrived');
  if (!isProviders) return stillInDoubt('the provider did not answer for this key');
  if (earlier === 'anotherRequest') return stillInDoubt('the key was used for another request');
  if (REFUSED_AT_THE_DOOR.includes(status)) return stillInDoubt('the refusal is not about the write');
  return noEffect('the provider would have replayed a success');
}
