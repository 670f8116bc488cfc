import { stringifyJson } from '../../templates/runtime/values/json.js';
import type { Api, Direction, Parameter, Schema, Warning } from '../model/types.js';
import { compileRules, type FunctionCode } from './ajv-compiler.js';
import type { Rules } from './assertions.js';
import { type Approach, RuleReader } from './rule-reader.js';
import { SchemaGraph } from './schema-graph.js';

export interface CheckFunction extends FunctionCode {
  name: string;
}

/** Lint compiles a document's schemas to judge its examples, and most of them are then emitted. */
const codeByDocument = new WeakMap<object, Map<string, FunctionCode>>();

/** The checks of one document, as named functions that call each other. Each distinct schema is compiled once. */
export class CheckProgram {
  private readonly graph: SchemaGraph;
  private readonly reader: RuleReader;
  /** How many functions have wanted each name. */
  private readonly nameCounts = new Map<string, number>();
  private readonly nameByRules = new Map<string, string>();
  private readonly namesByTarget = new Map<Schema, Partial<Record<Direction, string>>>();
  private readonly pending = new Map<string, () => Rules>();
  private readonly codeByRules: Map<string, FunctionCode>;

  constructor({ document }: Pick<Api, 'document'>, warn: (warning: Warning) => void) {
    const warned = new Set<string>();
    this.codeByRules = codeByDocument.get(document) ?? new Map();
    codeByDocument.set(document, this.codeByRules);
    this.graph = new SchemaGraph(document);
    this.reader = new RuleReader({
      graph: this.graph,
      functionFor: (target, approach) => this.addNamed(target, approach),
      warn(warning) {
        if (!warned.has(warning.pointer)) warn(warning);
        warned.add(warning.pointer);
      },
    });
  }

  /** The name of the function that checks a schema. It is made from `label`, unless the same rules have a name. */
  add(schema: Schema, approach: Approach, label: string): string {
    return this.functionForRules(this.reader.read(schema, approach), label);
  }

  /** The same for a schema that others may refer to. Its function is named after its place. */
  addNamed(schema: Schema, approach: Approach): string {
    const direction =
      typeof schema === 'object' && this.graph.dependsOnDirection(schema) ? approach.direction : 'response';
    const { pointer } = approach;
    const label = `${pointer.split('/').at(-1)}${direction === 'request' ? 'Input' : ''}`;
    const names = this.namesByTarget.get(schema) ?? {};
    this.namesByTarget.set(schema, names);
    names[direction] ??= this.declare(label, () => this.reader.read(schema, { direction, pointer }));
    return names[direction];
  }

  /** The name of the function that checks parameters as one object. The client supplies the managed ones itself. */
  addParameters(parameters: Parameter[], label: string): string {
    const properties = parameters.map(({ name, schema, pointer }) => [
      name,
      this.reader.read(schema, { direction: 'request', pointer: `${pointer}/schema` }),
    ]);
    const required = parameters.filter(({ required, managed }) => required && !managed).map(({ name }) => name);
    return this.functionForRules({ types: ['object'], required, properties: Object.fromEntries(properties) }, label);
  }

  /** Compiles the functions that were added since the last call, and all that they need. */
  compile(): CheckFunction[] {
    const compiled: CheckFunction[] = [];
    // Reading rules adds to the map, and the loop reaches those too: a long chain of references needs no recursion.
    for (const [name, readRules] of this.pending) {
      const rules = readRules();
      const key = stringifyJson(rules);
      const code = this.codeByRules.get(key) ?? compileRules(rules);
      this.codeByRules.set(key, code);
      compiled.push({ name, ...code });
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

  private declare(label: string, readRules: () => Rules): string {
    const wanted = `check_${label.replace(/\W+/g, '_')}`;
    const count = (this.nameCounts.get(wanted) ?? 0) + 1;
    this.nameCounts.set(wanted, count);
    const name = count === 1 ? wanted : `${wanted}$${count}`;
    this.pending.set(name, readRules);
    return name;
  }
}
