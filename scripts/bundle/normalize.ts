import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { refPointer } from '../model/schema-walk.js';
import type { Document } from '../model/types.js';
import { errorAt, placeOf } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { suggestion } from '../support/messages.js';
import { SECTIONS, walkDocument } from './grammar.js';
import { localRef } from './references.js';
import { type Note, repairBareType, repairScalars, repairSchema } from './repairs.js';
import { dropRefSiblings, upgradeBounds, upgradeNullable, upgradeWebhooks } from './upgrade.js';

type Node = Record<string, unknown>;

/** A `$ref` or an entry of a discriminator's mapping, with the object that it pointed at before anything moved. */
interface Reference {
  holder: Node;
  key: string;
  ref: string;
  target: unknown;
}

/** Turns a joined document into OpenAPI 3.1 with 2020-12 schemas, in place, and returns the flaws that it mended. */
export function normalize(document: Document): Problem[] {
  const flaws: Problem[] = [];
  const note: Note = (node, key, message) => {
    flaws.push({ severity: 'warning', rule: 'mended', message, place: placeOf(node, key) });
  };
  const references = findReferences(document);
  refuseLoops(references);

  const isOld = String(document.openapi).startsWith('3.0');
  if (isOld) document.openapi = '3.1.0';
  upgradeWebhooks(document);
  if (isJsonObject(document.info)) repairScalars(document.info, note);
  const pointers = new Map<unknown, string>();
  const targets = new Set(references.map(({ target }) => target));
  walkDocument(document, (node, kind, keys) => {
    if (targets.has(node)) pointers.set(node, toPointer(keys));
    if (kind !== 'paths' && kind !== 'responses' && kind !== 'callback') repairScalars(node, note);
    if (kind === 'parameter' || kind === 'header') repairBareType(node, note);
    if (kind === 'schema') normalizeSchema(node, isOld, note);
  });

  // An upgrade may have moved a target, for instance into an `anyOf` beside null.
  const targetByRef = new Map(references.map(({ ref, target }) => [ref, target]));
  // So may the reference itself have moved, which is why it is looked for again.
  forEachReference(document, (holder, key) => {
    const pointer = pointers.get(targetByRef.get(holder[key] as string));
    if (pointer !== undefined) setOwn(holder, key, localRef(pointer));
  });
  return flaws;
}

function normalizeSchema(schema: Node, isOld: boolean, note: Note): void {
  if (isOld && dropRefSiblings(schema).length > 0) note(schema, '$ref', 'OpenAPI 3.0 ignores the rules beside a $ref');
  if (!isOld && 'nullable' in schema) note(schema, 'nullable', 'OpenAPI 3.1 has no nullable; it is read as in 3.0');
  repairSchema(schema, note);
  upgradeBounds(schema);
  upgradeNullable(schema);
}

function findReferences(document: Document): Reference[] {
  const references: Reference[] = [];
  forEachReference(document, (holder, key) => {
    const ref = holder[key];
    if (typeof ref !== 'string') {
      throw errorAt(placeOf(holder, key), 'a reference must be text; quote it, or YAML takes # for a comment', 1);
    }
    const target = valueAt(document, refPointer(ref));
    if (!isJsonObject(target) && typeof target !== 'boolean') {
      const hint = suggestion(ref.split('/').at(-1) ?? '', Object.keys(valueAt(document, '/components/schemas') ?? {}));
      throw errorAt(placeOf(holder, key), `${JSON.stringify(ref)} points at no schema or other object.${hint}`, 1);
    }
    references.push({ holder, key, ref, target });
  });
  return references;
}

function forEachReference(document: Document, visit: (holder: Node, key: string) => void): void {
  walkDocument(document, (node, kind) => {
    if (kind in SECTIONS && '$ref' in node) visit(node, '$ref');
    const mapping = kind === 'schema' && valueAt(node, '/discriminator/mapping');
    if (isJsonObject(mapping)) for (const key of Object.keys(mapping)) visit(mapping, key);
  });
}

/** References that only lead to one another describe nothing. */
function refuseLoops(references: Reference[]): void {
  const next = new Map<unknown, unknown>();
  for (const { holder, key, target } of references) if (key === '$ref') next.set(holder, target);
  for (const start of next.keys()) {
    const chain = new Set<unknown>();
    for (let node = start; next.has(node); node = next.get(node)) {
      if (chain.has(node)) throw errorAt(placeOf(node as Node, '$ref'), 'this $ref leads back to itself', 1);
      chain.add(node);
    }
    for (const node of chain) next.delete(node);
  }
}
