import { exec, type JsonValue } from 'jsonpath-rfc9535';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn } from '../../templates/runtime/values/pointer.js';
import type { Document } from '../model/types.js';
import { type CopyBudget, copyValue } from '../read/copy-budget.js';
import type { DocumentFile } from '../read/files.js';
import { errorAt, placeOf, setMemberPlace } from '../read/places.js';
import { suggestion } from '../support/messages.js';

type Node = Record<string, unknown>;

interface Match {
  value: unknown;
  depth: number;
  /** Absent for the document itself. */
  parent?: Node;
  key: string;
}

const ACTION_FIELDS = ['target', 'description', 'update', 'remove', 'copy'];

/** Applies an OpenAPI Overlay (1.0 or 1.1) in place. Faults in what it adds are later reported in its own file. */
export function applyOverlay(document: Document, { value: overlay, source }: DocumentFile, budget: CopyBudget): void {
  if (
    !isJsonObject(overlay) ||
    !/^1(\.[01](\.\d+)?)?$/.test(String(overlay.overlay)) ||
    !Array.isArray(overlay.actions)
  ) {
    throw errorAt({ source, offset: 0 }, 'this is not an overlay, which has overlay: 1.0.0 and a list of actions');
  }
  for (const [index, action] of overlay.actions.entries()) {
    if (!isJsonObject(action)) throw errorAt(placeOf(overlay.actions, String(index)), 'an action must be a mapping', 1);
    checkAction(action);
    const matches = select(document, action, 'target');
    if (action.remove === true) remove(matches, action);
    else update(matches, document, action, budget);
  }
}

function checkAction(action: Node): void {
  const stray = Object.keys(action).find((key) => !ACTION_FIELDS.includes(key) && !key.startsWith('x-'));
  if (stray) throw errorAt(placeOf(action, stray), `an action has no ${stray}.${suggestion(stray, ACTION_FIELDS)}`, 1);
  if (action.remove !== true && !('update' in action) && !('copy' in action)) {
    throw errorAt(placeOf(action), 'an action needs update, copy or remove: true', 1);
  }
}

/** The standard lets a target match nothing. Here that is an error, because a lost safe-retry rule must not go unseen. */
function select(document: Document, action: Node, field: 'target' | 'copy'): Match[] {
  const path = action[field];
  const place = placeOf(action, field);
  if (typeof path !== 'string') throw errorAt(place, `${field} must be a JSONPath, such as $.paths['/orders'].get`, 1);
  const matches = new Map<string, Match>();
  try {
    exec(document as JsonValue, path, (value, escapedKeys) => {
      const keys = escapedKeys.map(unescapeKey);
      const parent = keys.slice(0, -1).reduce((node, key) => node[key] as Node, document);
      const match = { value, depth: keys.length, parent: keys.length > 0 ? parent : undefined, key: keys.at(-1) ?? '' };
      matches.set(JSON.stringify(keys), match);
    });
  } catch (error) {
    throw errorAt(place, `${field} is not valid JSONPath (RFC 9535): ${(error as Error).message}`, 1);
  }
  if (matches.size === 0) throw errorAt(place, `${field} ${path} matches nothing in the document`, 1);
  return [...matches.values()];
}

/** The library gives keys as RFC 9535's normalized paths spell them. */
function unescapeKey(key: string | number): string {
  return String(key).replace(/\\(u[\da-f]{4}|.)/gi, (sequence, rest) =>
    rest === "'" ? rest : JSON.parse(`"${sequence}"`),
  );
}

function remove(matches: Match[], action: Node): void {
  // From the last item of a list, so that earlier positions hold.
  for (const { parent, key } of matches.toSorted((a, b) => (Number(b.key) || 0) - (Number(a.key) || 0))) {
    if (!parent) throw errorAt(placeOf(action, 'target'), 'the document itself cannot be removed', 1);
    if (!Array.isArray(parent)) {
      delete parent[key];
      continue;
    }
    parent.splice(Number(key), 1);
    for (let index = Number(key); index < parent.length; index++) {
      setMemberPlace(parent, String(index), placeOf(parent, String(index + 1)));
    }
  }
}

function update(matches: Match[], document: Document, action: Node, budget: CopyBudget): void {
  const field = 'update' in action ? 'update' : 'copy';
  const place = placeOf(action, field);
  const values = field === 'update' ? [action.update] : select(document, action, 'copy').map(({ value }) => value);
  if (values.length > 1) throw errorAt(place, `copy must match one value, and matches ${values.length}`, 1);
  const change = copyValue(values[0]);
  for (const { value, depth, parent, key } of matches) {
    budget.spendAll(change, depth, place);
    if (Array.isArray(value)) append(value, Array.isArray(change) ? change : [change]);
    else if (isJsonObject(value) && isJsonObject(change)) merge(value, change);
    else if (isJsonObject(value) || !parent)
      throw errorAt(place, `the target is a mapping, so ${field} must be one`, 1);
    else {
      setOwn(parent, key, copyValue(change));
      setMemberPlace(parent, key, place);
    }
  }
}

/** Mappings merge, lists grow and anything else is replaced. */
function merge(target: Node, change: Node): void {
  for (const [key, value] of Object.entries(change)) {
    const existing = Object.hasOwn(target, key) ? target[key] : undefined;
    if (isJsonObject(existing) && isJsonObject(value)) merge(existing, value);
    else if (Array.isArray(existing) && Array.isArray(value)) append(existing, value);
    else {
      setOwn(target, key, copyValue(value));
      setMemberPlace(target, key, placeOf(change, key));
    }
  }
}

function append(list: unknown[], items: unknown[]): void {
  for (const [index, item] of items.entries()) {
    setMemberPlace(list, String(list.length), placeOf(items, String(index)));
    list.push(copyValue(item));
  }
}
