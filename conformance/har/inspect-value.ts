import { listOf, resolveRef } from '../../scripts/model/schema-walk.js';
import type { Api, Direction, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import type { Issue } from '../../templates/runtime/validation/check.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { MASK } from '../../templates/runtime/values/mask.js';
import { own, toPointer } from '../../templates/runtime/values/pointer.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { type Censor, isFreeForm, typeName } from './censor.js';

/** A schema, with the way to it from its operation. The way leads through `$ref`s, so that marks on it count. */
export interface Place<Kind = Schema> {
  schema: Kind;
  pointer: Pointer;
}

export interface Fault {
  /** The rule that it breaks. */
  fact: Pointer;
  what: string;
}

export interface Inspection {
  faults: Fault[];
  /** The schemas that had a part of the value to judge. */
  met: Place<SchemaObject>[];
  /** The fields that no schema names, with their shapes. */
  unknown: string[];
}

export interface Inspector {
  api: Api;
  censor: Censor;
  /** Whether the spec only guesses at a place. */
  isGuess(pointer: Pointer): boolean;
}

const ABOUT_A_FIELD = [
  'required',
  'dependentRequired',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
];

/** Validates a value, and finds the rule behind each fault. `title` begins each path, as in `reply.data[].id`. */
export function inspectValue(
  inspector: Inspector,
  root: Place,
  whole: unknown,
  direction: Direction,
  title: string,
): Inspection {
  const { api, censor, isGuess } = inspector;
  const found: Inspection = { faults: [], met: [], unknown: [] };
  const accepts = (schema: Schema, value: unknown): boolean => issuesIn(api, schema, direction, value).length === 0;

  function visit(given: Place[], value: unknown, path: string, issues: Issue[], holder: string): void {
    const places = applying(api, given, (schema) => accepts(schema, value));
    const at = (keyword: string, fits = (_: SchemaObject) => true): Pointer => {
      const place = places.find(({ schema }) => schema[keyword] !== undefined && fits(schema));
      return place ? `${place.pointer}/${keyword}` : ((places.at(-1) ?? given[0] ?? root).pointer as Pointer);
    };
    // A masked value has lost its form, and so has whatever is judged by it.
    const isMasked = (): boolean => stringifyJson(value).includes(MASK);
    for (const { keyword } of issues.filter(({ path }) => path.length === 0)) {
      const what = keyword === 'type' ? `is ${censor.shape(value, holder)}` : `is ${typeName(value)}`;
      if (!isMasked()) found.faults.push({ fact: at(keyword), what: `${path} ${what}, and breaks \`${keyword}\`` });
    }
    if (typeof value !== 'string' || !isMasked()) found.met.push(...places);

    const inside = new Map<string, Issue[]>();
    for (const {
      path: [key, ...rest],
      ...issue
    } of issues) {
      if (key !== undefined) inside.set(String(key), [...(inside.get(String(key)) ?? []), { ...issue, path: rest }]);
    }
    const parts = (keyword: string, ...keys: string[]): Place[] =>
      places.flatMap(({ schema, pointer }) => {
        const part = keys.reduce((map, key) => own(map as Record<string, unknown>, key), schema[keyword]);
        return isJsonObject(part) ? [{ schema: part, pointer: pointer + toPointer([keyword, ...keys]) }] : [];
      });
    if (Array.isArray(value)) {
      for (const [index, item] of value.entries()) {
        const [first] = [parts('prefixItems', String(index)), parts('items')].filter(({ length }) => length > 0);
        if (first || inside.has(String(index)))
          visit(first ?? [], item, `${path}[]`, inside.get(String(index)) ?? [], holder);
      }
    }
    if (!isJsonObject(value)) return;

    const isDeclared = (key: string): boolean => places.some(({ schema }) => own(schema.properties, key) !== undefined);
    const hasFields = places.some(({ schema }) => Object.keys(schema.properties ?? {}).length > 0);
    const isMap = parts('additionalProperties').length > 0 || places.some(({ schema }) => schema.patternProperties);
    const fitsType = !issues.some(({ path }) => path.length === 0);
    const isUntold = !hasFields && places.some(({ pointer }) => isGuess(pointer));
    const showsNames = !isMap && (Object.keys(value).some(isDeclared) ? !isFreeForm(holder) : censor.isRecord(value, holder));
    for (const key of new Set([...Object.keys(value), ...inside.keys()])) {
      const isFromSpec = isDeclared(key) || !Object.hasOwn(value, key);
      const inner = `${path}.${isFromSpec ? key : showsNames ? censor.name(key) : '*'}`;
      const isOwn = ({ path, keyword }: Issue): boolean => path.length === 0 && ABOUT_A_FIELD.includes(keyword);
      for (const { keyword } of inside.get(key)?.filter(isOwn) ?? []) {
        const fact = at(keyword, ({ required }) => keyword !== 'required' || listOf(required).includes(key));
        found.faults.push({
          fact,
          what: `${inner} ${Object.hasOwn(value, key) ? `breaks \`${keyword}\`` : 'is missing'}`,
        });
      }
      if (!Object.hasOwn(value, key)) continue;
      const deeper = inside.get(key)?.filter((issue) => !isOwn(issue)) ?? [];
      if (isDeclared(key) || isMap || deeper.length > 0)
        visit(
          isDeclared(key) ? parts('properties', key) : parts('additionalProperties'),
          value[key],
          inner,
          deeper,
          key,
        );
      else if (fitsType && (hasFields || isUntold))
        found.unknown.push(`${inner}: ${censor.shape(value[key], showsNames ? key : holder)}`);
    }
  }

  visit([root], whole, title, issuesIn(api, root.schema, direction, whole), '');
  return found;
}

/** The schemas that judge one value. Of a union, those are the members that take it, or all of them if none does. */
function applying(api: Api, given: Place[], takes: (schema: Schema) => boolean): Place<SchemaObject>[] {
  const places = new Map<SchemaObject, Pointer>();
  const add = (schema: Schema | undefined, pointer: Pointer): void => {
    if (!isJsonObject(schema) || places.has(schema)) return;
    const rules: SchemaObject = schema;
    places.set(rules, pointer);
    if (typeof rules.$ref === 'string') add(resolveRef(api.document, rules.$ref), pointer);
    for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
      const members = [...listOf(rules[keyword]).entries()];
      const taking = keyword === 'allOf' ? members : members.filter(([, member]) => takes(member));
      for (const [index, member] of taking.length > 0 ? taking : members) add(member, `${pointer}/${keyword}/${index}`);
    }
    const branch = rules.if === undefined ? undefined : takes(rules.if as Schema) ? 'then' : 'else';
    if (branch) add(rules[branch] as Schema | undefined, `${pointer}/${branch}`);
  };
  for (const { schema, pointer } of given) add(schema, pointer);
  return [...places].map(([schema, pointer]) => ({ schema, pointer }));
}
