import type { Pointer } from '../../conventions.js';
import type { Call } from '../contracts/call.js';

// Longer than a request can be under way, after which a record's time alone tells it apart.
const KEPT_MS = 15 * 60_000;

/** A write that took effect, or may have. */
export interface Write {
  /** What its record holds. */
  fields: { pointer: Pointer; value: unknown; isText: boolean }[];
  /** Calls with one journal key are one write. */
  key: string | undefined;
  /** Its record's id, once known. */
  id?: string | undefined;
}

interface Entry {
  /** With the time at which each began. */
  writes: Map<Write, number>;
  lastUsed: number;
}

// Clients that share a `fetch` reach the same servers, so they share a log.
const logs = /* @__PURE__ */ new WeakMap<object, Map<string, Entry>>();

/** Notes a write beside this process's other recent ones with the same reference, whose records are not its own. */
export function remember(call: Call, reference: string, write: Write): { others(): Write[]; forget(): void } {
  const route = call.context.options.fetch ?? fetch;
  const log = logs.get(route) ?? new Map<string, Entry>();
  logs.set(route, log);
  const time = performance.now();
  for (const [key, { lastUsed }] of log) {
    if (time - lastUsed < KEPT_MS) break;
    log.delete(key);
  }

  const key = `${new URL(call.url).origin} ${reference}`;
  const writes = log.get(key)?.writes ?? new Map<Write, number>();
  for (const [old, began] of writes) {
    if (time - began < KEPT_MS) break;
    writes.delete(old);
  }
  // Setting it afresh keeps the map in order of use.
  log.delete(key);
  log.set(key, { writes: writes.set(write, time), lastUsed: time });
  return {
    others: () => [...writes.keys()].filter((other) => other !== write && !(write.key && other.key === write.key)),
    forget: () => void writes.delete(write),
  };
}
