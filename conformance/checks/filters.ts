import { flatten } from '../../scripts/model/schema-walk.js';
import type { Parameter } from '../../scripts/model/types.js';
import type { Paging, Pointer } from '../../templates/runtime/conventions.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { compareKeys } from './page-rules.js';
import type { Probe } from './probe.js';
import { type Walk, walk } from './walk.js';

const MOST_MEMBERS = 8;
const MOST_PAGES = 4;
const COMPARISONS: Record<string, (order: number) => boolean> = {
  eq: (order) => order === 0,
  gt: (order) => order > 0,
  gte: (order) => order >= 0,
  lt: (order) => order < 0,
  lte: (order) => order <= 0,
};

interface Filter {
  name: string;
  /** The field of an item that it looks at. */
  pointer: Pointer;
  values: unknown[];
  admits(field: unknown, value: unknown): boolean;
}

/** Compares each filtered list with the whole one, which `reference` has walked. */
export async function checkFilters(probe: Probe, paging: Paging, reference: Walk): Promise<void> {
  const items = reference.pages.flatMap((page) => page.items);
  for (const parameter of probe.operation.parameters.filter((each) => each.in === 'query' && !each.required)) {
    const filter = filterOf(probe, parameter, items);
    if (!filter) continue;
    const run = (): Promise<void> => expectFiltered(probe, paging, filter, reference);
    await probe.check('pagination', `filters by ${filter.name}`, run, parameter.pointer);
  }
}

/**
 * No spec says what a parameter does, so only names that leave no doubt count: an enum or an id that is named as a
 * field of the items, or such a field with a comparison, as in `created.gte` and `created[gte]`.
 */
function filterOf({ api, session }: Probe, { name, schema }: Parameter, items: unknown[]): Filter | undefined {
  const [, field = name, comparison] = /^(.+?)(?:[._[](eq|gte?|lte?)\]?)?$/.exec(name) ?? [];
  const owner = /^(.+?)(?:Id|_id)$/.exec(field)?.[1];
  const isEnum = flatten(api.document, schema).enum !== undefined;
  const pointers = [toPointer([field]), ...(owner ? [toPointer([owner, 'id'])] : [])];
  const pointer = pointers.find((each) => items.some((item) => valueAt(item, each) !== undefined));
  if (!pointer || !(isEnum || owner || comparison) || session.masker.isSensitive(field)) return undefined;

  const seen = [...new Set(items.map((item) => valueAt(item, pointer)))];
  const valid = seen.filter((value) => value && issuesIn(api, schema, 'request', value).length === 0);
  const holds = COMPARISONS[comparison ?? 'eq'] ?? Boolean;
  return {
    name,
    pointer,
    values: isEnum ? valid.slice(0, MOST_MEMBERS) : valid.slice(valid.length >> 1).slice(0, 2),
    admits: (given, value) => holds(given === value ? 0 : compareKeys(given, value)),
  };
}

async function expectFiltered(probe: Probe, paging: Paging, filter: Filter, reference: Walk): Promise<void> {
  const { name, pointer, values, admits } = filter;
  const { draft } = probe.requireBaseline();
  const all = reference.pages.flatMap(({ items }) => items);
  let leftOut = 0;
  for (const value of values) {
    const due = reference.ids.filter((_, index) => admits(valueAt(all[index], pointer), value));
    leftOut += all.length - due.length;
    // Two pages, since a filter may be lost on the way from one to the next.
    const size = paging.style === 'capped' ? reference.size : Math.min(Math.ceil(due.length / 2), reference.size ?? 1);
    const filtered = { ...draft, query: { ...draft.query, [name]: value } };
    const { pages, ids, end } = await walk(probe.session, filtered, size, MOST_PAGES);
    for (const { items, ids: pageIds, exchange } of pages) {
      const stray = items.findIndex((item) => !admits(valueAt(item, pointer), value));
      if (stray >= 0) throw new Mismatch(`only items that match ${name}=${value}`, exchange, `${pageIds[stray]} too`);
    }
    const lost = end === 'reached' ? due.find((id) => !ids.includes(id)) : undefined;
    if (lost) throw new Mismatch(`every item that matches ${name}=${value}`, pages.at(-1)?.exchange, `no ${lost}`);
  }
  if (leftOut === 0) throw new Skip('the list has no items that it would tell apart');
}
