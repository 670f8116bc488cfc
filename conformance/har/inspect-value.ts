import { listOf } from '../../scripts/model/schema-walk.js';
import type { Api, Direction, SchemaObject } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import type { Issue } from '../../templates/runtime/validation/check.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { MASK } from '../../templates/runtime/values/mask.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { type Censor, isFreeForm, typeName } from './censor.js';
import { applying, type Place, partsOf } from './places.js';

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

/** One part of a value, on the way down. */
interface Part {
  value: unknown;
  /** Such as `reply.data[].id`. */
  path: string;
  /** The name of the field that holds it. */
  holder: string;
  places: Place[];
  /** With paths that start here. */
  issues: Issue[];
}

/** Validates a value, and finds the rule behind each fault. `title` begins each path. */
export function inspectValue(
  inspector: Inspector,
  root: Place,
  whole: unknown,
  direction: Direction,
  title: string,
): Inspection {
  const { api, censor } = inspector;
  const found: Inspection = { faults: [], met: [], unknown: [] };
  const pending: Part[] = [
    { value: whole, path: title, holder: '', places: [root], issues: issuesIn(api, root.schema, direction, whole) },
  ];
  for (const part of pending) {
    const { value, path, holder, issues } = part;
    const places = applying(api, part.places, (schema) => issuesIn(api, schema, direction, value).length === 0);
    const factOf = (keyword: string, field = ''): Pointer => {
      const isSource = ({ schema }: Place<SchemaObject>): boolean =>
        keyword === 'required' ? listOf(schema.required).includes(field) : schema[keyword] !== undefined;
      const place = places.find(isSource);
      return place ? `${place.pointer}/${keyword}` : (places.at(-1) ?? root).pointer;
    };
    // A masked value has lost its form, and so has whatever is judged by it.
    const isMasked = (): boolean => stringifyJson(value).includes(MASK);
    for (const { keyword } of issues.filter((issue) => issue.path.length === 0 && !isMasked())) {
      const what = keyword === 'type' ? censor.shape(value, holder) : typeName(value);
      found.faults.push({ fact: factOf(keyword), what: `${path} is ${what}, and breaks \`${keyword}\`` });
    }
    if (typeof value !== 'string' || !isMasked()) found.met.push(...places);
    const inner = Array.isArray(value)
      ? itemsOf(part, places)
      : isJsonObject(value)
        ? fieldsOf(inspector, part, places, found, factOf)
        : [];
    for (const each of inner) pending.push(each);
  }
  return found;
}

function issuesByKey(issues: Issue[]): Map<string, Issue[]> {
  const byKey = new Map<string, Issue[]>();
  for (const issue of issues.filter(({ path }) => path.length > 0)) {
    const key = String(issue.path[0]);
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)?.push({ ...issue, path: issue.path.slice(1) });
  }
  return byKey;
}

function itemsOf({ value, path, holder, issues }: Part, places: Place[]): Part[] {
  const inside = issuesByKey(issues);
  return (value as unknown[]).flatMap((item, index) => {
    const own = partsOf(places, 'prefixItems', index);
    const part = { places: own.length > 0 ? own : partsOf(places, 'items'), issues: inside.get(String(index)) ?? [] };
    return part.places.length + part.issues.length > 0 ? [{ ...part, value: item, path: `${path}[]`, holder }] : [];
  });
}

/** Gives the fields that a schema describes. Those that are missing, forbidden or unknown go into `found`. */
function fieldsOf(
  { censor, isGuess }: Inspector,
  { value, path, holder, issues }: Part,
  places: Place<SchemaObject>[],
  found: Inspection,
  factOf: (keyword: string, field: string) => Pointer,
): Part[] {
  const fields = value as Record<string, unknown>;
  const inside = issuesByKey(issues);
  const declared = new Set(places.flatMap(({ schema }) => Object.keys(schema.properties ?? {})));
  const rest = partsOf(places, 'additionalProperties');
  const isMap = rest.length > 0 || places.some(({ schema }) => schema.patternProperties);
  const isAsDeclared = Object.keys(fields).some((key) => declared.has(key));
  const showsNames = !isMap && (isAsDeclared ? !isFreeForm(holder) : censor.isRecord(fields, holder));
  // A documented object with no fields is free-form. A guessed one is only waiting for its fields.
  const wantsNames = !isMap && (declared.size > 0 || places.some(({ pointer }) => isGuess(pointer)));

  return [...new Set([...Object.keys(fields), ...inside.keys()])].flatMap((key): Part[] => {
    const isThere = Object.hasOwn(fields, key);
    const inner = `${path}.${declared.has(key) || !isThere ? key : showsNames ? censor.name(key) : '*'}`;
    const isAboutName = (issue: Issue): boolean => issue.path.length === 0 && ABOUT_A_FIELD.includes(issue.keyword);
    for (const { keyword } of inside.get(key)?.filter(isAboutName) ?? [])
      found.faults.push({
        fact: factOf(keyword, key),
        what: `${inner} ${isThere ? `breaks \`${keyword}\`` : 'is missing'}`,
      });
    if (!isThere) return [];
    if (wantsNames && !declared.has(key))
      found.unknown.push(`${inner}: ${censor.shape(fields[key], showsNames ? key : holder)}`);
    const part = {
      places: declared.has(key) ? partsOf(places, 'properties', key) : rest,
      issues: inside.get(key)?.filter((issue) => !isAboutName(issue)) ?? [],
    };
    return part.places.length + part.issues.length > 0
      ? [{ ...part, value: fields[key], path: inner, holder: key }]
      : [];
  });
}
