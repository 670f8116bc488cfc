import type { Pointer } from '../../templates/runtime/conventions.js';
import type { Direction } from '../model/types.js';

export type Impact = 'breaking' | 'compatible';

export type Side = 'before' | 'after';

export const SIDES: Pair<Side> = { before: 'before', after: 'after' };

/** A whole body, parameter or header that the validators of one version take and those of the other refuse. */
export interface Witness {
  /** A `request` is one that only the old version takes; a `response`, one that only the new version allows. */
  direction: Direction;
  endpoint: string;
  /** Such as "the request body". */
  part: string;
  value: unknown;
}

export interface Change {
  impact: Impact;
  /** A stable name for the kind of change, such as `envelope-changed`. */
  rule: string;
  message: string;
  /** The operations, and `webhook <type>`s, that it reaches. Empty for the API as a whole. */
  affects: string[];
  /** Where it is written: in the old document for what was removed, and otherwise in the new one. */
  at: { side: Side; pointer: Pointer };
  /** The message names the schema that changed. Other messages are led by the operation. */
  namesSchema?: boolean;
  /** It counts as a break only because it could not be shown to be safe. */
  unproven?: true;
  witness?: Witness;
}

export interface Pair<Value> {
  before: Value;
  after: Value;
}

/** Tells of a change to whatever the reporter was made for. */
export type Report = (impact: Impact, rule: string, message: string, at: Change['at']) => void;

export const inOld = (pointer: Pointer): Change['at'] => ({ side: 'before', pointer });

export const inNew = (pointer: Pointer): Change['at'] => ({ side: 'after', pointer });

/** Sorts two lists into what left, what came and what stayed. */
export function matchBy<Item>(
  { before, after }: Pair<readonly Item[]>,
  keyOf: (item: Item) => string,
): { removed: Item[]; added: Item[]; kept: Pair<Item>[] } {
  const unmatched = new Map(after.map((item) => [keyOf(item), item]));
  const removed: Item[] = [];
  const kept: Pair<Item>[] = [];
  for (const item of before) {
    const key = keyOf(item);
    const match = unmatched.get(key);
    unmatched.delete(key);
    if (match === undefined) removed.push(item);
    else kept.push({ before: item, after: match });
  }
  return { removed, added: [...unmatched.values()], kept };
}

export function pick<Whole, Part>({ before, after }: Pair<Whole>, part: (whole: Whole) => Part): Pair<Part> {
  return { before: part(before), after: part(after) };
}

/** Who writes a value that travels one way, and who must take it. Only the callers stay on the old version. */
export function rolesOf<Value>({ before, after }: Pair<Value>, direction: Direction): { sent: Value; taken: Value } {
  return direction === 'request' ? { sent: before, taken: after } : { sent: after, taken: before };
}
