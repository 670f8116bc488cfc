/** The styles in which OpenAPI writes lists and objects as parameters. */

import { stringifyJson } from '../../values/json.js';
import { own } from '../../values/pointer.js';
import type { OperationDescription, Style } from '../contracts/description.js';
import type { WrittenParameters } from '../contracts/stages.js';
import type { Input } from '../contracts/types.js';
import { encodeValue, formPairs, isRecord, presentEntries, valueText } from '../support/value-text.js';

type Encode = typeof encodeValue;
type Styles = Record<string, Style> | undefined;

const DELIMITERS: Partial<Record<Style['style'], string>> = { spaceDelimited: '%20', pipeDelimited: '%7C' };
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
    ? value.filter((item) => item != null).map((item) => encode(item))
    : presentEntries(value).flatMap(([key, member]) =>
        keyed ? `${joined(place, [encode(key)], '=')}=${encode(member)}` : [encode(key), encode(member)],
      );
  return joined(place, pieces, separator);
}

function deepPairs(place: string, name: string, value: unknown, encode: Encode): string[] {
  const isNested = Array.isArray(value) ? value.some(isRecord) : isRecord(value);
  if (!isNested) return formPairs(name, value, encode);
  return presentEntries(value as object).flatMap(([key, member]) => {
    if (/[[\]]/.test(key)) throw new TypeError(`a key of ${place} holds a bracket, which separates its keys`);
    return deepPairs(place, `${name}[${key}]`, member, encode);
  });
}

function pairsOf(place: string, name: string, value: unknown, rule: Style): string[] {
  if (rule.json) return formPairs(name, stringifyJson(value));
  // A bare comma would split a list that commas separate.
  const keeps = (code: string): string => (code === '%2C' && !rule.explode ? code : decodeURIComponent(code));
  const encode: Encode = rule.allowReserved
    ? (item) => encodeValue(item).replace(HARMLESS_RESERVED, keeps)
    : encodeValue;
  if (rule.style === 'deepObject') return deepPairs(place, name, value, encode);
  if (Array.isArray(value) && value.length === 0) return [];
  if (!rule.explode)
    return [`${encodeURIComponent(name)}=${listText(place, value, encode, DELIMITERS[rule.style] ?? ',')}`];
  const members: [string, unknown][] = isRecord(value) ? presentEntries(value) : [[name, value]];
  return members.flatMap(([key, member]) => formPairs(key, member, encode));
}

/** The `name=value` pairs of a query, of cookies or of a form. */
export function styledPairs(part: string, values: object | undefined, styles: Styles): string[] {
  const owners = new Map<string, string>();
  return presentEntries(values).flatMap(([name, value]) => {
    const rule = own(styles, name);
    const pairs = rule ? pairsOf(`${part}.${name}`, name, value, rule) : formPairs(name, value);
    // An exploded object's keys stand beside the other names, and one could pass for the amount.
    for (const pair of pairs) {
      const key = pair.slice(0, pair.indexOf('='));
      const owner = owners.get(key) ?? name;
      if (owner !== name) throw new TypeError(`${part}.${owner} and ${part}.${name} would both be sent as ${key}`);
      owners.set(key, name);
    }
    return pairs;
  });
}

function singleText(place: string, name: string, value: unknown, rule: Style | undefined, encode: Encode): string {
  if (!rule || value === '') return encode(value);
  if (rule.json) return encode(stringifyJson(value));
  const { style, explode } = rule;
  if (style === 'label') return `.${listText(place, value, encode, explode ? '.' : ',', explode)}`;
  if (style !== 'matrix') return listText(place, value, encode, ',', explode);
  return pairsOf(place, name, value, rule)
    .map((pair) => `;${pair.replace(/=$/, '')}`)
    .join('');
}

export function writeStyled(input: Input, styles: NonNullable<OperationDescription['styles']>): WrittenParameters {
  const texts = (part: 'path' | 'headers', encode: Encode): [string, string][] =>
    presentEntries(input[part]).map(([name, value]) => [
      name,
      singleText(`${part}.${name}`, name, value, own(styles[part], name), encode),
    ]);
  const path = new Map(texts('path', encodeValue));
  return {
    path: (name) => path.get(name),
    query: styledPairs('query', input.query, styles.query),
    headers: Object.fromEntries(texts('headers', valueText)),
    cookies: styledPairs('cookies', input.cookies, styles.cookies),
  };
}
