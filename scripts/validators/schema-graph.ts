import { isJsonObject } from '../../templates/runtime/values/json.js';
import { resolveRef } from '../model/schema-walk.js';
import type { Direction, Document, SchemaObject } from '../model/types.js';

/** A keyword that holds schemas: one, a list, or a map by name. `inPlace` ones judge the same value as their parent. */
export interface Applicator {
  holds: 'one' | 'list' | 'map';
  inPlace?: true;
}

export const APPLICATORS: Record<string, Applicator> = {
  allOf: { holds: 'list', inPlace: true },
  anyOf: { holds: 'list', inPlace: true },
  oneOf: { holds: 'list', inPlace: true },
  not: { holds: 'one', inPlace: true },
  if: { holds: 'one', inPlace: true },
  // biome-ignore lint/suspicious/noThenProperty: it is a JSON Schema keyword
  then: { holds: 'one', inPlace: true },
  else: { holds: 'one', inPlace: true },
  dependentSchemas: { holds: 'map', inPlace: true },
  properties: { holds: 'map' },
  patternProperties: { holds: 'map' },
  additionalProperties: { holds: 'one' },
  unevaluatedProperties: { holds: 'one' },
  propertyNames: { holds: 'one' },
  prefixItems: { holds: 'list' },
  items: { holds: 'one' },
  contains: { holds: 'one' },
  unevaluatedItems: { holds: 'one' },
};

const ALL_KEYWORDS = Object.keys(APPLICATORS);
const IN_PLACE_KEYWORDS = ALL_KEYWORDS.filter((keyword) => APPLICATORS[keyword]?.inPlace);

/** Answers questions about what a schema reaches. Each schema is walked once, however often it is asked about. */
export class SchemaGraph {
  private readonly conjunctsOf = new Map<SchemaObject, Set<SchemaObject>>();
  private readonly inPlaceOf = new Map<SchemaObject, Set<SchemaObject>>();
  private readonly directional = new Map<SchemaObject, boolean>();

  constructor(readonly document: Document) {}

  /** The schema and all that a value must pass along with it, through `$ref` and `allOf`. */
  conjuncts(schema: SchemaObject): Set<SchemaObject> {
    return this.closure(schema, ['allOf'], this.conjunctsOf);
  }

  /** The schema and all that may judge the same value. */
  inPlace(schema: SchemaObject): Set<SchemaObject> {
    return this.closure(schema, IN_PLACE_KEYWORDS, this.inPlaceOf);
  }

  /** Every schema that one property of a value must pass. */
  propertySchemas(schema: SchemaObject, name: string): SchemaObject[] {
    return [...this.conjuncts(schema)].flatMap(({ properties }) => {
      const property = isJsonObject(properties) && Object.hasOwn(properties, name) && properties[name];
      return isJsonObject(property) ? [...this.conjuncts(property)] : [];
    });
  }

  /** Whether a property does not travel in this direction, so that `required` does not bind it. */
  staysBehind(schema: SchemaObject, name: string, direction: Direction): boolean {
    const keyword = direction === 'request' ? 'readOnly' : 'writeOnly';
    return this.propertySchemas(schema, name).some((part) => part[keyword] === true);
  }

  /** Whether `readOnly` or `writeOnly` is within reach, so that requests and responses may need different code. */
  dependsOnDirection(root: SchemaObject): boolean {
    if (!this.directional.has(root)) this.markDirectional(root);
    return this.directional.get(root) === true;
  }

  /** Walks down to all schemas not yet judged, then carries each mark back up, which is linear even with cycles. */
  private markDirectional(root: SchemaObject): void {
    const parents = new Map<SchemaObject, SchemaObject[]>([[root, []]]);
    const marked = new Set<SchemaObject>();
    for (const schema of parents.keys()) {
      if (schema.readOnly === true || schema.writeOnly === true) marked.add(schema);
      for (const child of this.children(schema, ALL_KEYWORDS)) {
        if (this.directional.get(child)) marked.add(schema);
        if (this.directional.has(child)) continue;
        if (!parents.has(child)) parents.set(child, []);
        parents.get(child)?.push(schema);
      }
    }
    for (const schema of marked) for (const parent of parents.get(schema) ?? []) marked.add(parent);
    for (const schema of parents.keys()) this.directional.set(schema, marked.has(schema));
  }

  private closure(root: SchemaObject, keywords: string[], known: Map<SchemaObject, Set<SchemaObject>>) {
    let reached = known.get(root);
    if (reached) return reached;
    reached = new Set([root]);
    for (const schema of reached) for (const child of this.children(schema, keywords)) reached.add(child);
    known.set(root, reached);
    return reached;
  }

  private children(schema: SchemaObject, keywords: string[]): SchemaObject[] {
    const children: unknown[] = typeof schema.$ref === 'string' ? [resolveRef(this.document, schema.$ref)] : [];
    for (const keyword of keywords) {
      const value = schema[keyword];
      if (typeof value !== 'object' || value === null) continue;
      children.push(...(APPLICATORS[keyword]?.holds === 'one' ? [value] : Object.values(value)));
    }
    return children.filter(isJsonObject);
  }
}
