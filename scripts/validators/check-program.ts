import { stringifyJson } from '../../templates/runtime/json.js';
import type { Api, Direction, Parameter, Schema, SchemaObject, Warning } from '../model/types.js';
import { compileRules, type FunctionCode } from './ajv-compiler.js';
import type { Rules } from './assertions.js';
import { type Approach, RuleReader } from './rule-reader.js';
import { SchemaGraph } from './schema-graph.js';
import { SchemaIndex } from './schema-index.js';

export interface CheckFunction extends FunctionCode {
  name: string;
}

/** Something to check, and how it travels. */
export interface Subject {
  direction: Direction;
  /** Where it is declared, for warnings. */
  pointer: string;
  /** What to call the function, unless one with the same rules has a name already. */
  label: string;
}

/** The checks of one document, as named functions that call each other. Each distinct schema is compiled once. */
export class CheckProgram {
  private readonly graph: SchemaGraph;
  private readonly reader: RuleReader;
  /** How many functions have wanted each name. */
  private readonly nameCounts = new Map<string, number>();
  private readonly nameByRules = new Map<string, string>();
  private readonly namesByTarget = new Map<SchemaObject, Map<string, string>>();
  private readonly pending = new Map<string, () => Rules>();

  constructor({ document }: Pick<Api, 'document'>, warn: (warning: Warning) => void) {
    const warned = new Set<string>();
    this.graph = new SchemaGraph(new SchemaIndex(document));
    this.reader = new RuleReader({
      graph: this.graph,
      functionFor: (target, approach) => this.functionForTarget(target, approach),
      warn(warning) {
        if (!warned.has(warning.pointer)) warn(warning);
        warned.add(warning.pointer);
      },
    });
  }

  /** The name of the function that checks a schema. */
  add(schema: Schema, { direction, pointer, label }: Subject): string {
    const approach: Approach = { direction, pointer, dynamicScope: new Map() };
    const isNamed = typeof schema === 'object' && /^\/components\/schemas\/[^/]*$/.test(this.pointerOf(schema));
    if (isNamed) return this.functionForTarget(schema, approach);
    return this.functionForRules(this.reader.read(schema, approach), label);
  }

  /** The name of the function that checks parameters as one object. The client supplies the managed ones itself. */
  addParameters(parameters: Parameter[], label: string): string {
    const properties = parameters.map(({ name, schema, pointer }) => [
      name,
      this.reader.read(schema, { direction: 'request', pointer, dynamicScope: new Map() }),
    ]);
    const required = parameters.filter(({ required, managed }) => required && !managed).map(({ name }) => name);
    return this.functionForRules({ types: ['object'], required, properties: Object.fromEntries(properties) }, label);
  }

  /** Compiles the functions that were added since the last call, and all that they need. */
  compile(): CheckFunction[] {
    const compiled: CheckFunction[] = [];
    // Reading rules adds to the map, and the loop reaches those too: a long chain of references needs no recursion.
    for (const [name, readRules] of this.pending) {
      compiled.push({ name, ...compileRules(readRules()) });
    }
    this.pending.clear();
    return compiled;
  }

  private functionForRules(rules: Rules, label: string): string {
    if (typeof rules.call === 'string') return rules.call;
    const key = stringifyJson(rules);
    const name = this.nameByRules.get(key) ?? this.declare(label, () => rules);
    this.nameByRules.set(key, name);
    return name;
  }

  private functionForTarget(target: SchemaObject, approach: Approach): string {
    const side = approach.direction === 'request' && this.graph.dependsOnDirection(target) ? 'Request' : '';
    const anchors = [...approach.dynamicScope.values()].map((schema) => this.pointerOf(schema));
    const variant = JSON.stringify([side, ...anchors.sort()]);
    const names = this.namesByTarget.get(target) ?? new Map<string, string>();
    const label = `${this.pointerOf(target).split('/').at(-1)}${side}`;
    const name = names.get(variant) ?? this.declare(label, () => this.reader.read(target, approach));
    this.namesByTarget.set(target, names.set(variant, name));
    return name;
  }

  private declare(label: string, readRules: () => Rules): string {
    const wanted = `check_${label.replace(/\W+/g, '_')}`;
    const count = (this.nameCounts.get(wanted) ?? 0) + 1;
    this.nameCounts.set(wanted, count);
    const name = count === 1 ? wanted : `${wanted}$${count}`;
    this.pending.set(name, readRules);
    return name;
  }

  private pointerOf(schema: SchemaObject): string {
    return this.graph.index.pointerOf(schema) ?? '';
  }
}
