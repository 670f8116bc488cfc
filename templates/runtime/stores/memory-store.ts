import { checkOptionNames } from '../values/option-names.js';
import { positive } from '../values/settings.js';
import type { Claim, Store, StoredReply } from './store.js';

export interface MemoryStoreOptions {
  /** How many idempotency records and, apart from them, how many rate limit counters. 100,000 by default. */
  maxEntries?: number;
  /** The size of all stored replies. 128 MiB by default. */
  maxBytes?: number;
  /** The time in Unix milliseconds. */
  now?: () => number;
}

interface KeyRecord {
  fingerprint: string;
  attempt: number;
  expiresAt: number;
  holder?: string;
  leaseUntil: number;
  reply?: StoredReply;
}

/** A store for one process. When it is full it refuses new keys, since forgetting a live one could repeat a payment. */
export function createMemoryStore(options: MemoryStoreOptions = {}): Store {
  checkOptionNames(options, ['now', 'maxEntries', 'maxBytes']);
  const now = options.now ?? (() => Date.now());
  const maxEntries = positive('maxEntries', options.maxEntries ?? 100_000);
  const maxBytes = positive('maxBytes', options.maxBytes ?? 128 * 2 ** 20);
  // In the order of their last change, so the first to expire come first.
  const records = new Map<string, KeyRecord>();
  let bytes = 0;

  const remove = (id: string): void => {
    bytes -= sizeOf(records.get(id)?.reply);
    records.delete(id);
  };
  const put = (id: string, record: KeyRecord): void => {
    remove(id);
    records.set(id, record);
    bytes += sizeOf(record.reply);
  };
  const find = (id: string): KeyRecord | undefined => {
    const time = now();
    for (const [oldest, { expiresAt }] of records) {
      if (expiresAt > time) break;
      remove(oldest);
    }
    if ((records.get(id)?.expiresAt ?? time) <= time) remove(id);
    return records.get(id);
  };
  const lease = ({ id, fingerprint, holder, leaseMs, ttlMs }: Claim, attempt: number): void => {
    put(id, { fingerprint, attempt, holder, leaseUntil: now() + leaseMs, expiresAt: now() + Math.max(ttlMs, leaseMs) });
  };

  return {
    claim(claim) {
      const record = find(claim.id);
      if (!record && (records.size >= maxEntries || bytes >= maxBytes)) {
        throw new Error('The memory store is full. Raise its maxEntries or maxBytes, or use createRedisStore.');
      }
      if (record && record.fingerprint !== claim.fingerprint) return { state: 'mismatch' };
      if (record?.reply) return { state: 'done', reply: record.reply };
      if (record?.holder === claim.holder) return { state: 'claimed', attempt: record.attempt };
      if (record?.holder !== undefined && record.leaseUntil > now()) return { state: 'running' };
      const attempt = (record?.attempt ?? 0) + 1;
      lease(claim, attempt);
      return { state: 'claimed', attempt };
    },
    renew(claim) {
      const record = find(claim.id);
      if (record?.holder === claim.holder) lease(claim, record.attempt);
    },
    release({ id, holder }) {
      const record = find(id);
      if (record?.holder === holder) delete record.holder;
    },
    complete({ id, fingerprint, ttlMs }, reply) {
      const record = find(id);
      if (record && (record.reply || record.fingerprint !== fingerprint)) return;
      put(id, { fingerprint, attempt: record?.attempt ?? 1, leaseUntil: 0, expiresAt: now() + ttlMs, reply });
    },
    count: createCounter(maxEntries, now),
  };
}

function sizeOf(reply: StoredReply | undefined): number {
  if (!reply) return 0;
  const headers = Object.entries(reply.headers);
  return headers.reduce((size, [name, value]) => size + name.length + value.length, reply.body?.length ?? 0);
}

/** A forgotten counter only lets a caller in early, so here the oldest make room. */
function createCounter(maxEntries: number, now: () => number): Store['count'] {
  const windows = new Map<string, { count: number; endsAt: number }>();
  return (id, windowMs) => {
    const time = now();
    let window = windows.get(id);
    if (!window || window.endsAt <= time) {
      windows.delete(id);
      for (const [oldest, { endsAt }] of windows) {
        if (endsAt > time && windows.size < maxEntries) break;
        windows.delete(oldest);
      }
      window = { count: 0, endsAt: time + windowMs };
      windows.set(id, window);
    }
    return { count: ++window.count, resetInMs: window.endsAt - time };
  };
}
