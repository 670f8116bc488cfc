import { listOf } from '../../model/schema-walk.js';
import type { SchemaObject } from '../../model/types.js';
import { all, any, atom, type Formula, implies, not } from '../logic/formula.js';
import { coveredNames, type Reading, saysSomething, withField } from './applicators.js';
import type { Rule } from './assertions.js';

/** A schema that judges the same value, and what must be true for it to count. */
interface Evaluator {
  schema: SchemaObject;
  conditions: Formula[];
}

/** Each combination of conditional schemas gets a rule of its own. */
const MAX_CONDITIONAL = 6;

/** Rewrites `unevaluatedProperties` and `unevaluatedItems`. One that is too tangled gives the `opaque` formula. */
export function unevaluatedRules(
  reading: Reading,
  open: (formula: Formula) => Reading | undefined,
  opaque: Formula,
): Rule[] {
  return (['unevaluatedProperties', 'unevaluatedItems'] as const).flatMap((keyword): Rule[] => {
    if (!saysSomething(reading.schema[keyword])) return [];
    const isForFields = keyword === 'unevaluatedProperties';
    const rest = isForFields ? 'additionalProperties' : 'items';
    const coversAll = (schema: SchemaObject): boolean =>
      schema[rest] !== undefined || (schema !== reading.schema && schema[keyword] !== undefined);
    const evaluators = evaluatorsOf(reading, [], open).filter(
      ({ schema }) =>
        coversAll(schema) ||
        (isForFields
          ? schema.properties || schema.patternProperties
          : schema.prefixItems || schema.contains !== undefined),
    );
    const conditional = evaluators.filter(({ conditions }) => conditions.length > 0);
    const hasContains = !isForFields && evaluators.some(({ schema }) => schema.contains !== undefined);
    if (hasContains || conditional.length > MAX_CONDITIONAL) return [[keyword, opaque]];

    const value = reading.part(keyword);
    return [...Array(2 ** conditional.length).keys()].flatMap((bits): Rule[] => {
      const counts = (each: Evaluator): boolean =>
        !conditional.includes(each) || ((bits >> conditional.indexOf(each)) & 1) === 1;
      const schemas = evaluators.filter(counts).map(({ schema }) => schema);
      if (schemas.some(coversAll)) return [];
      const from = Math.max(0, ...schemas.map(({ prefixItems }) => listOf(prefixItems).length));
      const rule = isForFields
        ? atom({ kind: 'fields', names: not(any(schemas.map(coveredNames))), value })
        : atom({ kind: 'items', from, to: Infinity, value });
      const others = conditional.filter((each) => !counts(each)).map(({ conditions }) => not(all(conditions)));
      return [[keyword, others.length > 0 ? implies(all(others), rule) : rule]];
    });
  });
}

function evaluatorsOf(
  reading: Reading,
  conditions: Formula[],
  open: (formula: Formula) => Reading | undefined,
): Evaluator[] {
  const { schema, same } = reading;
  const members = (keyword: 'allOf' | 'anyOf' | 'oneOf'): Formula[] =>
    listOf(schema[keyword]).map((_, at) => same(keyword, at));
  const inner: [Formula, ...conditions: Formula[]][] = [
    ...[same('$ref'), ...members('allOf')].map((member): [Formula] => [member]),
    ...[...members('anyOf'), ...members('oneOf')].map((member): [Formula, Formula] => [member, member]),
    ...Object.keys(schema.dependentSchemas ?? {}).map((name): [Formula, Formula] => [
      same('dependentSchemas', name),
      withField(name),
    ]),
  ];
  if (schema.if !== undefined)
    inner.push([same('if'), same('if')], [same('then'), same('if')], [same('else'), not(same('if'))]);
  return [
    { schema, conditions },
    ...inner.flatMap(([formula, ...more]) => {
      const opened = open(formula);
      return opened ? evaluatorsOf(opened, [...conditions, ...more], open) : [];
    }),
  ];
}
