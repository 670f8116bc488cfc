import type { Api } from '../../scripts/model/types.js';
import type { Paging } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { compareKeys } from '../inference/filters.js';
import { fieldBesideItems } from '../inference/paging.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { hasMoreOf, type Page, type Walk } from './walk.js';

function describe({ size }: Walk): string {
  return size === undefined ? 'at the default page size' : `at page size ${size}`;
}

/** The page that holds the item at an index of the walk, or else the last. */
function pageAt({ pages }: Walk, index: number): Page {
  let seen = 0;
  return (
    pages.find(({ ids }) => {
      seen += ids.length;
      return index < seen;
    }) ?? (pages.at(-1) as Page)
  );
}

function mostItems(walks: Walk[]): number {
  return Math.max(...walks.map(({ ids }) => ids.length));
}

function requireItems(walks: Walk[], least: number): void {
  if (mostItems(walks) < least) throw new Skip(`the list has fewer than ${least} items`);
}

function limitOf(paging: Paging, { size }: Walk): number | undefined {
  return size ?? paging.defaultLimit ?? (paging.style === 'capped' ? paging.cap : paging.maxLimit);
}

export function expectEnds(paging: Paging, walks: Walk[]): void {
  for (const walk of walks) {
    const { exchange, items } = walk.pages.at(-1) as Page;
    const hasMore = hasMoreOf(paging, exchange);
    const fail = (expected: string, actual: string): never => {
      throw new Mismatch(expected, exchange, `${actual} ${describe(walk)}`);
    };
    if (walk.end === 'looped') fail('a walk that ends', `page ${walk.pages.length} points back to a page already read`);
    if (walk.end === 'reached' && hasMore === true)
      fail('a way to the next page while more remain', 'a page that has more and no cursor');
    if (walk.end === 'cut' && walk.pages.slice(-3).every(({ ids }) => ids.length === 0))
      fail('a walk that ends', 'endless empty pages');
    if (hasMore === false && items.length === 0 && walk.pages.length > 1) {
      fail(`${paging.hasMore} to be false on the page with the last item`, 'true, and then an empty page,');
    }
  }
  if (!walks.some(({ end }) => end === 'reached')) throw new Skip('the list is too long to walk to its end');
  if (!walks.some(({ end, pages }) => end === 'reached' && pages.length > 1))
    throw new Skip('the list has only one page');
}

export function expectOnceEach(paging: Paging, walks: Walk[]): void {
  if (paging.id === undefined) throw new Skip('the spec does not say what tells items apart');
  for (const walk of walks) {
    const seen = new Set<string>();
    for (const [index, id] of walk.ids.entries()) {
      if (seen.has(id))
        throw new Mismatch('each item once', pageAt(walk, index).exchange, `${id} twice ${describe(walk)}`);
      seen.add(id);
    }
  }
  requireItems(walks, 2);
}

export function expectInOrder({ order }: Paging, walks: Walk[]): void {
  const { by, direction } = order as NonNullable<Paging['order']>;
  let differences = 0;
  for (const walk of walks) {
    const keys = walk.pages.flatMap(({ items }) => items).map((item) => valueAt(item, by));
    for (let index = 1; index < keys.length; index++) {
      const step = compareKeys(keys[index - 1], keys[index]) * (direction === 'asc' ? 1 : -1);
      if (step < 0) differences++;
      if (!(step > 0)) continue;
      const actual = `${keys[index - 1]} before ${keys[index]} ${describe(walk)}`;
      throw new Mismatch(`items in ${direction}ending order of ${by}`, pageAt(walk, index).exchange, actual);
    }
  }
  if (differences === 0) throw new Skip(`no two items differ in ${by}`);
}

/** A total beside the items counts the whole list, not the page. */
export function expectTotal(api: Api, walk: Walk): boolean {
  const { operation } = (walk.pages[0] as Page).exchange.draft;
  const place = fieldBesideItems(api, operation, /^total(?:count|items|elements|records|results)?$/);
  const totalOf = ({ exchange }: Page): unknown =>
    place === undefined ? exchange.headers.get('x-total-count') : valueAt(exchange.json, place);
  // After a cursor, some servers count what is left.
  const pages = walk.pages
    .slice(0, operation.paging?.style === 'cursor' ? 1 : undefined)
    .filter((page) => /^\d+$/.test(String(totalOf(page))));
  if (walk.end !== 'reached' || (operation.paging?.style === 'capped' && operation.paging.limitParam)) return false;
  const wrong = pages.find((page) => Number(totalOf(page)) !== walk.ids.length);
  if (wrong)
    throw new Mismatch(
      `a total of ${walk.ids.length}, as many as the pages hold`,
      wrong.exchange,
      String(totalOf(wrong)),
    );
  return pages.length > 0;
}

export function expectLimitObeyed(paging: Paging, walks: Walk[]): void {
  for (const walk of walks) {
    const limit = limitOf(paging, walk) ?? Number.POSITIVE_INFINITY;
    const page = walk.pages.find(({ items }) => items.length > limit);
    if (page)
      throw new Mismatch(`at most ${limit} items ${describe(walk)}`, page.exchange, `${page.items.length} items`);
  }
  const limits = walks.flatMap((walk) => limitOf(paging, walk) ?? []);
  if (limits.length === 0) throw new Skip('the spec declares no limit');
  requireItems(walks, Math.min(...limits) + (paging.limitParam ? 1 : 0));
}

export function expectFullPages(paging: Paging, walks: Walk[]): void {
  const total = mostItems(walks);
  for (const walk of walks) {
    const limit = paging.limitParam && (walk.size ?? paging.defaultLimit);
    if (!limit) continue;
    let left = total;
    for (const { items, exchange } of walk.pages) {
      const due = Math.min(limit, left);
      if (items.length < due) throw new Mismatch(`${due} items ${describe(walk)}`, exchange, `${items.length} items`);
      left -= items.length;
    }
  }
  requireItems(walks, 2);
}

export function expectSameItems(paging: Paging, [reference, ...others]: Walk[]): void {
  if (!reference) return;
  const isWhole = ({ end }: Walk): boolean => end === 'reached' && paging.style !== 'capped';
  for (const walk of others) {
    const lengths = [reference, walk].filter((each) => !isWhole(each)).map(({ ids }) => ids.length);
    const length = Math.min(Math.max(reference.ids.length, walk.ids.length), ...lengths);
    for (let index = 0; index < length; index++) {
      if (walk.ids[index] === reference.ids[index]) continue;
      const at = (each: Walk): string => `${each.ids[index] ?? 'the end'} as item ${index + 1} ${describe(each)}`;
      throw new Mismatch(at(reference), pageAt(walk, index).exchange, at(walk));
    }
  }
  requireItems([reference, ...others], 3);
}
