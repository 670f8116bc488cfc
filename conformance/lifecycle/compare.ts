import { schemaAt } from '../../scripts/model/schema-walk.js';
import type { SchemaObject } from '../../scripts/model/types.js';
import { isExactNumber, sameNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { own, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Exchange } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import { recordOf, recordSchemaOf, shapeOf } from '../inference/wrappers.js';
import { type Field, valueOfField } from '../inputs/fields.js';
import { Mismatch } from '../run/verdicts.js';

const CASELESS = /mail|code|slug|sku|currency|country|user|login|handle|tag|label|url|host|domain|id$/i;
const VOLATILE =
  /updated|modified|changed|version|revision|etag|last|seen|accessed|expires|token|url$|^age|now|remaining|elapsed/i;
const TIME = /^\d{4}-\d\d-\d\d(?:$|[T ])/i;
const REWRITTEN = /\b(?:strip|sanit|escap|ignor|drop|remov|round|truncat|cut\b|clamp|capped|overrid|left out)/i;

/** Whether a value came back as it was sent, allowing for what a careful server tidies. */
export function isKept(sent: unknown, kept: unknown, name: string, shape: SchemaObject = {}): boolean {
  if (isEmpty(sent)) return isEmpty(kept);
  if (Array.isArray(sent)) {
    // A list may be sorted, and lose its repeats.
    const isScalars = sent.every((item) => typeof item !== 'object');
    if (
      !Array.isArray(kept) ||
      (!isScalars &&
        kept.length !== sent.length &&
        new Set(sent.map((item) => stringifyJson(item))).size === sent.length)
    )
      return false;
    const matches = (item: unknown, other: unknown): boolean =>
      isKept(item, other, name) || (typeof item !== typeof other && isJsonObject(other));
    return (
      sent.every((item) => isEmpty(item) || kept.some((other) => matches(item, other))) &&
      (!isScalars || kept.every((other) => sent.some((item) => matches(item, other))))
    );
  }
  if (isJsonObject(sent))
    return (
      isJsonObject(kept) &&
      Object.entries(sent).every(([key, item]) => own(kept, key) === undefined || isKept(item, kept[key], key))
    );
  if (isExactNumber(sent) && (isExactNumber(kept) || typeof kept === 'string'))
    return sameNumber(sent, kept) || (shape.format !== 'int64' && Number(String(sent)) === Number(String(kept)));
  if (typeof sent === 'boolean' && typeof kept === 'number') return Number(sent) === kept;
  if (typeof sent !== 'string' || typeof kept !== 'string') return String(sent) === String(kept);
  if (TIME.test(sent) && TIME.test(kept)) return !(Math.abs(Date.parse(sent) - Date.parse(kept)) >= 1000);
  const isCaseless = CASELESS.test(name) || /case|normali[sz]ed/i.test(shape.description ?? '');
  const [a, b] = [sent, kept].map((text) => tidied(isCaseless ? text.toUpperCase().toLowerCase() : text)) as [
    string,
    string,
  ];
  // Half a surrogate pair has no UTF-8 form, and a masked number is meant to differ.
  return a === b || sameNumber(a, b) || /\p{Cs}/u.test(sent) || (/[*•]{2}/.test(kept) && !/[*•]{2}/.test(sent));
}

function tidied(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Cf}\s]/gu, '')
    .replace(/\/$/, '');
}

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return tidied(value) === '';
  return (
    value === null ||
    value === undefined ||
    ((Array.isArray(value) || isJsonObject(value)) && Object.keys(value).length === 0)
  );
}

/** The spec may say in words that a value is not kept as it comes. */
function isSaidToChange({ description = '', 'x-further-rule': rule }: SchemaObject): boolean {
  const affirmed = description.replace(/\b(?:never|not|no|null|without|default)\b[^.]*/gi, '');
  return rule !== undefined || /without it\b/.test(description) || REWRITTEN.test(affirmed);
}

/** How a view of a record departs from what a write sent in one field, if it does. */
export function changeOf(
  { api, masker }: Session,
  write: Exchange,
  view: Exchange,
  field: Field,
): Mismatch | undefined {
  const { location, keys, shape } = field;
  const sent = valueOfField(write.draft, field);
  if (
    location !== 'body' ||
    keys.length === 0 ||
    sent === undefined ||
    shape.writeOnly ||
    keys.some((key) => masker.isSensitive(key))
  )
    return undefined;
  if (isSaidToChange(shape)) return undefined;
  const record = recordOf(view);
  const pointer = toPointer(keys.slice(0, keys.includes('0') ? keys.indexOf('0') : undefined));
  const declared = schemaAt(api.document, recordSchemaOf(api, view.draft.operation) ?? true, pointer);
  const [given, kept] = [valueAt(write.draft.body, pointer), valueAt(record, pointer)];
  if (!isJsonObject(record) || (kept === undefined && (declared === undefined || shapeOf(api, declared).writeOnly)))
    return undefined;
  // Nothing may give way to a default, a reply may expand an id into its record, and a merge keeps what {} does not name.
  const isDefault =
    isEmpty(given) && (write.request.method === 'POST' || shape.default !== undefined || isJsonObject(given));
  const isExpanded = isJsonObject(kept) && !isJsonObject(given) && given !== null;
  if (isDefault || isExpanded || isKept(given, kept, pointer, shape)) return undefined;
  return new Mismatch(`${pointer} as it was sent: ${masker.value(given)}`, view, masker.value(kept)).given({
    cause: `Changes the value of ${pointer}`,
  });
}

/** The first field in which two views of a record differ. Fields that change by themselves do not count. */
export function firstDifference(
  before: unknown,
  after: unknown,
  counts = (_name: string): boolean => true,
): string | undefined {
  const names = new Set([before, after].flatMap((record) => Object.keys(Object(record))));
  const text = (record: unknown, name: string): string =>
    stringifyJson(valueAt(record, toPointer([name])) ?? null, { sortKeys: true });
  return [...names].find((name) => !VOLATILE.test(name) && counts(name) && text(before, name) !== text(after, name));
}

/** Fails if two reads of a record differ in a field that counts. */
export function expectUnchanged(
  { masker }: Session,
  before: Exchange,
  after: Exchange,
  why: string,
  counts?: (name: string) => boolean,
): void {
  const [earlier, later] = [recordOf(before), recordOf(after)];
  if (after.status !== before.status) throw new Mismatch(`the record as it was, ${why}`, after);
  const name = firstDifference(earlier, later, counts);
  if (name === undefined) return;
  const show = (record: unknown): string =>
    masker.isSensitive(name) ? 'another value' : masker.value(valueAt(record, toPointer([name])));
  throw new Mismatch(`/${name} to stay ${show(earlier)}, ${why}`, after, show(later));
}
