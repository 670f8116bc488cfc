import { count } from '../../scripts/support/messages.js';
import type { Session } from '../http/session.js';
import type { Inputs } from '../inputs/inputs.js';
import { ignoreVerdict } from '../run/verdicts.js';
import type { Made } from './ledger.js';

// A record may be held by one that is removed after it, so a refusal is not final.
const MOST_ATTEMPTS = 3;
const attempts = new WeakMap<Made, number>();

/** Removes records of this run, newest first, where the API has a way to. */
export async function removeRecords(inputs: Inputs, records: readonly Made[]): Promise<void> {
  const { session } = inputs;
  for (const made of [...records.toReversed(), ...records.toReversed()]) {
    const { resource, ids, exchange } = made;
    const { remove } = resource;
    if (!remove || made.state !== 'alive' || (attempts.get(made) ?? 0) >= MOST_ATTEMPTS) continue;
    attempts.set(made, (attempts.get(made) ?? 0) + 1);
    const { credentials } = exchange.draft;
    const isStrangers = credentials?.some((each) => session.keyring.strangers.includes(each));
    const send = async (): Promise<unknown> =>
      session.send({ ...(await inputs.draft(remove, { ids })), ...(isStrangers && { credentials }) });
    await send().catch(ignoreVerdict);
  }
}

/** Tells the user what the run leaves on a target that outlives it. */
export function leftBehind({ ledger, target }: Session): string[] {
  const left = target.renew ? [] : ledger.made.filter(({ state }) => state !== 'removed');
  const kept = left.filter(({ state }) => state === 'kept').length;
  const routes = [...new Set(left.map(({ resource }) => resource.route.replaceAll('{}', '…')))].join(', ');
  const why = `${kept} so that failures can be repeated, and ${left.length - kept} that could not be removed`;
  return left.length > 0 ? [`The run left ${count(left.length, 'record')} of its own under ${routes}: ${why}.`] : [];
}
