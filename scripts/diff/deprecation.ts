import { isJsonObject } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { refPointer } from '../model/schema-walk.js';
import type { Document } from '../model/types.js';
import type { Impact, Pair } from './change.js';

/** An operation, parameter, header or schema. */
export type Deprecable = Record<string, unknown>;

export interface Finding {
  impact: Impact;
  rule: string;
  message: string;
}

const DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d))?$/i;

/** The moment of its `x-sunset`, or NaN. A bare date means the start of that day in UTC. */
function sunsetOf(node: Deprecable): number {
  const [text = '', day = ''] = DATE.exec(String(node['x-sunset'])) ?? [];
  const isRealDay = new Date(day).getUTCDate() === Number(day.slice(8));
  return isRealDay ? Date.parse(text) : Number.NaN;
}

export function isRetired(node: Deprecable): boolean {
  return node.deprecated === true && sunsetOf(node) <= Date.now();
}

/** @param subject Begins a sentence. */
export function removalOf(subject: string, rule: string, old: Deprecable): Finding {
  const sunset = old.deprecated === true && sunsetOf(old) ? ` its sunset, ${old['x-sunset']}` : '';
  if (isRetired(old)) return { impact: 'compatible', rule, message: `${subject} was removed after${sunset}.` };
  return { impact: 'breaking', rule, message: `${subject} was removed${sunset && ` before${sunset}`}.` };
}

export function compareDeprecation(subject: string, { before, after }: Pair<Deprecable>): Finding[] {
  const finding = (impact: Impact, rule: string, what: string): Finding[] => [
    { impact, rule, message: `${subject} ${what}.` },
  ];
  if (after.deprecated !== true)
    return before.deprecated === true ? finding('compatible', 'deprecation-withdrawn', 'is no longer deprecated') : [];
  const [was, is] = [before, after].map((node) => (node.deprecated === true ? node['x-sunset'] : undefined));
  const news = before.deprecated === true ? [] : finding('compatible', 'deprecated', 'was deprecated');
  if (was === is) return news;
  if (is === undefined)
    return finding('breaking', 'sunset-removed', `is still deprecated, and no longer promised until ${was}`);
  if (Number.isNaN(sunsetOf(after)))
    return finding('breaking', 'sunset-unreadable', `has the sunset \`${is}\`, which is no date`);
  const promised = was === undefined || Number.isNaN(sunsetOf(before)) ? undefined : sunsetOf(before);
  if (sunsetOf(after) >= (promised ?? Date.now()))
    return [...news, ...finding('compatible', 'sunset-set', `has the sunset ${is}`)];
  const how =
    promised === undefined
      ? `was given a sunset in the past, ${is}`
      : `had its sunset brought forward from ${was} to ${is}`;
  return finding('breaking', 'sunset-brought-forward', how);
}

/** The places that only retired operations, parameters and fields refer to. */
export function retiredPlaces(document: Document): Set<string> {
  const reach = (isOpen: (node: Deprecable) => boolean): Set<string> => {
    const places = new Set<string>();
    const pending = new Set([document.paths, document.webhooks]);
    for (const node of pending) {
      if (typeof node !== 'object' || !node || (isJsonObject(node) && !isOpen(node))) continue;
      for (const [key, member] of Object.entries(node)) {
        const isRef = key === '$ref' && typeof member === 'string';
        if (isRef) places.add(refPointer(member));
        pending.add(isRef ? valueAt(document, refPointer(member)) : member);
      }
    }
    return places;
  };
  const living = reach((node) => !isRetired(node));
  return new Set([...reach(() => true)].filter((place) => !living.has(place)));
}
