import { flatten, propertiesOf, refPointer, typesOf } from '../../scripts/model/schema-walk.js';
import type { Api, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { ParameterLocation, Pointer } from '../../templates/runtime/conventions.js';
import type { Issue } from '../../templates/runtime/validation/check.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { setValueAt, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { jsonOrNothing } from '../http/transmit.js';
import { type Edge, edgesOf } from './edges.js';
import { branchesOf, copyOf, sampleOf } from './sample.js';
import { issuesIn } from './schema-issues.js';

type Key = string | number;

/** Puts one value into a draft. `undefined` removes the field. */
export type Change = (draft: Draft) => Draft;

/** One constraint of one input, with requests on each side of it. */
export interface ConstraintCase {
  location: ParameterLocation | 'body';
  /** For a parameter, its name comes first. */
  keys: Key[];
  keyword: string;
  rule: string;
  pointer: Pointer;
  /** Absent when no such value could be built. */
  breaking?: Change;
  /** Other values that break it alone, each of which one kind of careless server lets through. */
  nearMisses?: Change[];
  /** Present for a bound; empty when no value at the bound could be built. */
  boundaries?: Change[];
  /** For a text at a bound: the same with another last character, if that is valid too. */
  respelled?(last: string): Change | undefined;
  /** The same request with an ordinary value in that place. */
  ordinary: Change;
  /** A rule beyond the schema, for which a value at a bound may rightly be refused. */
  furtherRule?: string;
}

/** An input of a request: the body, or one parameter. */
interface Root {
  location: ConstraintCase['location'];
  /** A parameter's name. */
  prefix: Key[];
  schema: Schema;
  /** It travels as text, in which every value is a string. */
  isText: boolean;
  isRequired?: boolean;
}

interface Field {
  keys: Key[];
  schema: Schema;
  pointer: Pointer;
  /** The root's value, with this field and its parents filled in. */
  whole: unknown;
  /** Where the example stops, so that what lies below had to be made up. */
  madeUpFrom?: Key[];
  required: boolean;
}

const MAX_DEPTH = 5;

/** Every constraint within reach of a valid draft. Where a schema has alternatives, those of the draft's own. */
export function constraintCases(api: Api, draft: Draft): ConstraintCase[] {
  const { parameters, body, idempotency } = draft.operation;
  const cases: ConstraintCase[] = [];
  for (const { name, in: location, schema, json, managed, required, example, pointer } of parameters) {
    const isKey = name.toLowerCase() === idempotency?.header.toLowerCase();
    if (managed && !isKey) continue;
    const whole = draft[location][name] ?? example ?? sampleOf(api.document, schema);
    const field = {
      keys: [],
      schema,
      pointer: `${pointer}/schema`,
      whole,
      required: required && location !== 'path' && !isKey,
    };
    cases.push(...casesWithin(api, { location, prefix: [name], schema, isText: !json }, field));
  }
  const content = body?.contents.find(({ mediaType }) => mediaType === draft.mediaType);
  if (content && ['json', 'form', 'multipart'].includes(content.kind) && draft.rawBody === undefined) {
    const field = {
      keys: [],
      schema: content.schema,
      pointer: `${content.pointer}/schema`,
      whole: draft.body,
      required: false,
    };
    cases.push(
      ...casesWithin(
        api,
        {
          location: 'body',
          prefix: [],
          schema: content.schema,
          isText: content.kind !== 'json',
          isRequired: body?.required,
        },
        field,
      ),
    );
  }
  return cases;
}

function casesWithin(api: Api, root: Root, field: Field, above: unknown[] = []): ConstraintCase[] {
  const value = valueAt(field.whole, toPointer(field.keys));
  const declared = flatten(api.document, field.schema);
  const branch = branchesOf(api.document, declared).find((each) => issuesIn(api, each, 'request', value).length === 0);
  const schema = { ...declared, ...branch };
  const ref = isJsonObject(field.schema) ? field.schema.$ref : undefined;
  if (schema.readOnly || field.keys.length > MAX_DEPTH || (ref && above.includes(ref))) return [];
  const pointer = typeof ref === 'string' ? refPointer(ref) : field.pointer;
  const here = { ...field, pointer };

  const edges: Edge[] = [{ keyword: 'required', rule: 'required', outside: [undefined] }, ...edgesOf(schema, value)];
  const isWholeBody = root.location === 'body' && field.keys.length === 0;
  if ((isWholeBody ? root.isRequired : field.required) && !root.isText)
    edges.push({ keyword: 'null', rule: 'not null', outside: [null] });
  const furtherRule = furtherRuleOf(schema);
  const own = edges.flatMap((edge) => caseOf(api, root, here, edge) ?? []).map((each) => ({ ...each, furtherRule }));
  return [...own, ...childrenOf(api, schema, here).flatMap((child) => casesWithin(api, root, child, [...above, ref]))];
}

function furtherRuleOf({ 'x-further-rule': rule }: SchemaObject): string | undefined {
  return typeof rule === 'string' ? rule : undefined;
}

function childrenOf(api: Api, schema: SchemaObject, parent: Field): Field[] {
  const value = valueAt(parent.whole, toPointer(parent.keys));
  const child = (key: Key, childSchema: Schema, keywords: Key[], model?: unknown): Field => {
    const keys = [...parent.keys, key];
    const field = { ...parent, keys, schema: childSchema, pointer: parent.pointer + toPointer(keywords) };
    field.required = schema.required?.includes(String(key)) ?? false;
    const given = valueAt(parent.whole, toPointer(keys));
    if (given !== undefined && given !== null) return field;
    const whole = setValueAt(
      copyOf(parent.whole),
      toPointer(keys),
      copyOf(model) ?? sampleOf(api.document, childSchema),
    );
    return { ...field, whole, madeUpFrom: parent.madeUpFrom ?? keys };
  };
  if (Array.isArray(value)) {
    const { items, uniqueItems, maxItems } = schema;
    if (items === undefined) return [];
    // A server may look at the first item alone, or at the last, so a list of one gets a second.
    const mayGrow = value.length === 1 && !uniqueItems && maxItems !== 1;
    const indexes = new Set([0, mayGrow ? 1 : Math.max(0, value.length - 1)]);
    return [...indexes].map((index) => child(index, items, ['items'], value[0]));
  }
  if (!isJsonObject(value)) return [];
  const children = propertiesOf(schema).map(([name, property]) => child(name, property, ['properties', name]));
  const { additionalProperties: others } = schema;
  if (isJsonObject(others) && typesOf(flatten(api.document, others)).length > 0)
    children.push(child('key', others, ['additionalProperties']));
  return children;
}

function caseOf(
  api: Api,
  root: Root,
  field: Field,
  { keyword, rule, outside, near = [], inside, awkward }: Edge,
): ConstraintCase | undefined {
  const place = toPointer(field.keys);
  const faultsWith = (value: unknown): Issue[] =>
    issuesIn(api, root.schema, 'request', placed(field.whole, field.keys, value));
  const change =
    (value: unknown): Change =>
    (draft) => {
      let whole = root.location === 'body' ? draft.body : (draft[root.location][String(root.prefix[0])] ?? field.whole);
      if (field.madeUpFrom) whole = placed(whole, field.madeUpFrom, valueAt(field.whole, toPointer(field.madeUpFrom)));
      whole = placed(whole, field.keys, value);
      if (root.location === 'body') return { ...draft, body: whole };
      return { ...draft, [root.location]: { ...draft[root.location], [String(root.prefix[0])]: whole } };
    };
  const ordinary = valueAt(field.whole, place);
  const found = {
    location: root.location,
    keys: [...root.prefix, ...field.keys],
    keyword,
    rule,
    pointer: field.pointer,
  };
  if (faultsWith(ordinary).length > 0) {
    return keyword === 'type' ? { ...found, rule: 'its constraints', ordinary: change(ordinary) } : undefined;
  }
  if (keyword === 'required') {
    // Removing a field also shows a requirement that depends on other fields.
    const isNeeded =
      field.keys.length === 0
        ? field.required
        : typeof field.keys.at(-1) === 'string' && faultsWith(undefined).length > 0;
    return isNeeded ? { ...found, breaking: change(undefined), ordinary: change(ordinary) } : undefined;
  }

  const sendable = outside.filter((value) => canTravel(root, field, value, keyword));
  const invalid = sendable.filter((value) => faultsWith(value).length > 0);
  // Keywords such as `pattern` and `minLength` may overlap, so that neither can be broken alone.
  const breaksAlone = (value: unknown): boolean => {
    const faults = faultsWith(value);
    return faults.length > 0 && faults.every((issue) => issue.keyword === keyword);
  };
  const chosen = [...invalid.filter(breaksAlone), ...invalid].slice(0, 1);
  const [breaking] = chosen.map(change);
  const nearMisses = [...new Set(near)]
    .filter((value) => !chosen.includes(value) && canTravel(root, field, value, keyword) && breaksAlone(value))
    .map(change);
  if (!breaking && (sendable.length === 0 ? outside.length > 0 : ['type', 'null', 'format', 'anyOf'].includes(keyword)))
    return undefined;
  const isValid = (value: unknown): boolean => faultsWith(value).length === 0;
  const valid = [
    ...(inside ?? []).filter(isValid).slice(0, 1),
    ...(awkward ?? []).filter((value) => isValid(value) && canTravel(root, field, value, keyword)),
  ];
  const boundaries = (inside ?? awkward) && valid.map(change);
  const respelled = (last: string): Change | undefined => {
    const text = valid[0];
    const isLength = keyword.endsWith('Length') && typeof text === 'string' && text !== '';
    return isLength && isValid(text.slice(0, -1) + last) ? change(text.slice(0, -1) + last) : undefined;
  };
  return { ...found, breaking, nearMisses, boundaries, respelled, ordinary: change(ordinary) };
}

function placed(whole: unknown, keys: Key[], value: unknown): unknown {
  const result = setValueAt(copyOf(whole), toPointer(keys), copyOf(value));
  if (value === undefined && keys.length > 0)
    Reflect.deleteProperty(valueAt(result, toPointer(keys.slice(0, -1))) as object, String(keys.at(-1)));
  return result;
}

/** Whether a server would still see the fault once the value is written as text. */
function canTravel({ isText, location }: Root, field: Field, value: unknown, keyword: string): boolean {
  if (!isText) return true;
  if (keyword === 'type') {
    const ordinary = valueAt(field.whole, toPointer(field.keys));
    const isScalar = typeof ordinary !== 'string' && !Array.isArray(ordinary) && !isJsonObject(ordinary);
    return isScalar && typeof value !== 'object' && (typeof value !== 'string' || jsonOrNothing(value) === undefined);
  }
  if (['', '[]', '{}'].includes(typeof value === 'string' ? value : stringifyJson(value))) {
    return value === '' && location !== 'path';
  }
  return location !== 'header' || /^[\x21-\x7e]([\x20-\x7e]{0,4000})$/.test(String(value));
}
