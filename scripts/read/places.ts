import { pointerKeys } from '../../templates/runtime/values/pointer.js';
import { InputError } from '../support/input-error.js';

export interface SourceText {
  /** The path or URL as messages show it. */
  name: string;
  text: string;
}

export interface Place {
  source: SourceText;
  offset: number;
  /** How an unquoted number or boolean was spelt, for a field that turns out to want text. */
  spelling?: string;
}

interface Places {
  own: Place;
  members: Map<string, Place>;
}

// Places hang on the objects themselves, so they survive bundling, overlays and repairs.
const placesByNode = new WeakMap<object, Places>();
const lineStartsBySource = new WeakMap<SourceText, number[]>();

export function setPlace(node: object, own: Place): void {
  placesByNode.set(node, { own, members: new Map() });
}

export function setMemberPlace(node: object, key: string, place: Place | undefined): void {
  if (place) placesByNode.get(node)?.members.set(key, place);
}

/** Gives a copy the places of its original. */
export function inheritPlaces<T extends object>(copy: T, original: object): T {
  const places = placesByNode.get(original);
  if (places) placesByNode.set(copy, { own: places.own, members: new Map(places.members) });
  return copy;
}

/** Where a member of an object or list was written, or else where the object itself was. */
export function placeOf(node: object, key?: string): Place | undefined {
  const places = placesByNode.get(node);
  return (key === undefined ? undefined : places?.members.get(key)) ?? places?.own;
}

/** The place of the value at a pointer, or of the nearest value above it that has one. */
export function placeAt(root: object, pointer: string): Place | undefined {
  let place = placeOf(root);
  let node = root;
  for (const key of pointerKeys(pointer)) {
    if (!Object.hasOwn(node, key)) break;
    const child: unknown = (node as Record<string, unknown>)[key];
    if (typeof child !== 'object' || child === null) return placeOf(node, key) ?? place;
    place = placeOf(child) ?? placeOf(node, key) ?? place;
    node = child;
  }
  return place;
}

/** `file:line:column`, both counted from 1. */
export function describePlace({ source, offset }: Place): string {
  const starts = lineStarts(source);
  let low = 0;
  for (let high = starts.length - 1; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle - 1;
  }
  return `${source.name}:${low + 1}:${offset - (starts[low] as number) + 1}`;
}

export function errorAt(place: Place | undefined, message: string, exitCode: 1 | 2 = 2): InputError {
  return new InputError(place ? `${describePlace(place)}: ${message}` : message, exitCode);
}

function lineStarts(source: SourceText): number[] {
  let starts = lineStartsBySource.get(source);
  if (!starts) {
    starts = [0, ...Array.from(source.text.matchAll(/\n/g), (match) => match.index + 1)];
    lineStartsBySource.set(source, starts);
  }
  return starts;
}
