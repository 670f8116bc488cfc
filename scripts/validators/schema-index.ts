import { isJsonObject } from '../../templates/runtime/json.js';
import { toPointer, valueAt } from '../../templates/runtime/pointer.js';
import type { Document, Schema, SchemaObject } from '../model/types.js';

/** The document itself, or a schema with an `$id`: what a reference inside it is relative to. */
interface Resource {
  uri: string;
  root: object;
  anchors: Map<string, SchemaObject>;
  dynamicAnchors: Map<string, SchemaObject>;
}

interface Place {
  pointer: string;
  resource: Resource;
}

/** For each `$dynamicAnchor`, its outermost schema on the way to the current one. */
export type DynamicScope = ReadonlyMap<string, SchemaObject>;

const DOCUMENT_URI = 'https://document.invalid/';
/** Their values are data, which may look like schemas. */
const DATA_KEYWORDS = new Set(['const', 'default', 'enum', 'example', 'examples']);
/** Their keys are names, which may look like keywords. */
const NAME_MAPS = new Set([
  ...['$defs', 'definitions', 'dependentSchemas', 'patternProperties', 'properties'],
  ...['headers', 'parameters', 'requestBodies', 'responses', 'schemas', 'webhooks'],
]);

/** Knows where each schema of a document is, and what its references point at. */
export class SchemaIndex {
  private readonly places = new Map<object, Place>();
  private readonly resources = new Map<string, Resource>();
  private readonly top: Resource;

  constructor(document: Document) {
    this.top = this.addResource(DOCUMENT_URI, document);
    this.visit(document, { pointer: '', resource: this.top }, false);
  }

  /** `undefined` for a schema that was made up from parts of the document. */
  pointerOf(schema: SchemaObject): string | undefined {
    return this.places.get(schema)?.pointer;
  }

  resolve(from: SchemaObject, reference: string): Schema | undefined {
    const [, address = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(reference) ?? [];
    const own = this.resourceOf(from);
    const resource = address ? this.resources.get(absoluteUri(address, own.uri)) : own;
    if (!resource) return undefined;
    // The bundler writes pointers from the top of the document, also inside a schema that has an `$id`.
    return findIn(resource, fragment) ?? (address ? undefined : findIn(this.top, fragment));
  }

  resolveDynamic(from: SchemaObject, reference: string, scope: DynamicScope): Schema | undefined {
    const target = this.resolve(from, reference);
    const anchor = reference.split('#')[1] ?? '';
    return (isJsonObject(target) && target.$dynamicAnchor === anchor && scope.get(anchor)) || target;
  }

  /** The dynamic scope once a schema has been entered. */
  enter(schema: SchemaObject, scope: DynamicScope): DynamicScope {
    const { dynamicAnchors } = this.resourceOf(schema);
    return dynamicAnchors.size === 0 ? scope : new Map([...dynamicAnchors, ...scope]);
  }

  private resourceOf(schema: SchemaObject): Resource {
    return this.places.get(schema)?.resource ?? this.top;
  }

  private addResource(uri: string, root: object): Resource {
    const resource: Resource = { uri, root, anchors: new Map(), dynamicAnchors: new Map() };
    if (!this.resources.has(uri)) this.resources.set(uri, resource);
    return resource;
  }

  private visit(node: unknown, { pointer, resource: outer }: Place, keysAreNames: boolean): void {
    if (!(isJsonObject(node) || Array.isArray(node)) || this.places.has(node)) return;
    const resource = keysAreNames || Array.isArray(node) ? outer : this.register(node, outer);
    this.places.set(node, { pointer, resource });
    for (const [key, child] of Object.entries(node)) {
      if (typeof child !== 'object' || (!keysAreNames && DATA_KEYWORDS.has(key))) continue;
      this.visit(child, { pointer: pointer + toPointer([key]), resource }, !keysAreNames && NAME_MAPS.has(key));
    }
  }

  private register(schema: SchemaObject, outer: Resource): Resource {
    const { $id, $anchor, $dynamicAnchor } = schema;
    const resource = typeof $id === 'string' ? this.addResource(absoluteUri($id, outer.uri), schema) : outer;
    if (typeof $anchor === 'string') resource.anchors.set($anchor, schema);
    if (typeof $dynamicAnchor === 'string') resource.dynamicAnchors.set($dynamicAnchor, schema);
    return resource;
  }
}

function absoluteUri(address: string, base: string): string {
  return (URL.canParse(address, base) ? new URL(address, base).href : address).replace(/#$/, '');
}

function findIn(resource: Resource, fragment: string): Schema | undefined {
  if (fragment && !fragment.startsWith('/')) {
    return resource.anchors.get(fragment) ?? resource.dynamicAnchors.get(fragment);
  }
  const target = valueAt(resource.root, percentDecoded(fragment)) ?? valueAt(resource.root, fragment);
  return typeof target === 'boolean' || isJsonObject(target) ? target : undefined;
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
