import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn } from '../../templates/runtime/values/pointer.js';
import { LIMITS } from './limits.js';
import { errorAt, inheritPlaces, type Place } from './places.js';

export const TOO_DEEP = `nesting is deeper than the limit of ${LIMITS.depth} levels`;

/** Counts what aliases and references add to a document, so that a small file cannot grow without bound. */
export class CopyBudget {
  private values = 0;
  private characters = 0;

  /** Counts one value, but not what it holds. */
  spend(value: unknown, depth: number, place: Place | undefined): void {
    if (depth > LIMITS.depth) throw errorAt(place, TOO_DEEP);
    this.values++;
    if (isJsonObject(value)) for (const key of Object.keys(value)) this.characters += key.length;
    else if (!Array.isArray(value)) this.characters += String(value).length;
    if (this.values <= LIMITS.copiedValues && this.characters <= LIMITS.copiedCharacters) return;
    const limit = `${LIMITS.copiedValues.toLocaleString('en')} values or ${LIMITS.copiedCharacters / 2 ** 20} MiB`;
    throw errorAt(place, `aliases and copied references expand past the limit of ${limit}`);
  }

  /** Counts a value and all that it holds. */
  spendAll(value: unknown, depth: number, place: Place | undefined): void {
    this.spend(value, depth, place);
    if (!Array.isArray(value) && !isJsonObject(value)) return;
    for (const member of Object.values(value)) this.spendAll(member, depth + 1, place);
  }
}

/** A deep copy that keeps its places. */
export function copyValue<T>(value: T): T {
  if (Array.isArray(value)) return inheritPlaces(value.map(copyValue), value) as T;
  if (!isJsonObject(value)) return value;
  const copy = inheritPlaces({}, value);
  for (const [key, member] of Object.entries(value)) setOwn(copy, key, copyValue(member));
  return copy as T;
}
