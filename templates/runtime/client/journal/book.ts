/** Reads and writes one API's entries in a storage. */
import { digest } from '../../values/digest.js';
import { parseJson, stringifyJson } from '../../values/json.js';
import { type Entry, FORMAT_VERSION, isUnsettled, type ReferenceUse } from './entry.js';
import type { JournalStorage } from './storage.js';

const STORAGE_TIMEOUT_MS = 10_000;
const MAX_KEYS_FOR_A_REFERENCE = 50;

export interface BookSettings {
  api: string;
  account: string | undefined;
  leaseMs: number;
  keepMs: number | undefined;
}

/** An entry, and the text that a change to it must still find. Both are absent for a new key. */
export interface Seen {
  entry?: Entry;
  text?: string;
}

export class Book {
  readonly settings: BookSettings;
  readonly #storage: JournalStorage;

  constructor(storage: JournalStorage, settings: BookSettings) {
    this.#storage = storage;
    this.settings = settings;
  }

  async read(key: string): Promise<Seen> {
    const text = await this.#text(await this.#id('key', key));
    return text === undefined ? {} : { text, entry: parse<Entry>(text) };
  }

  /** False when another process changed the entry first. */
  async replace({ text }: Seen, entry: Entry): Promise<boolean> {
    return this.#write(await this.#id('key', entry.key), text, entry, isUnsettled(entry));
  }

  /** Applies a change to the entry as it now stands. `change` gives nothing to leave it. */
  async update(key: string, change: (entry: Entry) => Partial<Entry> | undefined): Promise<void> {
    for (;;) {
      const seen = await this.read(key);
      const changes = seen.entry && change(seen.entry);
      if (!seen.entry || !changes) return;
      if (await this.replace(seen, { ...seen.entry, ...changes, updatedAt: Date.now() })) return;
    }
  }

  async listUnsettled(): Promise<Entry[]> {
    const { api, account } = this.settings;
    const texts = await inTime(() => this.#storage.listUnsettled());
    return texts.map((text) => parse<Entry>(text)).filter((entry) => entry.api === api && entry.account === account);
  }

  /** Whether a holder has given a sign of life within its lease. A wrong answer costs time, and never sends twice. */
  isHeld({ outcome, updatedAt }: Entry): boolean {
    return outcome.state === 'sending' && Math.abs(Date.now() - updatedAt) < this.settings.leaseMs;
  }

  async noteReference(reference: string, key: string): Promise<void> {
    const id = await this.#id('reference', reference);
    for (;;) {
      const text = await this.#text(id);
      const keys = keysIn(text);
      if (keys.includes(key) || keys.length >= MAX_KEYS_FOR_A_REFERENCE) return;
      if (await this.#write(id, text, { version: FORMAT_VERSION, keys: [...keys, key] }, false)) return;
    }
  }

  /** The other writes with this reference, or nothing when they are not all known. */
  async othersWith(reference: string, key: string): Promise<Entry[] | undefined> {
    const keys = keysIn(await this.#text(await this.#id('reference', reference)));
    if (!keys.includes(key) || keys.length >= MAX_KEYS_FOR_A_REFERENCE) return undefined;
    const others = await Promise.all(keys.filter((other) => other !== key).map((other) => this.read(other)));
    return others.flatMap(({ entry }) => entry ?? []);
  }

  #id(kind: 'key' | 'reference', name: string): Promise<string> {
    return digest([kind, this.settings.api, this.settings.account ?? null, name]);
  }

  async #text(id: string): Promise<string | undefined> {
    return (await inTime(() => this.#storage.read(id))) ?? undefined;
  }

  async #write(id: string, expected: string | undefined, value: Entry | ReferenceUse, open: boolean): Promise<boolean> {
    const row = { text: stringifyJson(value), isUnsettled: open, keepMs: open ? undefined : this.settings.keepMs };
    const wasWritten = await inTime(() => this.#storage.replace(id, expected, row));
    if (typeof wasWritten !== 'boolean')
      throw new TypeError("The journal's storage must give true or false for replace");
    return wasWritten;
  }
}

// A row in another format is neither trusted nor overwritten, so two releases can share a storage during a deploy.
function parse<Row>(text: string): Row {
  const row = parseJson(text) as { version?: unknown } | null;
  if (row?.version !== FORMAT_VERSION) throw new Error('The journal entry has a format that this version cannot read');
  return row as Row;
}

function keysIn(text: string | undefined): string[] {
  return text === undefined ? [] : parse<ReferenceUse>(text).keys;
}

function inTime<Value>(step: () => Value | Promise<Value>): Promise<Value> {
  const answer = step();
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error('The storage did not answer within 10 seconds')),
      STORAGE_TIMEOUT_MS,
    );
    Promise.resolve(answer)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
