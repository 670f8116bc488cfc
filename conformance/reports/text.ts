import { oneLine } from '../../scripts/support/messages.js';
import { countOutcomes, type Result, type Suite } from '../run/results.js';

export type Failure = Result & { outcome: 'failed' };

export function titleOf({ api, target }: Suite): string {
  return `${api} against ${target}`;
}

export function tally(results: readonly Result[]): string {
  const counts = countOutcomes(results);
  return `${counts.passed} passed, ${counts.failed} failed, ${counts['not-applicable']} not applicable`;
}

/** The labelled facts of a failure, the same in every report. */
export function factsOf({ expected, actual, place, pointer, curl }: Failure): [string, string][] {
  const facts: [string, string | undefined][] = [
    ['expected', expected],
    ['got', actual],
    ['spec', place ?? `#${pointer}`],
    ['repeat', curl],
  ];
  return facts.flatMap(([label, text]) => (text === undefined ? [] : [[label, oneLine(text)]]));
}

/** For XML and HTML. Characters that XML cannot hold are spelled out or replaced. */
export function escapeMarkup(text: string): string {
  return oneLine(text)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return groups;
}
