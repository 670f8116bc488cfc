import { createRedisSession, type RedisOptions } from '../../stores/redis-session.js';
import { secretNames } from '../../values/mask.js';
import { checkOptionNames } from '../../values/option-names.js';
import { positive } from '../../values/settings.js';
import type { Call } from '../contracts/call.js';
import type { ClientJournal } from '../contracts/types.js';
import { Book } from './book.js';
import { type Entry, isUnsettled, type Outcome } from './entry.js';
import { withoutSecrets } from './outcomes.js';
import { createRedisStorage } from './redis-storage.js';
import { type Deliver, JournaledWrite, readGiven } from './run.js';
import { createMemoryStorage, type JournalStorage } from './storage.js';

const NINETY_DAYS_MS = 90 * 86_400_000;
const OPTION_NAMES = ['account', 'leaseMs', 'keepSettledMs'];

export interface JournalOptions {
  /** Keeps this account's keys apart from others', and lets its credentials change between calls with one key. */
  account?: string | undefined;
  /** How long a call waits for a sender that has gone silent. 5 seconds by default. */
  leaseMs?: number | undefined;
  /** How long a settled key is remembered. 90 days by default; `Infinity` is for ever. */
  keepSettledMs?: number | undefined;
}

export interface RedisJournalOptions extends JournalOptions, RedisOptions {}

/** A write that may or may not have taken effect. */
export interface UnsettledWrite {
  key: string;
  operation: string;
  /** Your own reference in the write, where the API can be searched by one. */
  reference: string | undefined;
  startedAt: Date;
  /** A living call is at work on it. */
  isRunning: boolean;
  reason: string;
}

export type Settlement =
  /** Later calls with the key return `data`. */
  | { happened: true; data: unknown }
  /** The next call with the key sends the write. */
  | { happened: false };

export interface Journal extends ClientJournal {
  /** Oldest first. */
  listUnsettled(): Promise<UnsettledWrite[]>;
  /** Records what you have learnt from the provider. It throws unless the write is unsettled and at rest. */
  settle(key: string, settlement: Settlement): Promise<void>;
}

export function memoryJournal(api: string, options: JournalOptions = {}): Journal {
  return journalOn(api, createMemoryStorage(), options);
}

export function redisJournal(api: string, options: RedisJournalOptions): Journal {
  const storage = createRedisStorage(createRedisSession('createRedisJournal', options, OPTION_NAMES));
  const { account, leaseMs, keepSettledMs } = options;
  return journalOn(api, storage, { account, leaseMs, keepSettledMs });
}

export function journalOn(api: string, storage: JournalStorage, options: JournalOptions = {}): Journal {
  checkOptionNames(options, OPTION_NAMES);
  if ([storage?.read, storage?.replace, storage?.listUnsettled].some((method) => typeof method !== 'function')) {
    throw new TypeError("A journal's storage needs the methods read, replace and listUnsettled");
  }
  const { account, leaseMs = 5000, keepSettledMs = NINETY_DAYS_MS } = options;
  if (account !== undefined && typeof account !== 'string') throw new TypeError('account must be text');
  const keepMs = keepSettledMs === Number.POSITIVE_INFINITY ? undefined : positive('keepSettledMs', keepSettledMs);
  const book = new Book(storage, { api, account, leaseMs: positive('leaseMs', leaseMs), keepMs });
  return {
    open(call: Call) {
      const given = readGiven(call);
      return async (deliver: object) => {
        // Middleware may have set the provider's key since.
        const key = call.hasCallersKey ? call.idempotencyKey : call.options.idempotencyKey;
        const send = deliver as Deliver;
        return key === undefined ? send(call, {}) : new JournaledWrite(book, call, key, given).run(send);
      };
    },
    async listUnsettled() {
      const entries = await book.listUnsettled();
      return entries.sort((a, b) => a.startedAt - b.startedAt).map((entry) => describe(entry, book.isHeld(entry)));
    },
    settle: (key, settlement) => settle(book, key, settlement),
  };
}

function describe({ key, operation, reference, startedAt, outcome }: Entry, isRunning: boolean): UnsettledWrite {
  const silence = isRunning ? 'it is being sent' : 'its sender stopped before an answer';
  const reason = outcome.state === 'unknown' ? outcome.reason : silence;
  return { key, operation, reference, startedAt: new Date(startedAt), isRunning, reason };
}

async function settle(book: Book, key: string, settlement: Settlement): Promise<void> {
  const outcome = outcomeOf(settlement);
  const seen = await book.read(key);
  const { entry } = seen;
  const name = JSON.stringify(key);
  if (!entry || !isUnsettled(entry)) throw new Error(`The journal has no unsettled write with the key ${name}`);
  const isDone = !book.isHeld(entry) && (await book.replace(seen, { ...entry, outcome, updatedAt: Date.now() }));
  if (!isDone) throw new Error(`A call is at work on the write with the key ${name}. Look again when it has ended.`);
}

function outcomeOf(settlement: Settlement): Outcome {
  if (settlement?.happened === false) return { state: 'released' };
  if (settlement?.happened !== true || !('data' in settlement)) {
    throw new TypeError('settle needs { happened: false }, or { happened: true, data } with what later calls return');
  }
  const data = withoutSecrets(settlement.data, secretNames([]));
  return { state: 'succeeded', success: { status: 200, headers: {}, body: data, data, recovered: true } };
}
