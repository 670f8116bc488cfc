import type { Api, Parameter } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { compareNumbers } from '../../templates/runtime/validation/numbers.js';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { parseUtc } from '../../templates/runtime/values/money.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { scalarsOf } from '../inputs/sample.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { firstNamed, isIdName, wordsOf } from './names.js';
import { shapeOf } from './wrappers.js';

export interface Filter {
  name: string;
  /** The field of an item that it looks at. */
  pointer: Pointer;
  /** Values to try, from the items themselves. */
  values: unknown[];
  /** `undefined` where the name leaves it open, as for a time exactly at `before`. */
  admits(field: unknown, value: unknown): boolean | undefined;
}

const MOST_MEMBERS = 8;
const DATE = /^\d{4}-\d\d-\d\d/;
const SEARCH = /^(?:q|query|search|keyword|term|text)$/;
/** The side of the value on which items lie, and whether one that equals it is let in. */
const RANGES = new Map<string, [side: number, inclusive?: boolean]>([
  ...['gte', 'min'].map((word): [string, [number, boolean]] => [word, [1, true]]),
  ...['lte', 'max'].map((word): [string, [number, boolean]] => [word, [-1, true]]),
  ...['after', 'since', 'from'].map((word): [string, [number]] => [word, [1]]),
  ...['before', 'until', 'to'].map((word): [string, [number]] => [word, [-1]]),
  ['gt', [1, false]],
  ['lt', [-1, false]],
]);

/** What a query parameter does, if it is named after a field of the items: `status`, `minPrice`, `created[gte]`. */
export function filterOf(
  api: Api,
  { name, schema, description = '' }: Parameter,
  items: unknown[],
): Filter | undefined {
  const shape = shapeOf(api, schema);
  const isValid = (value: unknown): boolean => issuesIn(api, schema, 'request', value).length === 0;
  const fields = [...new Set(items.flatMap((item) => Object.keys(Object(item))))];
  if (SEARCH.test(name)) return searchFilter(name, description, fields, items, isValid);
  if (/^include|\binclude/i.test(description) && shape.type === 'boolean') return undefined;

  const words = wordsOf(name).filter((word) => !['where', 'filter', 'eq'].includes(word));
  const comparison = firstNamed(fields, [name])
    ? undefined
    : [words.at(-1), words[0]].find((word) => RANGES.has(word ?? ''));
  const rest = words.filter((word) => word !== comparison).join('');
  const described = fields.filter(
    (each) =>
      new RegExp(`\\b${each.replace(/\W/g, '')}\\b`).test(description) &&
      DATE.test(String(valueAt(items[0], `/${each}`))),
  );
  const field =
    rest === ''
      ? described.length === 1 && described[0]
      : firstNamed(fields, [
          rest,
          `${rest}s`,
          ...(comparison ? [`${rest}At`, `${rest}Date`, `${rest}On`, `${rest}Cents`] : []),
        ]);
  const owner = firstNamed(fields, [rest.replace(/id$/, '')]);
  const pointer = field ? toPointer([field]) : owner && isIdName(name) && toPointer([owner, 'id']);
  if (!pointer) return undefined;

  const isDay = shape.format === 'date';
  const cut = (value: unknown): unknown => (isDay && DATE.test(String(value)) ? String(value).slice(0, 10) : value);
  const seen = [...new Set(items.flatMap((item) => valueAt(item, pointer)).map(cut))];
  const valid = seen.filter((value) => value !== '' && value !== null && value !== undefined && isValid(value));
  const [side, inclusive = inclusiveBy(description)] = RANGES.get(comparison ?? '') ?? [];
  if (side) {
    const sorted = valid.filter((value) => isExactNumber(value) || DATE.test(String(value))).toSorted(compareKeys);
    const admits: Filter['admits'] = (given, value) => {
      const order = compareKeys(cut(given), value) * side;
      return Number.isNaN(order) ? undefined : order === 0 ? inclusive : order > 0;
    };
    return {
      name,
      pointer,
      values: [...new Set([sorted[sorted.length >> 1], sorted[1]])].filter((each) => each !== undefined),
      admits,
    };
  }
  const isExact = shape.enum !== undefined || isIdName(name) || /exact|equal/i.test(description);
  const admits: Filter['admits'] = (given, value) => {
    const members = [given].flat().map(cut);
    if (members.some((each) => String(each) === String(value))) return true;
    // A text may be matched in part or in any case.
    const isNear =
      typeof value === 'string' && members.some((each) => String(each).toLowerCase().includes(value.toLowerCase()));
    return (isNear && !isExact) || given === undefined ? undefined : false;
  };
  return { name, pointer, values: shape.enum ? valid.slice(0, MOST_MEMBERS) : valid.slice(-2), admits };
}

function inclusiveBy(description: string): boolean | undefined {
  if (/inclusive|\b(?:at|on) or\b|or equal/i.test(description)) return true;
  return /exclusive|strictly/i.test(description) ? false : undefined;
}

/** An item whose name holds the word must be found, and one that holds it nowhere must not. */
function searchFilter(
  name: string,
  description: string,
  fields: string[],
  items: unknown[],
  isValid: (value: unknown) => boolean,
): Filter | undefined {
  const field =
    firstNamed(fields, [...wordsOf(description).filter((word) => /^(?:name|title)$/.test(word))]) ??
    fields.find(
      (each) =>
        /name$|^title$/i.test(each) && new RegExp(`\\b${wordsOf(each).join(' ?')}|\\bnames?\\b`, 'i').test(description),
    );
  if (!field) return undefined;
  const [word] = items
    .map((item) => String(valueAt(item, toPointer([field]))))
    .filter((each) => /^[a-z]{8,}$/.test(each));
  const ignoresCase = /case.insensitive|ignor\w+ case|any case/i.test(description);
  const isPart = /contain|substring|part of/i.test(description);
  const values = word
    ? [word, ...(ignoresCase ? [word.toUpperCase()] : []), ...(isPart ? [word.slice(1, -1)] : [])]
    : [];
  const holds = (text: unknown, value: unknown): boolean =>
    String(text).toLowerCase().includes(String(value).toLowerCase());
  const admits: Filter['admits'] = (item, value) =>
    holds(valueAt(item, toPointer([field])), value) ||
    (scalarsOf(item).some(([, each]) => holds(each, value)) ? undefined : false);
  return { name, pointer: '', values: values.filter(isValid), admits };
}

/** `NaN` when the two cannot be compared. Times are compared as times, since their texts may differ in zone. */
export function compareKeys(left: unknown, right: unknown): number {
  if (isExactNumber(left) && isExactNumber(right)) return compareNumbers(left, String(right));
  if (typeof left !== 'string' || typeof right !== 'string') return Number.NaN;
  if (/^\d{4}-\d\d-\d\d/.test(left)) return timeOf(left) - timeOf(right);
  if (/^\d+$/.test(left + right)) return Number(BigInt(left) - BigInt(right));
  return left < right ? -1 : Number(left > right);
}

function timeOf(text: string): number {
  try {
    return parseUtc(text).getTime();
  } catch {
    return Date.parse(text);
  }
}
