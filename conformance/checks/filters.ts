import type { Paging } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { type Filter, filterOf } from '../inference/filters.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { expectTotal } from './page-rules.js';
import type { Probe } from './probe.js';
import { type Walk, walk } from './walk.js';

const MOST_PAGES = 4;
const MOST_PAIRS = 10;

type Condition = { filter: Filter; value: unknown };

/** Compares each filtered list with the whole one, which `reference` has walked. */
export async function checkFilters(probe: Probe, paging: Paging, reference: Walk): Promise<void> {
  const { api, operation, session } = probe;
  const items = reference.pages.flatMap((page) => page.items);
  const sound: Filter[] = [];
  for (const parameter of operation.parameters.filter((each) => each.in === 'query' && !each.required)) {
    const filter = session.masker.isSensitive(parameter.name) ? undefined : filterOf(api, parameter, items);
    if (!filter || session.masker.isSensitive(filter.pointer.slice(1))) continue;
    const run = async (): Promise<void> => {
      let leftOut = 0;
      for (const value of filter.values) leftOut += await expectFiltered(probe, paging, [{ filter, value }], reference);
      if (leftOut === 0) throw new Skip('the list has no items that it would tell apart');
    };
    const { outcome } = await probe.check('pagination', `filters by ${filter.name}`, run, parameter.pointer);
    if (outcome === 'passed') sound.push(filter);
  }
  const pairs = sound.flatMap((a, index) =>
    sound
      .slice(index + 1)
      .filter((b) => b.pointer !== a.pointer)
      .map((b) => [a, b]),
  );
  if (pairs.length === 0) return;
  await probe.check('pagination', 'applies two filters at once', async () => {
    for (const pair of pairs.slice(0, MOST_PAIRS)) {
      const conditions = pair.map((filter) => ({ filter, value: session.random.pick(filter.values) }));
      await expectFiltered(probe, paging, conditions, reference);
    }
  });
}

/** Gives how many items the conditions leave out. */
async function expectFiltered(probe: Probe, paging: Paging, conditions: Condition[], reference: Walk): Promise<number> {
  const { draft } = probe.requireBaseline();
  const all = reference.pages.flatMap(({ items }) => items);
  const verdicts = (item: unknown): (boolean | undefined)[] =>
    conditions.map(({ filter, value }) => filter.admits(valueAt(item, filter.pointer), value));
  const due = reference.ids.filter((_, index) => verdicts(all[index]).every(Boolean));
  const query = Object.fromEntries(conditions.map(({ filter, value }) => [filter.name, value]));
  const asked = conditions.map(({ filter, value }) => `${filter.name}=${value}`).join(' and ');
  // Two pages, since a filter may be lost on the way from one to the next.
  const size = paging.style === 'capped' ? reference.size : Math.min(Math.ceil(due.length / 2), reference.size ?? 1);
  const filtered = await walk(probe.session, { ...draft, query: { ...draft.query, ...query } }, size, MOST_PAGES);
  const { pages, ids, end } = filtered;
  for (const { items, ids: pageIds, exchange } of pages) {
    const stray = items.findIndex((item) => verdicts(item).includes(false));
    if (stray >= 0) throw new Mismatch(`only items that match ${asked}`, exchange, `${pageIds[stray]} too`);
  }
  const lost = end === 'reached' ? due.find((id) => !ids.includes(id)) : undefined;
  if (lost) throw new Mismatch(`every item that matches ${asked}`, pages.at(-1)?.exchange, `no ${lost}`);
  if (end === 'reached') expectTotal(probe.api, filtered);
  return all.filter((item) => verdicts(item).includes(false)).length;
}
