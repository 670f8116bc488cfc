import { isJsonObject } from '../../values/json.js';
import type { Completed } from '../contracts/call.js';
import { warn } from '../support/hooks.js';

function listsIn(value: unknown, depth: number): unknown[][] {
  if (Array.isArray(value)) return [value];
  return depth > 0 && isJsonObject(value) ? Object.values(value).flatMap((each) => listsIn(each, depth - 1)) : [];
}

/** Where the spec only guesses the place of the items, a reply with one list leaves no doubt. */
export function onlyList({ call, body }: Completed): unknown[] | undefined {
  const [list, another] = listsIn(body, 3);
  if (!list || another) return undefined;
  const { warned } = call.context;
  if (!warned.has(call.name))
    warn(call, 'unconfirmedShape', "the list is not where the spec guesses; took the reply's only list");
  warned.add(call.name);
  return list;
}
