/** The styles in which OpenAPI writes lists and objects as parameters. */

import { isFile } from '../../values/bytes.js';
import { stringifyJson } from '../../values/json.js';
import { own } from '../../values/pointer.js';
import type { OperationDescription, Style } from '../contracts/description.js';
import type { WrittenParameters } from '../contracts/stages.js';
import type { Input } from '../contracts/types.js';
import { encodeValue, formPairs, isRecord, presentEntries, valueText } from '../support/value-text.js';
import { writePlain } from './prepare.js';

type Encode = typeof encodeValue;
type Entry = [name: string, value: unknown];
type AllStyles = NonNullable<OperationDescription['styles']>;
type Styles = Record<string, Style> | undefined;

const DELIMITERS: Partial<Record<Style['style'], string>> = { spaceDelimited: ' ', pipeDelimited: '|' };
// The reserved characters that cannot end a query value or change its meaning, which `#`, `&` and `+` would.
const HARMLESS_RESERVED = /%(?:2[4CF]|3[ABDF]|40|5[BD])/g;

/** Refuses a piece that holds the separator, which the server would read as two. */
function joined(place: string, pieces: string[], separator: string): string {
  if (pieces.some((piece) => piece.includes(separator))) {
    throw new TypeError(`an item of ${place} holds '${decodeURIComponent(separator)}', which separates its items`);
  }
  return pieces.join(separator);
}

/** A list's items, or an object's keys and values, as one text. */
function listText(place: string, value: unknown, encode: Encode, separator: string, keyed = false): string {
  if (!isRecord(value) && !Array.isArray(value)) return encode(value);
  const pieces = Array.isArray(value)
    ? value.map((item) => encode(item ?? ''))
    : givenEntries(value).flatMap(([key, member]) =>
        keyed ? `${joined(place, [encode(key)], '=')}=${encode(member ?? '')}` : [encode(key), encode(member ?? '')],
      );
  return joined(place, pieces, separator);
}

/** Unlike `undefined`, `null` is something that the caller said. */
export function givenEntries(record: object): Entry[] {
  return Object.entries(record).filter(([, value]) => value !== undefined);
}

/** Text has one way to write `null` and an empty list: as the empty value. */
export function isCleared(value: unknown): boolean {
  return value === null || (Array.isArray(value) && value.length === 0);
}

/** `lines[0][rates][1]` and the like, each with its single value. */
function deepEntries(place: string, name: string, value: unknown): Entry[] {
  if (isCleared(value)) return [[name, '']];
  if (isFile(value) || !(Array.isArray(value) || isRecord(value))) return [[name, value]];
  return givenEntries(value).flatMap(([key, member]) => {
    if (/[[\]]/.test(key)) throw new TypeError(`a key of ${place} holds a bracket, which separates its keys`);
    const entries = deepEntries(place, `${name}[${key}]`, member);
    // An empty key would be read as a list, and the items after an empty object would move up.
    if (!key || (entries.length === 0 && Array.isArray(value))) {
      throw new TypeError(`${place} holds an empty ${key ? 'object in a list' : 'key'}, which brackets cannot write`);
    }
    return entries;
  });
}

/** The names and single values that stand for a value in an exploded style. */
export function explodedEntries(place: string, name: string, value: unknown, rule?: Style): Entry[] {
  if (rule?.style === 'deepObject') return deepEntries(place, name, value);
  const members: Entry[] = rule && isRecord(value) && !isFile(value) ? givenEntries(value) : [[name, value]];
  return members.flatMap(([key, member]) =>
    (isCleared(member) ? [''] : [member].flat()).map((item): Entry => [key, item ?? '']),
  );
}

/** A value in a style that is not exploded, as one text. */
export function delimitedText(place: string, value: unknown, { style }: Style, encode: Encode): string {
  return listText(place, value ?? '', encode, encode(DELIMITERS[style] ?? '') || ',');
}

function pairsOf(place: string, name: string, value: unknown, rule: Style | undefined): string[] {
  if (rule?.json) return formPairs(name, stringifyJson(value));
  // A bare comma would split a list that commas separate.
  const keeps = (code: string): string => (code === '%2C' && !rule?.explode ? code : decodeURIComponent(code));
  const encode: Encode = rule?.allowReserved
    ? (item) => encodeValue(item).replace(HARMLESS_RESERVED, keeps)
    : encodeValue;
  if (isDelimited(rule)) return [`${encodeURIComponent(name)}=${delimitedText(place, value, rule, encode)}`];
  return explodedEntries(place, name, value, rule).map(([key, item]) => {
    if (isFile(item)) throw new TypeError(`${place} holds a file, which only a multipart body can carry`);
    return `${encodeURIComponent(key)}=${encode(item)}`;
  });
}

export function isDelimited(rule: Style | undefined): rule is Style & { explode: false } {
  return !!rule && !rule.explode && rule.style !== 'deepObject';
}

/** An exploded object's keys stand beside the other names, and one could pass for the amount. */
export function claimName(owners: Map<string, string>, part: string, name: string, sentAs: string): void {
  const owner = owners.get(sentAs) ?? name;
  if (owner !== name) throw new TypeError(`${part}.${owner} and ${part}.${name} would both be sent as ${sentAs}`);
  owners.set(sentAs, name);
}

/** The `name=value` pairs of a query, of cookies or of a form. Only a form, whose part is `body`, can clear a field. */
export function styledPairs(part: string, values: object | undefined, styles: Styles): string[] {
  const owners = new Map<string, string>();
  return givenEntries(values ?? {}).flatMap(([name, value]) => {
    const rule = own(styles, name);
    if (part !== 'body' && (rule?.json ? value === null : isCleared(value))) return [];
    const pairs = pairsOf(`${part}.${name}`, name, value, rule);
    for (const pair of pairs) claimName(owners, part, name, pair.slice(0, pair.indexOf('=')));
    return pairs;
  });
}

function singleText(place: string, name: string, value: unknown, rule: Style | undefined, encode: Encode): string {
  if (!rule || value === '') return encode(value);
  if (rule.json) return encode(stringifyJson(value));
  const { style, explode } = rule;
  if (style === 'label') return `.${listText(place, value, encode, explode ? '.' : ',', explode)}`;
  if (style !== 'matrix') return listText(place, value, encode, ',', explode);
  return (isCleared(value) ? [] : pairsOf(place, name, value, rule))
    .map((pair) => `;${pair.replace(/=$/, '')}`)
    .join('');
}

/** For an operation whose path and headers have no styles. */
export function writeStyledQuery(input: Input, styles: AllStyles): WrittenParameters {
  return {
    ...writePlain({ path: input.path, headers: input.headers }),
    query: styledPairs('query', input.query, styles.query),
    cookies: styledPairs('cookies', input.cookies, styles.cookies),
  };
}

export function writeStyled(input: Input, styles: AllStyles): WrittenParameters {
  const texts = (part: 'path' | 'headers', encode: Encode): [string, string][] =>
    presentEntries(input[part]).map(([name, value]) => [
      name,
      singleText(`${part}.${name}`, name, value, own(styles[part], name), encode),
    ]);
  const path = new Map(texts('path', encodeValue));
  return {
    ...writeStyledQuery(input, styles),
    path: (name) => path.get(name),
    headers: Object.fromEntries(texts('headers', valueText)),
  };
}
