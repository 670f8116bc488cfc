import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { refPointer } from '../model/schema-walk.js';
import type { Document } from '../model/types.js';
import type { CopyBudget } from '../read/copy-budget.js';
import { inheritPlaces, placeOf } from '../read/places.js';
import { walkDocument } from './grammar.js';
import { localRef } from './references.js';

type Node = Record<string, unknown>;

/** The schema that each `$dynamicAnchor` stands for at some point of a validation. */
type Scope = ReadonlyMap<string, Node>;

/** What joining the files knew and then wiped out. */
export interface DynamicMarks {
  /** The schemas that had an `$id`. */
  resources: Set<Node>;
  /** The schemas whose `$ref` was a `$dynamicRef`, with the fragment that it had. */
  references: Map<Node, string>;
}

/** A schema as it was joined. */
interface Site {
  keys: string[];
  /** The dynamic anchors of the resource that it is in. */
  anchors: Map<string, Node>;
  /** The schema that applies it. One under `$defs` has none. */
  parent: Node | undefined;
  children: Node[];
  target: unknown;
}

const isDefinition = (key: string | undefined): boolean => key === '$defs' || key === 'definitions';

/**
 * Gives each `$dynamicRef` a fixed target, so that types, validators and samples need only know `$ref`. A generic schema
 * is copied for each way in which its anchors are bound, as a compiler does with a template.
 */
export function bindDynamicReferences(document: Document, marks: DynamicMarks, budget: CopyBudget): void {
  if (marks.references.size > 0) new Binder(document, marks, budget).bind();
}

class Binder {
  private readonly sites = new Map<unknown, Site>();
  private readonly usedAnchors = new Map<Node, string[]>();
  /** The `$ref` of each copy, by its original and the bindings. */
  private readonly copies = new Map<string, string>();
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly document: Document,
    private readonly marks: DynamicMarks,
    private readonly budget: CopyBudget,
  ) {
    const above: Node[] = [];
    walkDocument(document, (schema, kind, keys) => {
      if (kind !== 'schema') return;
      const isAbove = (each: Node) => this.site(each).keys.every((key, index) => key === keys[index]);
      while (above.length > 0 && !isAbove(above.at(-1) as Node)) above.pop();
      const outer = this.sites.get(above.at(-1));
      // A schema with no `$id` above it counts as a resource too, so that two components can bind the same name.
      const anchors = outer && !marks.resources.has(schema) ? outer.anchors : new Map<string, Node>();
      if (typeof schema.$dynamicAnchor === 'string') anchors.set(schema.$dynamicAnchor, schema);
      const parent = outer && !isDefinition(keys[outer.keys.length]) ? above.at(-1) : undefined;
      if (parent) outer?.children.push(schema);
      const target = typeof schema.$ref === 'string' ? valueAt(document, refPointer(schema.$ref)) : undefined;
      this.sites.set(schema, { keys: [...keys], anchors, parent, children: [], target });
      above.push(schema);
    });
  }

  bind(): void {
    const schemas = [...this.sites.keys()] as Node[];
    const refs = schemas.map((schema) => this.boundRef(schema, this.scopeInPlace(schema)));
    // Making a copy may ask for further ones.
    for (const makeCopy of this.pending) makeCopy();
    for (const [index, schema] of schemas.entries()) {
      if (refs[index]) schema.$ref = refs[index];
      delete schema.$dynamicAnchor;
    }
  }

  private site(schema: Node): Site {
    return this.sites.get(schema) as Site;
  }

  /** The outermost binding of a name wins. */
  private enter(scope: Scope, schema: Node): Scope {
    return new Map([...this.site(schema).anchors, ...scope]);
  }

  private scopeInPlace(schema: Node): Scope {
    const { parent } = this.site(schema);
    return this.enter(parent ? this.scopeInPlace(parent) : new Map(), schema);
  }

  /** A `$dynamicRef` is dynamic only if it first lands on a `$dynamicAnchor` of its name. */
  private dynamicName(schema: Node): string | undefined {
    const name = this.marks.references.get(schema);
    const { target } = this.site(schema);
    return isJsonObject(target) && target.$dynamicAnchor === name ? name : undefined;
  }

  /** The names whose binding can change what a schema accepts. */
  private anchorsUsedBy(start: Node): string[] {
    const known = this.usedAnchors.get(start);
    if (known) return known;
    const names = new Set<string>();
    const reached = new Set([start]);
    for (const schema of reached) {
      const { children, target } = this.site(schema);
      for (const next of [...children, target]) if (this.sites.has(next)) reached.add(next as Node);
      const name = this.dynamicName(schema);
      if (name === undefined || names.has(name)) continue;
      names.add(name);
      for (const each of this.sites.keys() as Iterable<Node>) if (each.$dynamicAnchor === name) reached.add(each);
    }
    this.usedAnchors.set(start, [...names]);
    return [...names];
  }

  private boundRef(schema: Node, scope: Scope): string | undefined {
    const name = this.dynamicName(schema);
    const target = ((name !== undefined && scope.get(name)) || this.site(schema).target) as Node;
    if (!this.sites.has(target)) return undefined;
    const [inner, inPlace] = [this.enter(scope, target), this.scopeInPlace(target)];
    const names = this.anchorsUsedBy(target);
    const rebound = names.filter((each) => inner.get(each) !== inPlace.get(each));
    if (rebound.length === 0) return localRef(toPointer(this.site(target).keys));
    const identity = JSON.stringify(
      [target, ...names.map((each) => inner.get(each))].map((each) => this.sites.get(each)?.keys),
    );
    if (!this.copies.has(identity)) this.copies.set(identity, this.addCopy(target, inner, rebound));
    return this.copies.get(identity);
  }

  /** `Page`, with its anchor bound by `OrderPage`, becomes `PageInOrderPage`. */
  private addCopy(original: Node, scope: Scope, rebound: string[]): string {
    const keys = this.site(original).keys;
    const binder = this.sites.get(scope.get(rebound[0] as string))?.keys;
    const owner = binder?.[0] === 'components' ? binder[2] : 'Place';
    const wanted = `${keys.at(-1)}In${owner}`.replace(/[^\w.-]+/g, '_');
    const root = this.document as { components?: { schemas?: Node } };
    root.components ??= {};
    root.components.schemas ??= {};
    const { schemas } = root.components;
    let name = wanted;
    for (let number = 2; Object.hasOwn(schemas, name); number++) name = `${wanted}${number}`;
    setOwn(schemas, name, true);
    this.pending.push(() => setOwn(schemas, name, this.copy(original, scope)));
    return localRef(toPointer(['components', 'schemas', name]));
  }

  private copy(value: unknown, outer: Scope): unknown {
    if (!Array.isArray(value) && !isJsonObject(value)) return value;
    const node = value as Node;
    this.budget.spend(node, 0, placeOf(node));
    const isSchema = this.sites.has(node);
    const scope = isSchema ? this.enter(outer, node) : outer;
    const copy = inheritPlaces((Array.isArray(node) ? [] : {}) as Node, node);
    for (const [key, member] of Object.entries(node)) {
      if (isSchema && (isDefinition(key) || key === '$dynamicAnchor')) continue;
      setOwn(copy, key, this.copy(member, scope));
    }
    const ref = isSchema && this.boundRef(node, scope);
    if (ref) copy.$ref = ref;
    return copy;
  }
}
