import type { Pointer } from '../../../templates/runtime/conventions.js';
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { toPointer, valueAt } from '../../../templates/runtime/values/pointer.js';
import { listOf, propertiesOf, refPointer, resolveRef } from '../../model/schema-walk.js';
import type { Direction, Document, SchemaObject } from '../../model/types.js';
import { compileCheck } from '../../validators/compile-check.js';
import { SchemaGraph } from '../../validators/schema-graph.js';
import type { Side } from '../change.js';
import { ANYTHING, all, digest, type Formula, JSON_TYPES, NOTHING, type Role } from '../logic/formula.js';
import { arrayRules, conditionRules, objectRules, type Reading } from './applicators.js';
import { assertionsOf, type Rule } from './assertions.js';
import { type Fingerprints, PROSE } from './fingerprints.js';
import { unevaluatedRules } from './unevaluated.js';
import { unionRules } from './unions.js';

/** The schemas that already judge the same value, and the fields that they keep from travelling. */
interface Context {
  enclosing: SchemaObject[];
  behind: string[];
}

const NO_CONTEXT: Context = { enclosing: [], behind: [] };

/** Reads the schemas of one version as formulas, with the meaning that the validators give them. */
export class SchemaReader {
  readonly graph: SchemaGraph;
  private readonly formulas = new Map<SchemaObject, Formula>();
  private readonly readings = new Map<Formula, () => Reading>();

  /** @param direction Without one, `readOnly` and `writeOnly` mean nothing. */
  constructor(
    readonly document: Document,
    private readonly side: Side,
    private readonly role: Role,
    private readonly direction: Direction | undefined,
    private readonly fingerprints: Fingerprints,
  ) {
    this.graph = new SchemaGraph(document);
  }

  read(schema: unknown, pointer: Pointer, outer: Context = NO_CONTEXT): Formula {
    if (!isJsonObject(schema)) return schema === false ? NOTHING : ANYTHING;
    // As with a child that extends the union which lists it: that schema is judging the value already.
    if (outer.enclosing.includes(schema)) return ANYTHING;
    const { $ref } = schema as SchemaObject;
    if (typeof $ref === 'string' && Object.keys(schema).every((key) => key === '$ref' || PROSE.test(key)))
      return this.read(resolveRef(this.document, $ref), refPointer($ref), outer);

    const enclosing = outer.enclosing.filter((each) => this.graph.inPlace(schema).has(each));
    const isFree = enclosing.length === 0 && outer.behind.length === 0;
    const known = isFree && this.formulas.get(schema);
    if (known) return known;
    const surroundings = [...outer.behind, ...enclosing.map((each) => this.fingerprints.of(each, this.side))];
    const key = this.fingerprints.of(schema, this.side) + (isFree ? '' : digest(JSON.stringify(surroundings)));
    const reading = (): Reading => this.readingOf(schema, pointer, { enclosing, behind: outer.behind });
    let body: Formula | undefined;
    const read = (): Formula => {
      body ??= this.translate(reading(), pointer, key);
      return body;
    };
    const formula: Formula = { kind: 'schema', role: this.role, pointer, key, read };
    this.readings.set(formula, reading);
    if (isFree) this.formulas.set(schema, formula);
    return formula;
  }

  private readingOf(schema: SchemaObject, pointer: Pointer, outer: Context): Reading {
    const behind = new Set([...outer.behind, ...this.fieldsBehind(schema)]);
    const inner = { enclosing: [...outer.enclosing, schema], behind: [...behind] };
    const at = (keys: (string | number)[], context?: Context): Formula => {
      const path = toPointer(keys);
      const member = keys[0] === '$ref' ? schema.$ref && { $ref: schema.$ref } : valueAt(schema, path);
      return this.read(member, pointer + path, context);
    };
    return { schema, role: this.role, behind, part: (...keys) => at(keys), same: (...keys) => at(keys, inner) };
  }

  private fieldsBehind(schema: SchemaObject): string[] {
    const { graph, direction } = this;
    if (!direction || !graph.dependsOnDirection(schema)) return [];
    const names = [...graph.conjuncts(schema)].flatMap(propertiesOf).map(([name]) => name);
    return names.filter((name) => graph.staysBehind(schema, name, direction));
  }

  private translate(reading: Reading, pointer: Pointer, key: string): Formula {
    const { schema, behind, same } = reading;
    const source = { schema, pointer };
    const test = (value: unknown): boolean => !compileCheck(this, schema, this.direction ?? 'response')(value);
    const opaque: Formula = { kind: 'opaque', types: JSON_TYPES, test, key: `opaque ${key}` };
    const rules: Rule[] = [
      ...assertionsOf(schema, behind),
      ...objectRules(reading),
      ...arrayRules(reading),
      ...conditionRules(reading),
      ...unionRules(reading, source, this.graph),
      ...unevaluatedRules(reading, (formula) => this.readings.get(formula)?.(), opaque),
    ];
    const own = rules.map(([keyword, formula]): Formula => ({ ...formula, origin: { ...source, keyword } }));
    const inherited = [
      ...(schema.$ref ? [same('$ref')] : []),
      ...listOf(schema.allOf).map((_, at) => same('allOf', at)),
    ];
    return { ...all([...own, ...inherited]), source };
  }
}
