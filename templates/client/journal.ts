import type { Api } from '../../scripts/model/types.js';
import { quote, RUNTIME, sourceFile } from '../source-text.js';

/** An entry point of its own, so that a client without a journal leaves its code out. */
export function journalSource({ name }: Api): string {
  return sourceFile(
    `import { type Journal, journalOn, type JournalOptions, memoryJournal, redisJournal, type RedisJournalOptions } from '${RUNTIME}/client/journal/journal.js';
import type { JournalStorage } from '${RUNTIME}/client/journal/storage.js';`,
    `export type { Journal, JournalOptions, RedisJournalOptions, Settlement, UnsettledWrite } from '${RUNTIME}/client/journal/journal.js';
export type { JournalRow, JournalStorage } from '${RUNTIME}/client/journal/storage.js';`,
    `/** Entries are stored under this name, so settle them all before you rename the API. */
const API = ${quote(name)};`,
    `/**
 * A journal that any number of processes can share, and that outlives them. It needs Redis 5 or later, set never to evict.
 *
 * @example
 * const journal = createRedisJournal({ sendCommand: (command) => redis.sendCommand(command) });
 * const client = createClient({ auth, journal });
 */
export function createRedisJournal(options: RedisJournalOptions): Journal {
  return redisJournal(API, options);
}`,
    `/** A journal that is lost with its process. */
export function createMemoryJournal(options?: JournalOptions): Journal {
  return memoryJournal(API, options);
}`,
    `/** A journal in a database of your own. */
export function createJournal(storage: JournalStorage, options?: JournalOptions): Journal {
  return journalOn(API, storage, options);
}`,
  );
}
