import type { Operation, Response } from '../../scripts/model/types.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { contentFor, inspectRequest, inspectText } from './inspect-request.js';
import { type Inspection, type Inspector, inspectValue } from './inspect-value.js';
import type { Notes } from './ledger.js';
import type { Routed } from './routes.js';

export interface Judged {
  entry: Routed;
  operation: Operation;
  /** The reply's body, if that is JSON. */
  json: unknown;
  succeeded: boolean;
  /** The request breaks the spec. */
  isFaulty: boolean;
}

const REFUSED_AS_INVALID = [400, 422];

export function judgeExchange(inspector: Inspector, entry: Routed, operation: Operation, notes: Notes): Judged {
  const { status } = entry;
  const body = entry.response.body();
  const json = typeof body === 'object' ? body.json : undefined;
  const flags = Object.entries(operation.envelope?.success ?? {}).map(
    ([at, values]) => [valueAt(json, at), values] as const,
  );
  const isFlaggedWell = flags.every(([flag, values]) => flag === undefined || values.some((value) => value === flag));
  const succeeded =
    status < 300 ? isFlaggedWell : status < 400 && operation.responses.some((each) => each.status === String(status));

  const request = inspectRequest(inspector, entry, operation, notes);
  const faults = request.flatMap((inspection) => inspection.faults);
  if (succeeded) {
    notes.agrees(operation.pointer);
    for (const { fact, what } of faults) notes.contradicts(fact, `it succeeded though ${what}`);
    // A request that keeps within a limit does not show that there is one, so only whole schemas are confirmed.
    for (const { pointer } of request.flatMap(({ met }) => met)) if (!pointer.endsWith('/else')) notes.agrees(pointer);
    for (const what of request.flatMap(({ unknown }) => unknown)) notes.lacks(what);
  } else if (faults.length === 1 && faults[0] && REFUSED_AS_INVALID.includes(status)) notes.agrees(faults[0].fact);

  // Any route gives errors, so one says nothing for a guess at the operation as a whole.
  const isOfOperation = (fact: string): boolean => notes.guessAt(fact)?.pointer === operation.pointer;
  const agrees = (fact: string): void => void ((succeeded || !isOfOperation(fact)) && notes.agrees(fact));
  const response = responseFor(inspector, entry, operation, succeeded, notes);
  if (response) judgeReply(inspector, entry, response, { ...notes, agrees });
  return { entry, operation, json, succeeded, isFaulty: faults.length > 0 };
}

function responseFor(
  { api }: Inspector,
  { status }: Routed,
  { responses, pointer }: Operation,
  succeeded: boolean,
  notes: Notes,
): Response | undefined {
  const named = (name: string): Response | undefined => responses.find((each) => each.status === name);
  const fallback = status >= 400 || named('default')?.success ? named('default') : undefined;
  const documented = named(String(status)) ?? named(`${String(status)[0]}XX`) ?? fallback;
  // Some APIs report a failure under a success's status.
  if (documented?.success && !succeeded) return named('default');
  if (documented) return documented;
  const success = responses.find((each) => each.success);
  const isRefusal = api.declaresErrors && Object.values(api.errorShape.refusals).some((each) => each.status === status);
  if (status < 400)
    notes.contradicts(
      success?.pointer ?? `${pointer}/responses`,
      `the status is ${status}, which the spec does not give`,
    );
  else if (!isRefusal) notes.lacks(`status ${status}`);
  return succeeded ? success : undefined;
}

function judgeReply(
  inspector: Inspector,
  { method, status, response }: Routed,
  documented: Response,
  notes: Notes,
): void {
  const { pointer, contents, headers } = documented;
  const record = ({ faults, met, unknown }: Inspection): void => {
    for (const { fact, what } of faults) notes.contradicts(fact, what);
    for (const what of unknown) notes.lacks(what);
    for (const { schema, pointer } of met)
      for (const keyword of Object.keys(schema)) notes.agrees(`${pointer}/${keyword}`);
  };
  for (const { name, required, schema } of headers) {
    const text = response.headers.get(name.toLowerCase());
    const at = pointer + toPointer(['headers', name]);
    if (text !== undefined)
      inspectText(inspector, { schema, pointer: `${at}/schema` }, text, `header ${name}`).forEach(record);
    else if (required) notes.contradicts(`${at}/required`, `the ${status} reply lacks the header ${name}`);
  }

  const body = response.body();
  const content = contentFor(contents, response.mediaType);
  const title = status < 400 ? 'reply' : `${status} reply`;
  if (contents.length === 0 || method === 'HEAD') {
    notes.agrees(pointer);
    if (typeof body === 'object') notes.lacks(`${title}: ${inspector.censor.shape(body.json)}`);
  } else if (body === 'absent' || body === 'too deep') notes.skips(`the reply's body is ${body}`);
  else if (!content)
    notes.contradicts(`${pointer}/content`, `the ${status} reply has a media type that the spec lacks`);
  else if (content.kind !== 'json') notes.skips("the reply's body is not JSON");
  else if (body === 'not JSON') notes.contradicts(`${pointer}/content`, `the ${status} reply cannot be read as JSON`);
  else {
    const place = { schema: content.schema, pointer: pointer + toPointer(['content', content.mediaType, 'schema']) };
    notes.agrees(pointer);
    record(inspectValue(inspector, place, body.json, 'response', title));
  }
}
