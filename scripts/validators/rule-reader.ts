import { isJsonObject } from '../../templates/runtime/values/json.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import { refPointer, resolveRef } from '../model/schema-walk.js';
import type { Direction, Schema, SchemaObject, Warning } from '../model/types.js';
import { DocumentError } from '../support/input-error.js';
import { type Rules, readAssertions } from './assertions.js';
import { readTaggedUnion } from './discriminator.js';
import { readPattern } from './patterns.js';
import { APPLICATORS, type Applicator, type SchemaGraph } from './schema-graph.js';

/** Which way a schema's values travel, and where it is in the document. */
export interface Approach {
  direction: Direction;
  pointer: string;
}

interface Context extends Approach {
  /** The schemas that are already judging this same value, outermost first. */
  enclosing: SchemaObject[];
}

export interface RuleReaderOptions {
  graph: SchemaGraph;
  /** The name of the function that will check a referenced schema. */
  functionFor(target: SchemaObject, approach: Approach): string;
  warn(warning: Warning): void;
}

/** References that must be written out in place can multiply. Real documents stay below a few hundred. */
const MAX_EXPANSIONS = 10_000;

const isSchema = (value: unknown): value is Schema => typeof value === 'boolean' || isJsonObject(value);

function within(context: Context, keys: (string | number)[]): Context {
  return { ...context, pointer: context.pointer + toPointer(keys) };
}

/** Turns schemas into rules: OpenAPI's additions are applied, references become calls, and annotations go. */
export class RuleReader {
  private expansions = 0;

  constructor(private readonly options: RuleReaderOptions) {}

  read(schema: Schema, approach: Approach): Rules {
    this.expansions = 0;
    return this.rulesOf(schema, { ...approach, enclosing: [] });
  }

  private rulesOf(schema: Schema, outer: Context): Rules {
    if (!isJsonObject(schema)) return schema === false ? { never: true } : {};
    const context: Context = { ...outer, enclosing: [...outer.enclosing, schema] };
    const rules = readAssertions(schema, (keyword, expected) => this.ignore(context, [keyword], expected));
    if (Array.isArray(rules.required)) {
      rules.required = [...new Set(rules.required)].filter((name) => !this.staysBehind(name, context));
    }
    this.addApplicators(rules, schema, context);
    if (typeof schema.$ref !== 'string') return rules;

    const referenced = this.follow(schema.$ref, context);
    if (Object.keys(rules).length === 0) return referenced;
    rules.allOf = [referenced, ...((rules.allOf as Rules[] | undefined) ?? [])];
    return rules;
  }

  private addApplicators(rules: Rules, schema: SchemaObject, context: Context): void {
    const union = schema.discriminator && readTaggedUnion(schema, this.options.graph);
    if (union) {
      const { property, nullable, branches } = union;
      rules.tagged = { property, nullable, tags: branches.map(({ tags }) => tags) };
      rules.branches = branches.map((branch) =>
        this.rulesOf(branch.schema, within(context, [union.keyword, branch.position])),
      );
    }
    for (const [keyword, value] of Object.entries(schema)) {
      if (!Object.hasOwn(APPLICATORS, keyword) || keyword === union?.keyword || value === undefined) continue;
      const applied = this.apply(keyword, value, context);
      if (applied) rules[keyword] = applied;
    }
    if (rules.patternProperties) this.dropUnreadablePatterns(rules, context);
  }

  private apply(keyword: string, value: unknown, context: Context): unknown {
    const { holds, inPlace } = APPLICATORS[keyword] as Applicator;
    const inner = inPlace ? context : { ...context, enclosing: [] };
    const read = (member: unknown, ...keys: string[]): Rules | undefined =>
      isSchema(member)
        ? this.rulesOf(member, within(inner, [keyword, ...keys]))
        : this.ignore(context, [keyword, ...keys], 'a schema');

    if (holds === 'one') return read(value);
    if (holds === 'list') {
      if (!Array.isArray(value) || value.length === 0) return this.ignore(context, [keyword], 'a list of schemas');
      return value.map((member, position) => read(member, String(position)) ?? {});
    }
    if (!isJsonObject(value)) return this.ignore(context, [keyword], 'a map of schemas');
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, read(member, name) ?? {}]));
  }

  private dropUnreadablePatterns(rules: Rules, context: Context): void {
    const patterns = rules.patternProperties as Record<string, Rules>;
    for (const pattern of Object.keys(patterns).filter((source) => !readPattern(source))) {
      this.ignore(context, ['patternProperties', pattern], 'named by a JavaScript regular expression');
      delete patterns[pattern];
      // Without the pattern there is no telling which properties are additional.
      rules.additionalProperties = {};
    }
  }

  private follow(reference: string, outer: Context): Rules {
    const target = resolveRef(this.options.graph.document, reference);
    const context = { ...outer, pointer: refPointer(reference) };
    if (typeof target === 'boolean') return this.rulesOf(target, context);
    // As with a child that extends the union which lists it: the value is being judged by that schema already.
    if (context.enclosing.includes(target)) return {};
    if (!this.dependsOnContext(target, context)) return { call: this.options.functionFor(target, context) };
    if (++this.expansions > MAX_EXPANSIONS) {
      const message = `This schema expands to more than ${MAX_EXPANSIONS} schemas that judge the same value`;
      throw new DocumentError(message, context.pointer);
    }
    return this.rulesOf(target, context);
  }

  /** Whether a schema means something else here than by itself, so that its own function will not do. */
  private dependsOnContext(target: SchemaObject, context: Context): boolean {
    const { graph } = this.options;
    const reached = graph.inPlace(target);
    const needsInsight = (outer: SchemaObject): boolean =>
      reached.has(outer) || outer.unevaluatedProperties !== undefined || outer.unevaluatedItems !== undefined;
    if (context.enclosing.some(needsInsight)) return true;
    const isExcusedOutside = (name: string): boolean =>
      this.staysBehind(name, context) && !graph.staysBehind(target, name, context.direction);
    return [...reached].some(({ required }) => Array.isArray(required) && required.some(isExcusedOutside));
  }

  private staysBehind(name: string, { enclosing, direction }: Context): boolean {
    const { graph } = this.options;
    return enclosing.some((outer) => graph.dependsOnDirection(outer) && graph.staysBehind(outer, name, direction));
  }

  private ignore({ pointer }: Context, keys: string[], expected: string): undefined {
    const subject = keys.length === 1 ? `\`${keys[0]}\`` : `An entry of \`${keys[0]}\``;
    this.options.warn({
      message: `${subject} is not ${expected}, so validators do not check it`,
      pointer: pointer + toPointer(keys),
    });
    return undefined;
  }
}
