import type { Awaitable } from '../../values/awaitable.js';

export interface JournalRow {
  text: string;
  /** Such a row is listed, and must be kept until it is replaced. */
  isUnsettled: boolean;
  /** How long the row must be kept at least. Without it, for ever. */
  keepMs: number | undefined;
}

/** Where a journal keeps its rows: one table will do. Each method throws if it cannot tell that it worked. */
export interface JournalStorage {
  read(id: string): Awaitable<string | null | undefined>;
  /** Atomically and durably writes a row if its text is still `expected`, or if it is absent and nothing is expected. */
  replace(id: string, expected: string | undefined, row: JournalRow): Awaitable<boolean>;
  /** The texts of the unsettled rows. */
  listUnsettled(): Awaitable<string[]>;
}

export function createMemoryStorage(): JournalStorage {
  const unsettled = new Map<string, string>();
  // In the order of their last change, so the first to expire come first.
  const settled = new Map<string, { text: string; expiresAt: number }>();
  const read = (id: string): string | undefined => {
    for (const [oldest, { expiresAt }] of settled) {
      if (expiresAt > Date.now()) break;
      settled.delete(oldest);
    }
    return unsettled.get(id) ?? settled.get(id)?.text;
  };
  return {
    read,
    replace(id, expected, { text, isUnsettled, keepMs = Number.POSITIVE_INFINITY }) {
      if (read(id) !== expected) return false;
      unsettled.delete(id);
      settled.delete(id);
      if (isUnsettled) unsettled.set(id, text);
      else settled.set(id, { text, expiresAt: Date.now() + keepMs });
      return true;
    },
    listUnsettled: () => [...unsettled.values()],
  };
}
