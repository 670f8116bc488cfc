export const MAX_RECORDS = 200_000;

interface Entry<Item> {
  position: number;
  item: Item;
  /** The lists that hold this entry. */
  keys: string[];
}

export interface CollectionOptions<Item, Index extends string> {
  id: (item: Item) => string;
  /** The values by which lists are filtered. */
  indexes?: Record<Index, (item: Item) => string | null | undefined>;
  /** Unix milliseconds that never decrease from one record to the next, for `from` and `until`. */
  time?: (item: Item) => number;
  /** Past this many records the oldest tenth is dropped. */
  maxRecords?: number;
}

export interface PageQuery<Item, Index extends string> {
  limit: number;
  /** Only records older than the one at this position. */
  before?: number;
  offset?: number;
  /** An `undefined` value does not filter. */
  where?: Partial<Record<Index, string>>;
  /** From this time on, and until but not at that one. */
  from?: number;
  until?: number;
  /** A test that no index serves. Its cost grows with the records that it passes over. */
  filter?: (item: Item) => boolean;
}

export interface RecordPage<Item> {
  items: Item[];
  hasMore: boolean;
  /** The `before` of the next page, when there is one. */
  next?: number;
}

/** The first index at which `isReached` holds, given that it then holds to the end. */
function firstIndex<Item>(list: Entry<Item>[], isReached: (entry: Entry<Item>) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(list[middle] as Entry<Item>)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const listKey = (index: string, value: string): string => `${index}=${value}`;

/** A bounded set of records in order of arrival, whose pages are found by binary search. */
export class Collection<Item extends object, Index extends string = never> {
  private readonly byId = new Map<string, Entry<Item>>();
  private readonly entries: Entry<Item>[] = [];
  private readonly lists = new Map<string, Entry<Item>[]>();
  private added = 0;

  constructor(private readonly options: CollectionOptions<Item, Index>) {}

  get size(): number {
    return this.entries.length;
  }

  get(id: string): Item | undefined {
    return this.byId.get(id)?.item;
  }

  /** A record keeps its position for life, so a cursor made from one stays right while others arrive. */
  positionOf(id: string): number | undefined {
    return this.byId.get(id)?.position;
  }

  count(index: Index, value: string): number {
    return this.lists.get(listKey(index, value))?.length ?? 0;
  }

  add(item: Item): Item {
    const id = this.options.id(item);
    if (this.byId.has(id)) throw new Error(`Two records have the id ${id}`);
    const limit = this.options.maxRecords ?? MAX_RECORDS;
    if (this.size >= limit) this.dropOldest(Math.ceil(limit / 10));
    const entry: Entry<Item> = { position: ++this.added, item, keys: [] };
    this.byId.set(id, entry);
    this.entries.push(entry);
    this.file(entry, this.keysOf(item));
    return item;
  }

  /** Changes a record in place. An indexed value must change through here. */
  update(item: Item, changes: Partial<Item>): Item {
    Object.assign(item, changes);
    const entry = this.byId.get(this.options.id(item));
    if (entry) this.file(entry, this.keysOf(item));
    return item;
  }

  delete(id: string): void {
    const entry = this.byId.get(id);
    if (!entry) return;
    this.file(entry, []);
    this.entries.splice(this.indexIn(this.entries, entry.position), 1);
    this.byId.delete(id);
  }

  /** Newest first. */
  page({ limit, before, offset = 0, where = {}, from, until, filter }: PageQuery<Item, Index>): RecordPage<Item> {
    const keys = Object.entries<string | undefined>(where).flatMap(([index, value]) =>
      value === undefined ? [] : listKey(index, value),
    );
    const [list = this.entries] = keys.map((key) => this.lists.get(key) ?? []).sort((a, b) => a.length - b.length);
    const start = from === undefined ? 0 : this.indexAt(list, from);
    let end = Math.min(
      before === undefined ? list.length : this.indexIn(list, before),
      until === undefined ? list.length : this.indexAt(list, until),
    );
    const isWholeRun = keys.length <= 1 && !filter;
    let toSkip = isWholeRun ? 0 : offset;
    if (isWholeRun) end -= offset;

    const found: Entry<Item>[] = [];
    for (let index = end - 1; index >= start && found.length <= limit; index--) {
      const entry = list[index] as Entry<Item>;
      const matches = isWholeRun || (keys.every((key) => entry.keys.includes(key)) && (filter?.(entry.item) ?? true));
      if (matches && toSkip-- <= 0) found.push(entry);
    }
    const hasMore = found.length > limit;
    if (hasMore) found.pop();
    return { items: found.map(({ item }) => item), hasMore, next: hasMore ? found.at(-1)?.position : undefined };
  }

  /** Every match, newest first. */
  all(query: Omit<PageQuery<Item, Index>, 'limit'> = {}): Item[] {
    return this.page({ ...query, limit: Number.POSITIVE_INFINITY }).items;
  }

  private indexIn(list: Entry<Item>[], position: number): number {
    return firstIndex(list, (entry) => entry.position >= position);
  }

  private indexAt(list: Entry<Item>[], time: number): number {
    const timeOf = this.options.time;
    if (!timeOf) throw new Error('This collection has no time to filter by');
    return firstIndex(list, ({ item }) => timeOf(item) >= time);
  }

  private keysOf(item: Item): string[] {
    return Object.entries<(item: Item) => string | null | undefined>(this.options.indexes ?? {}).flatMap(
      ([index, read]) => {
        const value = read(item);
        return value === undefined || value === null ? [] : listKey(index, value);
      },
    );
  }

  /** Moves an entry into exactly these lists. */
  private file(entry: Entry<Item>, keys: string[]): void {
    for (const key of entry.keys.filter((old) => !keys.includes(old))) {
      const list = this.lists.get(key) ?? [];
      list.splice(this.indexIn(list, entry.position), 1);
      if (list.length === 0) this.lists.delete(key);
    }
    for (const key of keys.filter((fresh) => !entry.keys.includes(fresh))) {
      const list = this.lists.get(key) ?? [];
      list.splice(this.indexIn(list, entry.position), 0, entry);
      this.lists.set(key, list);
    }
    entry.keys = keys;
  }

  private dropOldest(count: number): void {
    const dropped = this.entries.splice(0, count);
    const firstKept = (dropped.at(-1)?.position ?? 0) + 1;
    for (const { item } of dropped) this.byId.delete(this.options.id(item));
    for (const key of new Set(dropped.flatMap((entry) => entry.keys))) {
      const list = this.lists.get(key) ?? [];
      list.splice(0, this.indexIn(list, firstKept));
      if (list.length === 0) this.lists.delete(key);
    }
  }
}
