import type { Entry, StoredRefusal, StoredSuccess } from './entry.js';

// A resend and its retries must all arrive while the provider still knows the key.
const USABLE_SHARE_OF_KEY_LIFE = 0.9;

/** What is known of a call that meets an entry. */
export interface Situation {
  request: string;
  sender: string;
  /** The entry's holder has given a sign of life within its lease. */
  isHeld: boolean;
  mayWait: boolean;
  /** How long the provider remembers the key. Absent when it takes none, or does not say. */
  keyLifeMs: number | undefined;
  now: number;
}

export type Step =
  | { do: 'send' | 'resend' | 'wait' | 'refuseInput' }
  | { do: 'replay'; success: StoredSuccess }
  | { do: 'replayRefusal'; refusal: StoredRefusal }
  | { do: 'lookUp' | 'giveUp'; reason: string };

/** What a call does about the entry under its key. The first case that fits decides. */
export function nextStep(entry: Entry | undefined, call: Situation): Step {
  if (!entry) return { do: 'send' };
  const { outcome } = entry;
  if (entry.request !== call.request) return { do: 'refuseInput' };
  if (outcome.state === 'released') return { do: 'send' };
  // Another account must neither get this one's result, nor send its write again.
  if (entry.sender !== call.sender) return { do: 'giveUp', reason: 'the key was first used with other credentials' };
  if (outcome.state === 'succeeded') return { do: 'replay', success: outcome.success };
  if (outcome.state === 'refused') return { do: 'replayRefusal', refusal: outcome.refusal };

  // It may have arrived. From here on only the provider's own key makes sending safe.
  if (call.isHeld) return call.mayWait ? { do: 'wait' } : { do: 'lookUp', reason: 'another call is still sending it' };
  if (call.now - entry.startedAt < (call.keyLifeMs ?? Number.NEGATIVE_INFINITY) * USABLE_SHARE_OF_KEY_LIFE) {
    return { do: 'resend' };
  }
  return { do: 'lookUp', reason: outcome.state === 'unknown' ? outcome.reason : 'its sender stopped before an answer' };
}
