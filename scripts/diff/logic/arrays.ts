import { among, type Formula, not, only } from './formula.js';
import { holds } from './holds.js';
import { firstFit, firstOf, MAX_SIZE, type Outcome, opposite, type Problem, sizeRange } from './problem.js';

/** So many items between two places must make a formula true. */
interface Demand {
  value: Formula;
  from: number;
  to: number;
  limit: number;
}

const MAX_DISTINCT_ITEMS = 200;

export function findArray(problem: Problem): Outcome {
  const { kept, broken, solve } = problem;
  const counts = [...only('count', kept), ...only('count', broken).map(opposite)];
  const caps = counts.filter(({ isUpper }) => isUpper);
  const demands: Demand[] = [
    ...only('items', broken).map(({ from, to, value }) => ({ from, to, value: not(value), limit: 1 })),
    ...counts.filter(({ isUpper, limit }) => !isUpper && limit > 0).map((each) => ({ ...each, from: 0, to: Infinity })),
  ];
  const mustRepeat = only('unique', broken).length > 0;
  const { most, ...range } = sizeRange(problem);
  const least = Math.max(range.least, mustRepeat ? 2 : 0, ...demands.map(({ from, limit }) => from + limit));
  if (least > most || caps.some(({ limit }) => limit < 0)) return 'none';

  const rulesAt = (index: number): Formula[] => [
    ...only('items', kept).flatMap(({ from, to, value }) => (from <= index && index < to ? [value] : [])),
    ...caps.filter(({ limit }) => limit === 0).map(({ value }) => not(value)),
  ];
  // All places from here on are alike.
  const tail = Math.max(0, ...only('items', [...kept, ...broken]).map(({ from, to }) => (to < Infinity ? to : from)));
  const places = [...Array(tail + 1).keys()];
  const canMeet = ({ from, to, value }: Demand, ...more: Formula[]): boolean =>
    firstOf(places.slice(from, Math.min(to, most)), (index) => solve([...rulesAt(index), value, ...more])) !== 'none';
  const isImpossible = (demand: Demand): boolean =>
    !canMeet(demand) || caps.some(({ limit, value }) => demand.limit > limit && !canMeet(demand, not(value)));
  if (places.slice(0, least).some((index) => solve(rulesAt(index)) === 'none') || demands.some(isImpossible))
    return 'none';

  const mustDiffer = only('unique', kept).length > 0;
  if (least > (mustDiffer ? MAX_DISTINCT_ITEMS : MAX_SIZE)) return 'unknown';
  const items: unknown[] = [];
  const met = (value: Formula, from = 0, to = Infinity): number =>
    items.slice(from, to).filter((item) => holds(value, item)).length;
  for (let open = demands; items.length < least || open.length > 0; ) {
    const index = items.length;
    const rules = [
      ...rulesAt(index),
      ...caps.filter(({ value, limit }) => met(value) >= limit).map(({ value }) => not(value)),
      ...(mustDiffer ? [not(among(items))] : []),
    ];
    const wishes = open.filter(({ from, to }) => from <= index && index < to).map(({ value }) => value);
    const attempts = [wishes, ...wishes.map((wish) => [wish]), mustRepeat ? [among(items)] : [], []];
    const item = firstOf(attempts, (attempt) => solve([...rules, ...attempt]));
    if (typeof item !== 'object' || (open.length > 0 && index > tail + MAX_DISTINCT_ITEMS)) return 'unknown';
    items.push(item.value);
    open = open.filter(({ value, from, to, limit }) => met(value, from, to) < limit);
  }
  const longer = solve(rulesAt(items.length));
  const extras = [...items.slice(0, 2), ...(typeof longer === 'object' ? [longer.value] : [])];
  return firstFit(problem, [items, ...extras.map((extra) => [...items, extra])]) ?? 'unknown';
}
