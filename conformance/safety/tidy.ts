import type { Inputs } from '../inputs/inputs.js';
import { ignoreVerdict } from '../run/verdicts.js';
import type { Made } from './ledger.js';

const tried = new WeakSet<Made>();

/** Removes records of this run, newest first, where the API has a way to. */
export async function removeRecords(inputs: Inputs, records: readonly Made[]): Promise<void> {
  const { session } = inputs;
  for (const made of records.toReversed()) {
    const { resource, ids, exchange } = made;
    const { remove } = resource;
    if (!remove || made.state !== 'alive' || tried.has(made)) continue;
    tried.add(made);
    const { credentials } = exchange.draft;
    const isStrangers = credentials?.some((each) => session.keyring.strangers.includes(each));
    const send = async (): Promise<unknown> =>
      session.send({ ...(await inputs.draft(remove, { ids })), ...(isStrangers && { credentials }) });
    await send().catch(ignoreVerdict);
  }
}
