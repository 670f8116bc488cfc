import { typesOf } from '../../scripts/model/schema-walk.js';
import type { SchemaObject } from '../../scripts/model/types.js';
import { decimalParts, type ExactNumber, isExactNumber, parseNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { MAX_BUILT_LENGTH, matchesOf } from './sample.js';

/** Values on each side of one keyword, best first. They are only likely to be so: the caller validates them. */
export interface Edge {
  keyword: string;
  /** The keyword as a reader would say it, such as `maxLength 32`. */
  rule: string;
  outside: unknown[];
  /** Values outside that a careless server takes. All are tried, and of `outside` only the first that fits. */
  near?: unknown[];
  /** The last values that the keyword lets in. */
  inside?: unknown[];
  /** Values inside that a careless server refuses or changes. All are tried. */
  awkward?: unknown[];
}

const WRONG_TYPES: Record<string, unknown[]> = {
  string: [12345],
  boolean: ['true', 'maybe'],
  object: ['text', []],
  array: ['text', {}],
};
const LONGEST_LIST = 1000;
const MOST_MEMBERS = 8;
// A shorter limit is more likely that of a code, a number or an id.
const SHORTEST_FREE_TEXT = 100;

/** The edges of the keywords that apply to a value itself, given an ordinary value that fits them all. */
export function edgesOf(schema: SchemaObject, value: unknown): Edge[] {
  const edges: Edge[] = [];
  const types = typesOf(schema);
  const type = types.find((each) => each !== 'null');
  if (schema.type && type) {
    // A number in quotes is what a careless server lets through.
    const outside = WRONG_TYPES[type] ?? [String(value), 'not-a-number'];
    edges.push({ keyword: 'type', rule: `type ${types.join(' or ')}`, outside, near: [true, [value]] });
  }
  if (type === 'integer' && isExactNumber(value))
    edges.push({ keyword: 'type', rule: 'whole numbers only', outside: [sum(value, 0.5)] });
  for (const keyword of ['enum', 'const'].filter((each) => each in schema)) {
    const outside = typeof value === 'string' ? ['not_a_member', 'x'] : [987654321, !value];
    const near = typeof value === 'string' ? [value.toLowerCase(), value.toUpperCase()] : [];
    const awkward = keyword === 'enum' ? schema.enum?.slice(0, MOST_MEMBERS) : undefined;
    edges.push({ keyword, rule: keyword, outside, near, awkward });
  }
  if (isExactNumber(value)) edges.push(...numberEdges(schema, value, type === 'integer'));
  if (typeof value === 'string') edges.push(...stringEdges(schema, value));
  if (Array.isArray(value)) edges.push(...listEdges(schema, value));
  if (isJsonObject(value)) edges.push(...objectEdges(schema, value));
  return edges;
}

function numberEdges(schema: SchemaObject, value: ExactNumber, isInteger: boolean): Edge[] {
  const edges: Edge[] = [];
  const { multipleOf } = schema;
  const grain = isExactNumber(multipleOf) ? multipleOf : isInteger ? 1 : undefined;
  for (const [keyword, outward] of [
    ['minimum', -1],
    ['maximum', 1],
    ['exclusiveMinimum', -1],
    ['exclusiveMaximum', 1],
  ] as const) {
    const bound = schema[keyword];
    if (!isExactNumber(bound)) continue;
    const step = grain ?? parseNumber(`1e${Math.min(decimalParts(bound)?.exponent ?? 0, 0) - 2}`);
    const rule = `${keyword} ${bound}`;
    // A step too fine for a double shows less than a whole one; zero and a negative amount take paths of their own.
    const near = [sum(bound, 1, outward), ...(outward < 0 ? [0, sum(0, value, -1)] : [])];
    if (keyword.startsWith('exclusive'))
      edges.push({
        keyword,
        rule,
        outside: [bound],
        near,
        inside: (grain && [sum(bound, step, -outward)]) || undefined,
      });
    else edges.push({ keyword, rule, outside: [sum(bound, step, outward)], near, inside: [bound] });
  }
  if (isExactNumber(multipleOf)) {
    const { digits = '1', exponent = 0 } = decimalParts(multipleOf) ?? {};
    const outside = [sum(value, isInteger ? 1 : parseNumber(`${digits}e${exponent - 1}`))];
    // 1,999 steps of 0.01 are 19.99, which a test in binary floating point refuses.
    const awkward = [sum(0, multipleOf, 1999), sum(value, multipleOf)];
    edges.push({ keyword: 'multipleOf', rule: `multipleOf ${multipleOf}`, outside, awkward });
  }
  if (schema.format === 'int64' && schema.maximum === undefined)
    edges.push({ keyword: 'format', rule: 'format int64', outside: [2n ** 63n], awkward: [2n ** 53n + 1n] });
  return edges;
}

/** `base + step * times`, with no rounding. */
export function sum(base: ExactNumber, step: ExactNumber, times = 1): ExactNumber {
  const parts = [base, step].map((each) => decimalParts(each) ?? { negative: false, digits: '', exponent: 0 });
  if (parts.some(({ exponent }) => Math.abs(exponent) > 400)) return base;
  const places = Math.max(0, ...parts.map(({ exponent }) => -exponent));
  const [left = 0n, right = 0n] = parts.map(
    ({ negative, digits, exponent }) =>
      BigInt(`${negative ? '-' : ''}${digits || 0}`) * 10n ** BigInt(exponent + places),
  );
  const total = left + right * BigInt(times);
  const text = String(total < 0n ? -total : total).padStart(places + 1, '0');
  const fraction = text.slice(text.length - places).replace(/0+$/, '');
  return parseNumber(`${total < 0n ? '-' : ''}${text.slice(0, text.length - places)}${fraction && `.${fraction}`}`);
}

function stringEdges(schema: SchemaObject, value: string): Edge[] {
  const seeds = [value, ...matchesOf(schema.pattern), 'a'];
  const ofLength = (length: number): string[] =>
    length > MAX_BUILT_LENGTH ? [] : seeds.flatMap((seed) => resized(seed, length));
  const edges = sizeEdges(schema, 'Length', ofLength);
  const longest = edges.find(({ keyword }) => keyword === 'maxLength');
  // A length counts characters, not bytes.
  if (longest?.inside?.length && !schema.pattern && !schema.format && Number(schema.maxLength) >= SHORTEST_FREE_TEXT)
    longest.awkward = ['é'.padEnd(Number(schema.maxLength), 'a')];
  const spoiled = [`${value.slice(0, -1)}!`, `!${value.slice(1)}`, 'not valid', `${value}!`, '!', '0', 'a', ''];
  if (schema.pattern) edges.push({ keyword: 'pattern', rule: 'pattern', outside: spoiled, near: slipsOf(value) });
  if (schema.format) {
    const outside = ['not valid', ...spoiled];
    edges.push({ keyword: 'format', rule: `format ${schema.format}`, outside, near: slipsInFormat(value) });
  }
  return edges;
}

/** What gets past a pattern that ignores case, has lost an anchor, or is only a test for a number. */
function slipsOf(text: string): string[] {
  const slips = [text.toLowerCase(), text.toUpperCase(), text + text.slice(-1), text.slice(0, -1), `!${text}`];
  const whole = /^(\d+)(\.\d+)?$/.exec(text)?.[1];
  return whole ? [...slips, `-${text}`, `${whole}.001`, '0'] : slips;
}

/** A day that no month has, and an address with no domain. */
function slipsInFormat(text: string): string[] {
  return [text.replace(/^(\d{4})-\d\d-\d\d/, '$1-02-30'), text.replace(/@.*/, '@')];
}

/** Changed at the end, the start or the middle, since a pattern or a format may pin any of them. */
function resized(text: string, length: number): string[] {
  const extra = length - text.length;
  if (extra <= 0) return [text.slice(0, length), text.slice(-extra)];
  const grownAt = (index: number): string =>
    text.slice(0, index) + (text[index] ?? 'a').repeat(extra) + text.slice(index);
  return [grownAt(Math.max(0, text.length - 1)), grownAt(0), grownAt(text.length >> 1), `${text}/`.padEnd(length, 'a')];
}

function listEdges(schema: SchemaObject, value: unknown[]): Edge[] {
  const ofLength = (length: number): unknown[][] => {
    if (length > LONGEST_LIST) return [];
    const repeated = Array.from({ length }, (_, index) => value[index % value.length]);
    return [repeated, repeated.map((item, index) => (typeof item === 'string' ? `${item}${index}` : item))];
  };
  const edges = sizeEdges(schema, 'Items', ofLength);
  if (schema.uniqueItems && value.length > 0)
    edges.push({ keyword: 'uniqueItems', rule: 'uniqueItems', outside: [[...value, value[0]]] });
  return edges;
}

function objectEdges(schema: SchemaObject, value: Record<string, unknown>): Edge[] {
  const entries = Object.entries(value);
  const ofSize = (length: number): unknown[] => {
    if (length > LONGEST_LIST) return [];
    return [
      Object.fromEntries(
        Array.from({ length }, (_, index) => entries[index] ?? [`key${index}`, entries[0]?.[1] ?? 'a']),
      ),
    ];
  };
  const edges = sizeEdges(schema, 'Properties', ofSize);
  for (const keyword of ['additionalProperties', 'unevaluatedProperties'].filter((each) => schema[each] === false)) {
    edges.push({ keyword, rule: 'no other properties', outside: [{ ...value, undeclaredProperty: 'text' }] });
  }
  if ((schema.anyOf ?? schema.oneOf) && !schema.required?.length)
    edges.push({ keyword: 'anyOf', rule: 'one of its alternatives', outside: [{}] });
  return edges;
}

function sizeEdges(schema: SchemaObject, noun: string, ofSize: (size: number) => unknown[]): Edge[] {
  return [['min', -1] as const, ['max', 1] as const].flatMap(([side, outward]) => {
    const keyword = `${side}${noun}`;
    const size = schema[keyword];
    if (typeof size !== 'number' || size + outward < 0) return [];
    return { keyword, rule: `${keyword} ${size}`, outside: ofSize(size + outward), inside: ofSize(size) };
  });
}
