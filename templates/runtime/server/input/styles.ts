/** Reads the styles in which OpenAPI writes a value as text. */
import { setOwn } from '../../values/pointer.js';
import type { Field, Shape } from '../contracts/definition.js';
import { isBracketed, readBrackets } from './brackets.js';
import { coerceAll, coerceClearable, coerceEntries, coerceText, propertyShape, readJson } from './coerce.js';
import { unreadableField } from './issues.js';
import { type Decode, type Pairs, splitPair } from './pairs.js';

type StrictDecode = (text: string) => string;

function strictly(decode: Decode, field: string): StrictDecode {
  return (text) => {
    const decoded = decode(text);
    if (decoded === undefined) throw unreadableField(field, 'encoding', 'is not percent-encoded UTF-8');
    return decoded;
  };
}

export function readJsonField(name: string, text: string): unknown {
  const json = readJson(text);
  if ('fault' in json) throw unreadableField(name, 'type', json.fault);
  return json.value;
}

/** A path or header parameter: `simple`, `label` or `matrix`. */
export function readSingle(field: Field, raw: string, lenientDecode: Decode): unknown {
  const { name, style, explode, shape } = field;
  const decode = strictly(lenientDecode, name);
  if (field.json) return readJsonField(name, decode(raw));
  if (style !== 'label' && style !== 'matrix') return readList(field, raw, ',', explode, decode);
  if (!raw.startsWith(style === 'label' ? '.' : ';')) throw notInStyle(field);
  if (style === 'label') return readList(field, raw.slice(1), explode ? '.' : ',', explode, decode);
  if (explode && shape?.properties) return readList(field, raw.slice(1), ';', true, decode);

  const pairs = raw.slice(1).split(';').map(splitPair);
  if (pairs.some(([key]) => decode(key) !== name)) throw notInStyle(field);
  const values = pairs.map(([, value]) => value);
  if (explode || values.length > 1) return coerceAll(values.map(decode), shape, coerceText);
  return readList(field, values.join(''), ',', false, decode);
}

/** One text that holds a scalar, the items of an array, or the keys and values of an object. */
function readList(
  field: Field,
  raw: string,
  delimiter: string | RegExp,
  keyed: boolean,
  decode: StrictDecode,
): unknown {
  const { shape } = field;
  if (!shape?.items && !shape?.properties) return coerceText(decode(raw), shape);
  const parts = raw === '' ? [] : raw.split(delimiter);
  if (shape.orScalar && parts.length <= 1 && !(keyed && raw.includes('='))) return coerceText(decode(raw), shape);
  if (shape.items) return parts.map((part) => coerceText(decode(part), shape.items));
  if (!keyed && parts.length % 2 === 1) throw notInStyle(field);
  const entries = keyed ? parts.map(splitPair) : inTwos(parts);
  return coerceEntries(
    entries.map(([key, value]) => [decode(key), decode(value)]),
    shape,
  );
}

function inTwos(parts: string[]): [string, string][] {
  return parts.flatMap((key, at): [string, string][] => (at % 2 === 0 ? [[key, parts[at + 1] as string]] : []));
}

function notInStyle({ name, style }: Field): Error {
  return unreadableField(name, 'style', `is not written in the ${style} style`);
}

/** An object in the exploded `form` style, whose properties stand as names of their own. */
function isSpread({ style, explode, json, shape }: Field): boolean {
  return style === 'form' && explode && !json && !!shape?.properties && !shape.items;
}

/**
 * Reads fields from a query string, cookies or a form. What it uses is taken out of `pairs`,
 * so that what is left over belongs to no field. In a form, an empty value clears a list.
 */
export function takeFields(
  fields: Field[],
  pairs: Pairs,
  lenientDecode: Decode,
  isForm = false,
): Record<string, unknown> {
  const values = {};
  const exact = (name: string): boolean => fields.some((field) => field.name === name);
  const take = (field: Field, reader: typeof takeNamed): void => {
    const value = reader(field, pairs, strictly(lenientDecode, field.name), exact, isForm);
    if (value !== undefined) setOwn(values, field.name, value);
  };
  for (const field of fields) if (pairs.size > 0) take(field, takeNamed);
  for (const field of fields) if (isSpread(field) && !Object.hasOwn(values, field.name)) take(field, takeSpread);
  return values;
}

function takeNamed(
  field: Field,
  pairs: Pairs,
  decode: StrictDecode,
  isField: (name: string) => boolean,
  isForm: boolean,
): unknown {
  const { name, shape } = field;
  const read = (raw: string, expected?: Shape): unknown => coerceText(decode(raw), expected);
  if (!field.json && (field.style === 'deepObject' || shape?.items || shape?.properties)) {
    const nested = takeAll(pairs, (given) => isBracketed(given, name) && !isField(given));
    if (nested.length > 0)
      return readBrackets(name, [...nested, ...takeAll(pairs, (given) => given === name)], shape, read);
  }
  const raws = pairs.get(name);
  // A spread object may have a property with its own name.
  if (!raws || (isSpread(field) && Object.hasOwn(shape?.properties ?? {}, name))) return undefined;
  pairs.delete(name);
  const [raw = ''] = raws;
  if (field.json && raws.length === 1) return readJsonField(name, decode(raw));
  const isDeep = field.style === 'deepObject';
  if ((isForm || isDeep) && raws.length === 1 && raw === '') return coerceClearable(raws, shape, coerceText);
  if (!field.explode && !isDeep && raws.length === 1)
    return readList(field, raw, delimiterOf(field, raw), false, decode);
  return coerceAll(raws, shape, (item, expected) => readMaybeJson(name, decode(item), expected));
}

/** An object has no other way to stand under a single name than as JSON. */
export function readMaybeJson(name: string, text: string, shape: Shape | undefined): unknown {
  return shape?.properties && text.trimStart().startsWith('{') ? readJsonField(name, text) : coerceText(text, shape);
}

function takeSpread({ shape }: Field, pairs: Pairs, decode: StrictDecode): unknown {
  const properties = shape?.properties ?? {};
  const takesAny = !!shape?.rest || Object.keys(properties).length === 0;
  const entries = takeAll(pairs, (name) => takesAny || Object.hasOwn(properties, name));
  if (entries.length === 0) return undefined;
  const object = {};
  for (const [key, raws] of entries)
    setOwn(object, key, coerceClearable(raws.map(decode), propertyShape(shape, key), coerceText));
  return object;
}

export function takeAll<T>(pairs: Map<string, T[]>, wanted: (name: string) => boolean): [string, T[]][] {
  const entries = [...pairs].filter(([name]) => wanted(name));
  for (const [name] of entries) pairs.delete(name);
  return entries;
}

function delimiterOf({ style }: Field, raw: string): string | RegExp {
  if (style === 'spaceDelimited') return /%20|[ +]/;
  // Clients write the pipe both ways. Beside a bare one, an escaped one is part of a value.
  if (style === 'pipeDelimited') return raw.includes('|') ? '|' : /%7C/i;
  return ',';
}
