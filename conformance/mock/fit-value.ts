import { flatten, listOf, schemaAt } from '../../scripts/model/schema-walk.js';
import type { Api, Schema } from '../../scripts/model/types.js';
import { compileCheck } from '../../scripts/validators/compile-check.js';
import { Refusal } from '../../templates/runtime/server/contracts/refusal.js';
import type { Issue } from '../../templates/runtime/validation/check.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, setValueAt, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { branchesOf, copyOf, sampleOf, withoutHidden } from '../inputs/sample.js';

/** A check reports 20 issues at a time, and mending one may bring others to light. */
const MAX_ROUNDS = 30;

/** Samples of the last resort, for when a schema's own examples are what is wrong. */
const PLAIN_VALUES = [null, [], {}, '', 0, 1, 0.5, false];

/**
 * A value that is valid as a reply and has no `writeOnly` field: the wanted one, with its faulty parts replaced, or
 * else one built from the schema.
 */
export function fitValue(api: Api, schema: Schema, wanted: unknown): unknown {
  const check = compileCheck(api, schema, 'response');
  let firstIssue: Issue | undefined;
  for (const start of startingValues(api, schema, wanted)) {
    let value = copyOf(withoutHidden(api.document, schema, 'response', start));
    const mended = new Set<string>();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const issues = check(value);
      if (!issues) return value;
      firstIssue ??= issues[0];
      const places = new Set(issues.map(({ path }) => nextPlace(path, mended)));
      if (places.has('')) break;
      for (const place of places) value = mend(api, schema, value, place, mended);
    }
  }
  const { path = [], message } = firstIssue ?? {};
  const fault = `${path.join('.') || 'the value'} ${message}`;
  throw new Refusal('notImplemented', `The mock found no valid reply (${fault}). Give the response a valid example.`);
}

function* startingValues({ document }: Api, schema: Schema, wanted: unknown): Iterable<unknown> {
  if (wanted !== undefined) yield wanted;
  const { example: _example, examples: _examples, default: _default, ...bare } = flatten(document, schema);
  for (const each of [schema, bare, ...branchesOf(document, bare)]) {
    const sample = sampleOf(document, each, 'response');
    if (sample !== undefined) yield sample;
  }
  yield* [...listOf(bare.enum), ...PLAIN_VALUES];
}

/** A place that is still wrong after it was mended is given up, with the nearest value around it. */
function nextPlace(path: Issue['path'], mended: Set<string>): string {
  const place = toPointer(path);
  return path.length > 0 && mended.has(`${place} dropped`) ? nextPlace(path.slice(0, -1), mended) : place;
}

/** First puts a sample at the place. If that did not help, it leaves the place out. */
function mend(api: Api, schema: Schema, value: unknown, place: string, mended: Set<string>): unknown {
  const part = schemaAt(api.document, schema, place);
  const isMissing = valueAt(value, place) === undefined;
  if (!mended.has(place) && (part !== undefined || isMissing)) {
    mended.add(place);
    const check = compileCheck(api, part ?? true, 'response');
    const samples = [...startingValues(api, part ?? true, undefined)];
    return setValueAt(value, place, copyOf([...samples.filter((each) => !check(each)), ...samples][0]));
  }
  mended.add(`${place} dropped`);
  if (isMissing) return value;
  const parent = valueAt(value, place.slice(0, place.lastIndexOf('/')));
  if (Array.isArray(parent)) parent.length = Number(pointerKeys(place).at(-1));
  else if (isJsonObject(parent)) delete parent[pointerKeys(place).at(-1) as string];
  return value;
}
