import { isExactNumber } from '../../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { setOwn } from '../../../templates/runtime/values/pointer.js';
import { copyValue } from '../../read/copy-budget.js';
import { inheritPlaces } from '../../read/places.js';
import { isOurExtension } from '../../support/extensions.js';
import { type Kind, memberKind } from '../grammar.js';

type Node = Record<string, unknown>;

const KEPT = 'x-paycontracts-kept';
const ORIGIN = 'x-paycontracts-origin';
const MOVED_KINDS: Kind[] = ['operation', 'parameter', 'response', 'header'];

/**
 * The converter copies through JSON, which would round long numbers and lose every place in the file. So it gets
 * tickets in place of schemas and values, and a ticket on each object that it may move.
 */
export class Cloakroom {
  /** What each converted object was made from. */
  readonly origins = new Map<object, Node>();
  private readonly items: unknown[] = [];
  private readonly returned = new Set<unknown>();

  checkIn(value: unknown, kind: Kind, key = ''): unknown {
    const isData = kind === 'plain' && (key === 'enum' || key === 'default');
    const isLong = isExactNumber(value) && typeof value !== 'number';
    if (kind === 'schema' || isData || isLong || (kind === 'extension' && isOurExtension(key))) {
      return { [KEPT]: this.items.push(value) - 1 };
    }
    if (!Array.isArray(value) && !isJsonObject(value)) return value;
    const copy = (Array.isArray(value) ? [] : {}) as Node;
    for (const [name, member] of Object.entries(value)) {
      setOwn(copy, name, this.checkIn(member, memberKind(kind, value, name), name));
    }
    if (MOVED_KINDS.includes(kind) && !('$ref' in value)) copy[ORIGIN] = this.items.push(value) - 1;
    return copy;
  }

  /** @param counterpart What stood in the same place before, which is the origin of a value that has no ticket. */
  checkOut(value: unknown, counterpart: unknown): unknown {
    if (!Array.isArray(value) && !isJsonObject(value)) return value;
    const { [KEPT]: kept, [ORIGIN]: ticket, ...members } = value as Node;
    if (typeof kept === 'number') return this.take(kept);
    const origin = (typeof ticket === 'number' ? this.items[ticket] : counterpart) as Node;
    const copy = inheritPlaces((Array.isArray(value) ? [] : {}) as Node, origin);
    if (typeof ticket === 'number') this.origins.set(copy, origin);
    for (const [key, member] of Object.entries(members)) {
      const before = origin[key];
      setOwn(copy, key, this.checkOut(member, typeof before === 'object' && before !== null ? before : origin));
    }
    return copy;
  }

  /** A schema comes back once for each media type, and later stages change it in place. */
  private take(ticket: number): unknown {
    const item = this.items[ticket];
    if (this.returned.has(item)) return copyValue(item);
    this.returned.add(item);
    return item;
  }
}
