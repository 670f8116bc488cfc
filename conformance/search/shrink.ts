import { isJsonObject } from '../../templates/runtime/values/json.js';

const MOST_TRIES = 60;

/** Takes the first smaller case that still fails, again and again. `attempt` gives a case's failure, if it has one. */
export async function shrink<Case, Failure>(
  start: [Case, Failure],
  smaller: (given: Case) => Iterable<Case>,
  attempt: (given: Case) => Promise<Failure | undefined>,
): Promise<[Case, Failure]> {
  let best = start;
  for (let tries = 0, hasShrunk = true; hasShrunk; ) {
    hasShrunk = false;
    for (const candidate of smaller(best[0])) {
      if (tries++ >= MOST_TRIES) return best;
      const failure = await attempt(candidate);
      if (failure === undefined) continue;
      [best, hasShrunk] = [[candidate, failure], true];
      break;
    }
  }
  return best;
}

/** A list with a stretch left out: halves first, then quarters, down to single items. */
export function* shorterLists<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let size = Math.ceil(items.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    const isUniform = new Set(items.slice(items.length >> 1)).size <= 4 && items.length > 16;
    for (let end = items.length; end > 0; end -= isUniform ? items.length : size)
      yield [...items.slice(0, Math.max(0, end - size)), ...items.slice(end)];
  }
}

export function* smallerValues(value: unknown): Generator<unknown> {
  if (typeof value === 'string') for (const characters of shorterLists([...value])) yield characters.join('');
  else if (Array.isArray(value)) yield* shorterLists(value);
  else if (isJsonObject(value) && value.constructor === Object)
    for (const entries of shorterLists(Object.entries(value))) yield Object.fromEntries(entries);
  else if (typeof value === 'number' && Math.abs(value) > 1) {
    const digits = Math.floor(Math.log10(Math.abs(value)));
    const powers = [0, digits >> 1, digits - 1].map((exponent) => Math.sign(value) * 10 ** Math.max(0, exponent));
    yield* new Set(powers.filter((each) => Math.abs(each) < Math.abs(value)));
  }
}
