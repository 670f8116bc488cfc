import { stringifyJson } from '../json.js';
import type { Style } from './description.js';
import { type encodeValue, formPairs, isRecord, joinedValues, presentEntries } from './values.js';

const DELIMITERS: Partial<Record<Style['style'], string>> = { spaceDelimited: '%20', pipeDelimited: '%7C' };
// The reserved characters that cannot end a query value or change its meaning, which `#`, `&` and `+` would.
const HARMLESS_RESERVED = /%(?:2[4CF]|3[ABDF]|40|5[BD])/g;

function deepPairs(name: string, value: unknown, encode: typeof encodeValue): string[] {
  const isNested = Array.isArray(value) ? value.some(isRecord) : isRecord(value);
  if (!isNested) return formPairs(name, value, encode);
  return presentEntries(value as object).flatMap(([key, member]) => deepPairs(`${name}[${key}]`, member, encode));
}

/** A parameter in any OpenAPI style: `name=value` pairs for a query, cookie or form, and else one piece of text. */
export function writeStyled(name: string, given: unknown, rule: Style, encodeFully: typeof encodeValue): string[] {
  const { style, explode } = rule;
  const value = rule.json ? stringifyJson(given) : given;
  const encode = rule.allowReserved
    ? (item: unknown): string => encodeFully(item).replace(HARMLESS_RESERVED, decodeURIComponent)
    : encodeFully;
  const members = (separator: string): string =>
    explode && isRecord(value)
      ? presentEntries(value)
          .map(([key, member]) => `${encode(key)}=${encode(member)}`)
          .join(separator)
      : joinedValues(value, encode, explode ? separator : ',');

  if (style === 'simple') return [members(',')];
  if (style === 'label') return [`.${members('.')}`];
  if (style === 'deepObject') return deepPairs(name, value, encode);
  if (Array.isArray(value) && value.length === 0) return [];
  const pairs = explode
    ? formPairs(name, value, encode)
    : [`${encodeURIComponent(name)}=${joinedValues(value, encode, DELIMITERS[style])}`];
  return style === 'matrix' ? [pairs.map((pair) => `;${pair.replace(/=$/, '')}`).join('')] : pairs;
}
