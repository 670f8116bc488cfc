import { _, type Ajv2020, Name } from 'ajv/dist/2020.js';
import { objectKeywords, writeSchema } from './ajv-internals.js';
import type { Rules } from './assertions.js';
import { CodeWriter } from './code-writer.js';
import { createAjv } from './keywords/index.js';
import { FAULTS } from './keywords/report.js';
import { APPLICATORS } from './schema-graph.js';

/** One check, as the statements of a function of `data` that returns `Faults`. */
export interface FunctionCode {
  body: string;
  uses: Set<string>;
  constants: Map<string, string>;
}

let sharedAjv: Ajv2020 | undefined;

/** What Ajv does for some schemas only, because it costs time in every check. */
interface Needs {
  ownProperties: boolean;
  unevaluated: boolean;
}

/** Fits rules to Ajv, in place, and notes which of its options they need. */
function adapt(rules: Rules, needs: Needs, forObjects: string[]): void {
  const { properties = {}, dependentSchemas = {}, dependentRequired = {} } = rules as Record<string, Rules>;
  const names = [rules.required ?? [], ...Object.values(dependentRequired)].flat() as string[];
  names.push(...[properties, dependentSchemas, dependentRequired].flatMap(Object.keys));
  needs.ownProperties ||= names.some((name) => name in Object.prototype);
  needs.unevaluated ||= 'unevaluatedProperties' in rules || 'unevaluatedItems' in rules;

  for (const [keyword, value] of Object.entries(rules)) {
    const holds = keyword === 'branches' ? 'list' : APPLICATORS[keyword]?.holds;
    const members = holds === 'one' ? [value] : holds ? Object.values(value as Rules) : [];
    for (const member of members) adapt(member as Rules, needs, forObjects);
  }

  // Ajv passes over a property of this name, but not a pattern that matches it.
  const proto = Object.getOwnPropertyDescriptor(properties, '__proto__');
  if (proto) rules.patternProperties = { ...(rules.patternProperties as Rules), '^(?:__proto__)$': proto.value };
  if (forObjects.some((keyword) => keyword in rules)) rules.ownFields = true;
}

/** Has Ajv write the code for a set of rules. */
export function compileRules(rules: Rules): FunctionCode {
  sharedAjv ??= createAjv();
  const needs: Needs = { ownProperties: false, unevaluated: false };
  adapt(rules, needs, objectKeywords(sharedAjv));

  const writer = new CodeWriter();
  writer.let(FAULTS, 0);
  writeSchema(sharedAjv, writer, rules, new Name('data'), needs);
  writer.code(_`return ${FAULTS}`);
  writer.optimize(1);
  return { body: writer.toString(), uses: writer.uses, constants: writer.constants };
}
