import { flatten, schemaAt } from '../../scripts/model/schema-walk.js';
import type { SchemaObject } from '../../scripts/model/types.js';
import type { Random } from '../../scripts/support/random.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import type { Session } from '../http/session.js';
import { plainName } from '../inference/names.js';
import { resourceWrittenBy } from '../inference/resources.js';
import { copyOf, matchesOf, scalarsOf } from './sample.js';
import { issuesIn } from './schema-issues.js';

/** Which values of an example are replaced by new ones. Each level takes in those before it. */
export type Freshness = 'none' | 'references' | 'names' | 'all';

const REFERENCE = /reference(?:id)?$|^email$/;
const OFTEN_UNIQUE = /(?:email|name|login|handle|slug|sku|code|title|label|key|number|isbn|serial|plate|externalid)$/;
const FROM_A_KNOWN_SET = /currency|country|locale|language|zone|state$|status|type$|postal|zip|mime/;
const IN_THE_PAST = /birth|dob|born|since|issued|created/;
const DATE = /^\d{4}-\d\d-\d\d/;
const WEEK_MS = 7 * 86_400_000;

/** Servers refuse a reference, an address or a name that they have seen, and checks send each example many times. */
export function freshen({ api, unique, ledger, masker }: Session, draft: Draft, level: Freshness): void {
  if (level === 'none' || !(isJsonObject(draft.body) || Array.isArray(draft.body))) return;
  const { safeRetry, body } = draft.operation;
  const whole = body?.contents[0]?.schema ?? true;
  const reference = safeRetry.strategy === 'lookup' ? safeRetry.reference : undefined;
  const ownKey = resourceWrittenBy(api, draft.operation)?.id;
  const values = new Map(scalarsOf(draft.body));
  if (reference !== undefined) values.set(reference, valueAt(draft.body, reference) ?? 'conform');
  const faults = (value: unknown): number => issuesIn(api, whole, 'request', value).length;
  const tolerated = faults(draft.body);
  // One shift for all, so that a start stays before its end and a weekday stays one.
  const weeks = unique.integer(2, 1000);

  for (const [pointer, old] of values) {
    const keys = pointerKeys(pointer);
    const name = plainName(keys.findLast((key) => !/^\d+$/.test(key)) ?? '');
    const isDue =
      [reference, ownKey].includes(pointer) ||
      (keys.length === 1 && REFERENCE.test(name)) ||
      (level !== 'references' &&
        OFTEN_UNIQUE.test(name) &&
        !FROM_A_KNOWN_SET.test(name) &&
        !masker.isSensitive(keys.at(-1) ?? '')) ||
      (level === 'all' && typeof old === 'string' && !FROM_A_KNOWN_SET.test(name) && !IN_THE_PAST.test(name));
    const schema = flatten(api.document, schemaAt(api.document, whole, pointer) ?? true);
    if (!isDue || schema.enum) continue;
    const candidates = DATE.test(String(old))
      ? [postponed(String(old), weeks, values)]
      : unusedLike(old, schema, unique);
    const value = candidates.find((each) => faults(setValueAt(copyOf(draft.body), pointer, each)) <= tolerated);
    if (value === undefined) continue;
    setValueAt(draft.body, pointer, value);
    if (pointer === ownKey && String(value).length >= 8) ledger.minted.add(String(value));
  }
}

/** Values of the same form that were most likely never used, best first. The caller validates them. */
export function unusedLike(old: unknown, schema: SchemaObject, random: Random): unknown[] {
  if (typeof old === 'number') {
    const [low, high] = [Number(schema.minimum ?? 1), Number(schema.maximum ?? 2e9)];
    return [random.integer(1e9, 2e9), ...(high > low ? [random.integer(Math.ceil(low), Math.floor(high))] : [])];
  }
  if (typeof old !== 'string') return [];
  if (schema.format === 'uuid') return [random.uuid()];
  const mark = random.hex(12);
  if (old.includes('@')) return [old.replace('@', `.${mark}@`), `${mark}@example.com`];
  const scrambled = old.replace(/[a-z\d](?=.{0,7}$)/gi, (character) => {
    const letter = random.text(1, 'abcdefghijklmnopqrstuvwxyz');
    return /\d/.test(character) ? random.digits(1) : /[A-Z]/.test(character) ? letter.toUpperCase() : letter;
  });
  if (/^\+?\d+$/.test(old)) return [scrambled];
  const marked = old === old.toUpperCase() ? `${old}-${mark.toUpperCase()}` : `${old}-${mark}`;
  const matches = matchesOf(schema.pattern, random).slice(2);
  return [
    marked,
    mark,
    ...(old.length > 5 ? [scrambled] : []),
    ...matches,
    scrambled,
    String(Number.parseInt(mark, 16)),
  ];
}

function postponed(date: string, weeks: number, values: Map<string, unknown>): string {
  const day = (text: unknown): number => Date.parse(DATE.exec(String(text))?.[0] ?? '');
  const latest = Math.max(...[...values.values()].map(day).filter(Number.isFinite));
  const behind = Math.max(0, Math.ceil((Date.now() - latest) / WEEK_MS));
  const moved = new Date(day(date) + (behind + weeks) * WEEK_MS);
  return Number.isNaN(moved.getTime()) ? date : moved.toISOString().slice(0, 10) + date.slice(10);
}
