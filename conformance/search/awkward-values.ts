import { typesOf } from '../../scripts/model/schema-walk.js';
import { parseNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { Unencoded } from '../http/draft.js';
import type { Field } from '../inputs/fields.js';

/** Text that people really write. A server that takes a word of plain letters has no reason to refuse it. */
export const EVERYDAY_TEXTS = ['Zoë Ångström', '山田太郎', 'ab😀cd', "O'Neil", 'Привет мир'];

const ODD_TEXTS = [
  '',
  'a\u0000b',
  '50% "off" \\ <b>&amp;</b>',
  'two\r\nlines\tand a tab',
  ' ',
  'null',
  '__proto__',
  'constructor',
  '(*[a+?',
  '0012',
  '%E0%A4%A',
  // One character from each plane in use, then those that have no glyph, turn text around or are half of a pair.
  'a\u{1D11E}\u{20BB7}\u{30EDD}\u{E0041}\u{F0000}\u{10FFFD}z',
  'a\u0001\u001b\u007f\u0085\u2028\uFEFF\uFFFFz',
  'e\u0301 \u202Eabc İß',
  'a\uD800b',
  "a'; -- {{x}} $1 $& %s",
];
const FORMATTED: Record<string, string[]> = {
  date: ['2028-02-29', '9999-12-31', '0001-01-01', '1969-12-31', '2031-13-01', '2031-02-30', '0000-00-00'],
  'date-time': [
    ...[
      '2032-02-29T10:00:00+05:30',
      '2031-06-03T23:30:00-08:00',
      '2031-06-03T10:00:00.123456Z',
      '9999-12-31T23:59:59Z',
    ],
    ...['1969-12-31T23:59:59Z', '2016-12-31T23:59:60Z', '2031-06-03t10:00:00z', '2031-13-45T25:61:00Z', '2031-06-03'],
  ],
};
const NUMBERS = [
  0,
  -1,
  19.99,
  2 ** 31,
  2 ** 53 - 1,
  0.001,
  2 ** 32 + 1,
  65_536,
  1e21,
  -(2 ** 31) - 1,
  1e-7,
  1e308,
  5e-324,
];
const OTHER_TYPES = ['text', 7, true, [], {}, [null], '7'];
const LONGEST = { body: 20_000, other: 2000 };

/** Values on which real servers choke, the likeliest first. Some are valid and some are not. */
export function awkwardValues(field: Field, ordinary: unknown, inJson: boolean): unknown[] {
  const { shape, location, keys, namesRecord } = field;
  const types = typesOf(shape);
  const values: unknown[] = [...(inJson ? [null] : []), ...(location !== 'path' && keys.length > 0 ? [undefined] : [])];
  if (shape.enum) values.push(...shape.enum.slice(0, 12), '', 'constructor');
  else if (types.includes('string') || types.length === 0) values.push(...texts(field, ordinary));
  if (types.includes('integer') || types.includes('number')) {
    // A small number in place of an id names someone's record.
    values.push(
      ...(namesRecord ? NUMBERS.filter((each) => Math.abs(each) >= 2 ** 31 || each < 0) : NUMBERS),
      parseNumber('9007199254740993'),
      parseNumber('1'.padEnd(31, '0')),
    );
  }
  if (types.includes('boolean')) values.push(false, true);
  if (Array.isArray(ordinary))
    values.push([], [...ordinary, ...ordinary], [...ordinary, null], Array(200).fill(ordinary[0]));
  if (isJsonObject(ordinary) && !shape.properties)
    values.push({}, ...ODD_TEXTS.slice(0, 8).map((key) => Object.fromEntries([[key, 'text']])), nested(20));
  if (inJson)
    return [...values, ...OTHER_TYPES.filter((each) => !namesRecord || typeof each === 'object' || each === 'text')];
  values.push('abc', 'NaN', '1e999', '');
  if (location === 'query') values.push([ordinary, ordinary]);
  if (location === 'query' || location === 'path') values.push(new Unencoded('%E0%A4%A'));
  return [...new Set(values)].filter((value) => canTravel(field, value));
}

function texts({ shape, location, namesRecord }: Field, ordinary: unknown): string[] {
  const longest = Math.min(
    Number(shape.maxLength ?? Number.POSITIVE_INFINITY),
    location === 'body' ? LONGEST.body : LONGEST.other,
  );
  const word = String(ordinary ?? '');
  const long = [
    word.padEnd(longest, 'long'),
    ...['é', '😀'].map((character) => character.repeat(Math.min(longest, 2000))),
    word.padEnd(Math.min(longest, 300), 'long'),
  ];
  const ofFormat =
    shape.format === 'email'
      ? [word.replace('@', '+tag@'), word.replace('@', ".o'neil@"), word.toUpperCase()]
      : (FORMATTED[shape.format ?? ''] ?? []);
  const isFree = !namesRecord && !shape.pattern && (!shape.format || shape.format === 'password');
  if (!isFree) return [...ofFormat, ...ODD_TEXTS.slice(0, 9), EVERYDAY_TEXTS[2] as string, long[0] as string];
  const padded = EVERYDAY_TEXTS.map((text) => text.padEnd(Math.min(Number(shape.minLength ?? 0) + 1, longest), 'a'));
  return [...padded.slice(0, 3), ...long, ...ODD_TEXTS, ...padded.slice(3), ` ${word} `];
}

function nested(depth: number): unknown {
  return depth === 0 ? 'text' : { a: nested(depth - 1) };
}

/** Whether HTTP can carry a value in that place without making it another request. */
export function canTravel({ location }: Field, value: unknown): boolean {
  if (value instanceof Unencoded || value === undefined) return true;
  const text =
    typeof value === 'object'
      ? JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each))
      : String(value);
  if (location === 'header') return /^[\x20-\x7e]*$/.test(text);
  return location !== 'path' || (value !== null && !/^\.{0,2}$/.test(text));
}

/** Fields that an object does not declare, with the names that upset JavaScript servers. */
export function strangersIn(field: Field): Field[] {
  const names = field.location === 'body' && field.shape.properties ? ['unknownField', '__proto__', 'constructor'] : [];
  return names.map((name) => ({ ...field, keys: [...field.keys, name], schema: true, shape: {}, required: false }));
}
