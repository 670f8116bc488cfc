import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { refPointer } from './schema-walk.js';
import type { Document, Evidence } from './types.js';

/** An `x-evidence` mark, with the place in the document that it speaks of. */
export interface Mark extends Evidence {
  pointer: Pointer;
}

/**
 * The mark that covers one fact: the nearest on the way to it. The pointer may lead through `$ref`s, and may name a
 * member that is left to its default.
 *
 * @example evidenceAt(api.document, `${operation.pointer}/x-pagination/items`)
 */
export function evidenceAt(document: Document, pointer: Pointer): Mark | undefined {
  const keys = pointerKeys(pointer);
  let nearest: { mark: Mark; depth: number } | undefined;
  let places = [''];
  for (let depth = 0; depth <= keys.length; depth++) {
    const rest = toPointer(keys.slice(depth));
    places = places.flatMap((place) => withRefTargets(document, place));
    for (const place of places) {
      for (const [inside, evidence] of marksOn(valueAt(document, place))) {
        const reach = depth + pointerKeys(inside).length;
        // On a tie the outer mark stays, since it speaks of this use of a shared component.
        if (!`${rest}/`.startsWith(`${inside}/`) || reach <= (nearest?.depth ?? -1)) continue;
        nearest = { mark: { ...evidence, pointer: place + inside }, depth: reach };
      }
    }
    places = places.map((place) => place + toPointer(keys.slice(depth, depth + 1)));
  }
  return nearest?.mark;
}

/** The mark that makes a fact a guess, if one does. A fact with no mark is taken as true. */
export function guessAt(document: Document, pointer: Pointer): Mark | undefined {
  const mark = evidenceAt(document, pointer);
  return mark?.level === 'unconfirmed' ? mark : undefined;
}

/** Every mark of a document, in the order of the document. */
export function listMarks(document: Document): Mark[] {
  const marksIn = (value: unknown, place: Pointer): Mark[] => {
    if (typeof value !== 'object' || value === null) return [];
    return [
      ...marksOn(value).map(([inside, evidence]) => ({ ...evidence, pointer: place + inside })),
      ...Object.entries(value).flatMap(([key, member]) => marksIn(member, place + toPointer([key]))),
    ];
  };
  return marksIn(document, '');
}

export function listGuesses(document: Document): Mark[] {
  return listMarks(document).filter(({ level }) => level === 'unconfirmed');
}

/** An object's own mark, then those of its single facts, each by its pointer from the object. */
function marksOn(value: unknown): [Pointer, Evidence][] {
  const written = isJsonObject(value) ? value['x-evidence'] : undefined;
  if (!isJsonObject(written) || typeof written.level !== 'string') return [];
  const { facts = {}, ...own } = written as unknown as Evidence & { facts?: Record<Pointer, Evidence> };
  return [['', own], ...Object.entries(facts)];
}

/** A place, then each that its `$ref` leads to. */
function withRefTargets(document: Document, place: Pointer): Pointer[] {
  const places = new Set([place]);
  for (const each of places) {
    const ref = valueAt(document, `${each}/$ref`);
    if (typeof ref === 'string' && ref.startsWith('#/')) places.add(refPointer(ref));
  }
  return [...places];
}
