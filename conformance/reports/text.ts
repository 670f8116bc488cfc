import { count, oneLine } from '../../scripts/support/messages.js';
import { countOutcomes, type Difference, type Failure, failuresOf, type Result, type Suite } from '../run/results.js';

/** Differences with one cause. The first place stands for the rest. */
export interface Finding {
  cause: string;
  places: [Failure, ...Failure[]];
}

export function titleOf({ api, target }: Suite): string {
  return `${api} against ${target}`;
}

export function tally(results: readonly Result[]): string {
  const { passed, failed, differs, known, 'not-applicable': skipped } = countOutcomes(results);
  const rare = [differs > 0 && `${differs} differing from our guess`, known > 0 && `${known} known`];
  return [`${passed} passed`, `${failed} failed`, ...rare.filter(Boolean), `${skipped} not applicable`].join(', ');
}

export function findingsOf({ results }: Suite, outcome: Difference['outcome']): Finding[] {
  const groups = groupBy(failuresOf(results, outcome), ({ cause, check }) => cause ?? check);
  // The search has shrunk its request, so it makes the best example.
  const rank = ({ family }: Failure): number => Number(family !== 'search');
  return [...groups].map(([cause, places]) => ({
    cause,
    places: places.toSorted((a, b) => rank(a) - rank(b)) as Finding['places'],
  }));
}

/** The labelled facts of a failure, the same in every report. */
export function factsOf({
  expected,
  actual,
  guess,
  place,
  pointer,
  before = [],
  curl,
  masked,
}: Failure): [string, string][] {
  const facts: [string, string | undefined][] = [
    ['expected', expected],
    ['got', actual],
    ['guess', guess],
    ['spec', place ?? `#${pointer}`],
    ...before.map((command): [string, string] => ['after', command]),
    ['repeat', curl],
    ['*** is', masked?.join('; ')],
  ];
  return facts.flatMap(([label, text]) => (text ? [[label, oneLine(text)]] : []));
}

/** How many operations got a success, and then each that did not. */
export function coverageLines({ coverage }: Suite): string[] {
  if (!coverage) return [];
  const { reached, operations, unreached } = coverage;
  return [
    `${reached} of ${count(operations, 'operation')} got a success${unreached.length > 0 ? '. These did not:' : '.'}`,
    ...unreached.map(({ operation, cause }) => `${operation}: ${cause}`),
  ];
}

export function inferenceLines({ inferred = [], results }: Suite): string[] {
  const filters = groupBy(
    results.filter(({ check }) => check.startsWith('filters by ')),
    ({ operation }) => operation,
  );
  const operations = new Set([...inferred.map(({ operation }) => operation), ...filters.keys()]);
  return [...operations].map((operation) => {
    const names = filters.get(operation)?.map(({ check }) => check.replace('filters by ', ''));
    const facts = inferred.find((each) => each.operation === operation)?.facts ?? [];
    return `${operation}: ${[...facts, ...(names ? [`filters by ${names.join(', ')}`] : [])].join('; ')}`;
  });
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
