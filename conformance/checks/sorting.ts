import type { Parameter } from '../../scripts/model/types.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { compareKeys } from '../inference/filters.js';
import { firstNamed, wordsOf } from '../inference/names.js';
import { shapeOf } from '../inference/wrappers.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import type { Probe } from './probe.js';
import { type Walk, walk } from './walk.js';

interface Sorting {
  query: Record<string, unknown>;
  field: string;
  /** Absent when the request names a field and no direction. */
  direction?: 'asc' | 'desc';
}

const MOST_PAGES = 4;

/** For a parameter whose enum names fields of the items, as in `sort=-price`, or directions, as in `orderby.price=asc`. */
export async function checkSorting(probe: Probe, reference: Walk): Promise<void> {
  const fields = [
    ...new Set(reference.pages.flatMap(({ items }) => items.flatMap((item) => Object.keys(Object(item))))),
  ];
  for (const parameter of probe.operation.parameters.filter(
    (each) => each.in === 'query' && /sort|order/i.test(each.name),
  )) {
    const sortings = sortingsOf(probe, parameter, fields);
    if (sortings.length === 0) continue;
    const run = async (): Promise<void> => {
      if (reference.ids.length < 3) throw new Skip('the list has fewer than 3 items');
      for (const sorting of sortings) await expectSorted(probe, sorting, reference);
    };
    await probe.check('pagination', `sorts by ${parameter.name}`, run, parameter.pointer);
  }
}

function directionIn(text: string): Sorting['direction'] {
  if (text.startsWith('-') || /desc(?:ending)?$/i.test(text)) return 'desc';
  return text.startsWith('+') || /asc(?:ending)?$/i.test(text) ? 'asc' : undefined;
}

function sortingsOf({ api, operation }: Probe, { name, schema }: Parameter, fields: string[]): Sorting[] {
  const membersOf = (each: Parameter['schema']): string[] => (shapeOf(api, each).enum ?? []).map(String);
  const fieldIn = (text: string): string | undefined =>
    firstNamed(fields, [
      wordsOf(text)
        .filter((word) => !/^(?:asc|desc)(?:ending)?$|^(?:sort|order)(?:by)?$|^by$/.test(word))
        .join(''),
    ]);
  const members = membersOf(schema);
  const turner = operation.parameters.find(
    (each) =>
      each.name !== name &&
      !fieldIn(each.name) &&
      String(membersOf(each.schema).toSorted()).toLowerCase() === 'asc,desc',
  );
  return members.flatMap((member): Sorting[] => {
    const field = fieldIn(member) ?? fieldIn(name);
    // The members of an enum may have an order of their own.
    if (!field || shapeOf(api, shapeOf(api, operation.itemSchema).properties?.[field]).enum) return [];
    const direction = directionIn(member) ?? (members.includes(`-${member}`) ? 'asc' : undefined);
    if (direction || !turner) return [{ query: { [name]: member }, field, direction }];
    return membersOf(turner.schema).map((way) => ({
      query: { [name]: member, [turner.name]: way },
      field,
      direction: directionIn(way),
    }));
  });
}

async function expectSorted(probe: Probe, { query, field, direction }: Sorting, reference: Walk): Promise<void> {
  const { draft } = probe.requireBaseline();
  // Several pages, since a server may sort each page by itself.
  const size =
    probe.operation.paging?.style === 'capped'
      ? reference.size
      : Math.min(Math.ceil(reference.ids.length / 3), reference.size ?? 1);
  const { pages } = await walk(probe.session, { ...draft, query: { ...draft.query, ...query } }, size, MOST_PAGES);
  const keys = pages.flatMap(({ items }) => items.map((item) => valueAt(item, toPointer([field])) ?? [])).flat();
  const collations = [
    compareKeys,
    (a: unknown, b: unknown): number => compareKeys(String(a).toLowerCase(), String(b).toLowerCase()),
    (a: unknown, b: unknown): number => String(a).localeCompare(String(b), 'en'),
    (a: unknown, b: unknown): number =>
      Number(a) - Number(b) || (Number.isNaN(Number(a) - Number(b)) ? compareKeys(a, b) : 0),
  ].slice(0, typeof keys[0] === 'string' ? undefined : 1);
  const signs = direction === undefined ? [1, -1] : [direction === 'asc' ? 1 : -1];
  const firstBreak = (compare: typeof compareKeys, sign: number): number =>
    keys.findIndex((key, index) => index > 0 && compare(keys[index - 1], key) * sign > 0);
  const breaks = collations.flatMap((compare) => signs.map((sign) => firstBreak(compare, sign)));
  if (breaks.includes(-1)) return;
  const at = Math.max(...breaks);
  const actual = probe.session.masker.isSensitive(field) ? 'another order' : `${keys[at - 1]} before ${keys[at]}`;
  throw new Mismatch(`items in ${direction ? `${direction}ending ` : ''}order of ${field}`, pages[0]?.exchange, actual);
}
