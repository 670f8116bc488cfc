import { decimalParts, parseNumber } from '../../values/decimal.js';
import { parseJson } from '../../values/json.js';
import { setOwn } from '../../values/pointer.js';
import type { Shape } from '../contracts/definition.js';

export const MAX_DEPTH = 64;

/** Reads a text as the type that its schema asks for. One that does not fit stays a string, for validation to refuse. */
export function coerceText(text: string, shape: Shape | undefined): unknown {
  if (!shape) return text;
  if (shape.number && decimalParts(text)) return parseNumber(text);
  if (shape.boolean && (text === 'true' || text === 'false')) return text === 'true';
  return shape.null && text === '' ? null : text;
}

export function propertyShape(shape: Shape | undefined, key: string): Shape | undefined {
  return shape?.properties && Object.hasOwn(shape.properties, key) ? shape.properties[key] : shape?.rest;
}

/** The values that were given under one name. Several for a single value stay an array, which validation refuses. */
export function coerceAll<T>(given: T[], shape: Shape | undefined, read: (item: T, shape?: Shape) => unknown): unknown {
  const isSingle = given.length === 1 && (!shape?.items || shape.orScalar);
  return isSingle ? read(given[0] as T, shape) : given.map((item) => read(item, shape?.items ?? shape));
}

/** Like `coerceAll`, where a lone empty value clears a list: in a form, and under brackets. */
export function coerceClearable<T>(
  given: T[],
  shape: Shape | undefined,
  read: (item: T, shape?: Shape) => unknown,
): unknown {
  const isCleared = given.length === 1 && given[0] === '' && shape?.items && !shape.orScalar;
  if (!isCleared) return coerceAll(given, shape, read);
  return shape.null ? null : [];
}

export function coerceEntries(entries: [string, string][], shape: Shape | undefined): Record<string, unknown> {
  const object = {};
  for (const [key, texts] of groupByName(entries))
    setOwn(object, key, coerceAll(texts, propertyShape(shape, key), coerceText));
  return object;
}

export function groupByName<T>(entries: Iterable<[string, T]>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const [name, value] of entries) {
    const group = groups.get(name);
    if (group) group.push(value);
    else groups.set(name, [value]);
  }
  return groups;
}

/** Parses JSON from a stranger. The fault never quotes the text, which may hold a secret. */
export function readJson(text: string): { value: unknown } | { fault: string } {
  if (isTooDeep(text)) return { fault: `is nested more than ${MAX_DEPTH} levels deep` };
  try {
    return { value: parseJson(text) };
  } catch (error) {
    const position = / at position (\d+)(?: \(line \d+ column \d+\))?$/.exec((error as Error).message)?.[1];
    return { fault: `is not valid JSON${position ? ` at position ${position}` : ''}` };
  }
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function isTooDeep(text: string): boolean {
  if (occurrences(text, '{') + occurrences(text, '[') <= MAX_DEPTH) return false;
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (inString) {
      if (character === '\\') index++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === '}' || character === ']') depth--;
    else if ((character === '{' || character === '[') && ++depth > MAX_DEPTH) return true;
  }
  return false;
}
