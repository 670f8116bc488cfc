import { setOwn } from '../../values/pointer.js';
import type { BodyDefinition, Field, Shape } from '../contracts/definition.js';
import { Refusal } from '../contracts/refusal.js';
import type { ResponseBody } from '../reply/wire.js';
import { isBracketed, readBrackets } from './brackets.js';
import { coerceAll, groupByName } from './coerce.js';
import { decodeForm, parseQuery } from './pairs.js';
import { readJsonField, readMaybeJson, takeAll, takeFields } from './styles.js';

type Part = string | Blob;

/** Fields that the schema does not name are kept as text, so that a closed schema can refuse them. */
export function readForm(text: string, { fields = [], rest }: BodyDefinition): Record<string, unknown> {
  const pairs = parseQuery(text);
  const form = takeFields(fields, pairs, decodeForm, true);
  for (const [name, raws] of pairs) {
    const value = coerceAll(raws, rest, (raw, shape) => {
      const decoded = decodeForm(raw);
      if (decoded === undefined) throw new Refusal('malformedBody', 'The form is not percent-encoded UTF-8');
      return readMaybeJson(name, decoded, shape);
    });
    setOwn(form, name, value);
  }
  return form;
}

export async function readMultipart(bytes: Uint8Array, contentType: string, body: BodyDefinition): Promise<unknown> {
  const { fields = [], rest } = body;
  const parts = await parseParts(bytes, contentType, fields);
  const form = {};
  const isField = (name: string): boolean => fields.some((field) => field.name === name);
  const styled = fields.filter((field) => field.styled && field.style !== 'deepObject' && !takesFiles(field));
  for (const field of fields.filter((each) => !styled.includes(each))) {
    const { name, shape } = field;
    const given = takeAll(parts, (other) => other === name || (isBracketed(other, name) && !isField(other)));
    if (given.length === 0) continue;
    const whole = wholeJson(field, given);
    const read = (part: Part, expected?: Shape): unknown => readPart(field, part, expected);
    setOwn(form, name, whole === undefined ? readBrackets(name, given, shape, read) : whole);
  }
  for (const [name, value] of Object.entries(takeStyled(styled, parts))) setOwn(form, name, value);
  for (const [name, values] of parts) {
    setOwn(
      form,
      name,
      coerceAll(values, rest, (part, shape) => readPart({ name }, part, shape)),
    );
  }
  return form;
}

/** Parts with a style are read as a form's fields are, once their texts are spelt as a form would spell them. */
function takeStyled(fields: Field[], parts: Map<string, Part[]>): Record<string, unknown> {
  if (fields.length === 0) return {};
  const spell = (part: Part): string => String(part).replace(/[%+]/g, encodeURIComponent);
  const texts = [...parts].filter(([, values]) => values.every((part) => typeof part === 'string'));
  const pairs = new Map(texts.map(([name, values]) => [name, values.map(spell)]));
  const form = takeFields(fields, pairs, decodeForm, true);
  for (const [name] of texts) if (!pairs.has(name)) parts.delete(name);
  return form;
}

async function parseParts(bytes: Uint8Array, contentType: string, fields: Field[]): Promise<Map<string, Part[]>> {
  const entries: [string, Part][] = [];
  try {
    const data = await new Response(bytes as ResponseBody, { headers: { 'content-type': contentType } }).formData();
    data.forEach((part, name) => {
      entries.push([name, part]);
    });
  } catch {
    throw new Refusal('malformedBody', 'The body is not valid multipart/form-data');
  }
  // FormData can give a part a media type only by making it a file, so JSON often arrives as one.
  const textual = new Set(fields.filter((field) => !takesFiles(field)).map(({ name }) => name));
  for (const entry of entries) {
    const [name, part] = entry;
    if (typeof part !== 'string' && textual.has(name) && /^text\/|json/.test(part.type)) entry[1] = await part.text();
  }
  return groupByName(entries);
}

function takesFiles({ shape }: Field): boolean {
  return !!(shape?.file || shape?.items?.file);
}

/** An array may come as one part of JSON instead of a part for each item. */
function wholeJson({ name, shape, json }: Field, given: [string, Part[]][]): unknown {
  const [part, ...others] = given.flatMap(([, parts]) => parts);
  const holdsJson = json || shape?.items?.properties || shape?.items?.items;
  if (!shape?.items || !holdsJson || typeof part !== 'string' || others.length > 0) return undefined;
  return part.trimStart().startsWith('[') || (json && part === 'null') ? readJsonField(name, part) : undefined;
}

function readPart({ name, json }: Pick<Field, 'name' | 'json'>, part: Part, shape: Shape | undefined): unknown {
  if (typeof part !== 'string') return part;
  if (shape?.file && !(shape.null && part === '')) return new File([part], name);
  return json ? readJsonField(name, part) : readMaybeJson(name, part, shape);
}
