import { typesOf } from '../../scripts/model/schema-walk.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import { causeOfAccepting } from '../checks/constraints.js';
import type { Probe } from '../checks/probe.js';
import { isRefusal } from '../checks/refusals.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { resourceWrittenBy } from '../inference/resources.js';
import { bodyIssues, type Field, withValue } from '../inputs/fields.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { changeOf } from '../lifecycle/compare.js';
import { viewsAfter } from '../lifecycle/views.js';
import { Mismatch } from '../run/verdicts.js';
import { EVERYDAY_TEXTS } from './awkward-values.js';

/** One field of a valid request with another value. `undefined` leaves it out. */
export interface Edit {
  field: Field;
  value: unknown;
}

export type Kind = 'crashes' | 'accepts' | 'refuses' | 'changes';

export interface Trial {
  exchange: Exchange;
  isValid: boolean;
  fault?: { kind: Kind; mismatch: Mismatch };
}

// Validators differ on the edges of a format, and on whether a length counts characters or halves of them.
const CLEAR_KEYWORDS =
  /^(?:type|required|enum|const|(?:exclusiveM|m)(?:in|ax)imum|m..Items|maxLength|uniqueItems|additionalProperties)$/;

/** Sends a valid request with some edits, and says what is wrong with the outcome. */
export async function runTrial(probe: Probe, edits: Edit[]): Promise<Trial> {
  const { api, session } = probe;
  const base = await probe.draft();
  const draft: Draft = {
    ...edits.reduce((each, { field, value }) => withValue(api, each, field, value), base),
    searching: true,
  };
  const exchange = await session.send(draft);
  const issues = bodyIssues(api, draft);
  const fitsParameter = ({ field, value }: Edit): boolean =>
    field.location === 'body' ||
    (value === undefined ? !field.required : issuesIn(api, field.schema, 'request', value).length === 0);
  const isValid = issues.length === 0 && edits.every(fitsParameter);
  const failing = (kind: Kind, mismatch: Mismatch): Trial => ({ exchange, isValid, fault: { kind, mismatch } });

  if (exchange.status >= 500) return failing('crashes', new Mismatch('a success or a refusal', exchange));
  if (!succeeded(exchange)) {
    const [edit] = edits;
    if (isValid && edits.length === 1 && edit && (await miscountsLength(probe, edit, exchange)))
      return failing(
        'refuses',
        new Mismatch('a success', exchange).given({ cause: 'Does not count a length in characters' }),
      );
    const isWrong =
      isValid && edits.length === 1 && edit && isRefusal(api, exchange, 'invalidRequest') && isHarmless(probe, edit);
    if (!isWrong) return { exchange, isValid };
    const what =
      edit.value === undefined
        ? 'the absence of an optional field'
        : edit.value === null
          ? 'null where it is allowed'
          : 'everyday text';
    return failing('refuses', new Mismatch('a success', exchange).given({ cause: `Refuses ${what}` }));
  }
  const issue = issues.find(({ keyword }) => CLEAR_KEYWORDS.test(keyword));
  if (issue && isClearlyInvalid(draft, edits) && bodyIssues(api, base).length === 0) {
    const mismatch = new Mismatch(`a refusal, since ${toPointer(issue.path) || 'the body'} ${issue.message}`, exchange);
    const place = edits[0]?.field.pointer ?? '';
    const fact = issue.keyword === 'required' ? place.replace(/\/properties\/[^/]+$/, '') : place;
    return failing(
      'accepts',
      mismatch.given({ cause: causeOfAccepting(issue.keyword), restsOn: [`${fact}/${issue.keyword}`] }),
    );
  }
  const resource = draft.operation.writes ? resourceWrittenBy(api, draft.operation) : undefined;
  for (const view of resource && isValid ? await viewsAfter(probe.context, resource, exchange) : []) {
    const before = view === exchange ? undefined : [exchange];
    if (view.status >= 500) return failing('crashes', new Mismatch('the record', view).given({ before }));
    // A parameter may ask for a part of the record.
    const isWhole = view !== exchange || edits.every(({ field }) => field.location === 'body');
    const change =
      succeeded(view) && isWhole && edits.map(({ field }) => changeOf(session, exchange, view, field)).find(Boolean);
    if (change) return failing('changes', change.given({ before }));
  }
  return { exchange, isValid };
}

/** A run of one wide character is refused, while a short run of it and as long a run of letters are taken. */
async function miscountsLength(probe: Probe, { field, value }: Edit, refusal: Exchange): Promise<boolean> {
  const characters = typeof value === 'string' && /^(?:é+|(?:😀)+)$/.test(value) ? [...value] : [];
  const shortest = Math.max(1, Number(field.shape.minLength ?? 1));
  if (
    characters.length <= shortest ||
    field.shape.maxLength === undefined ||
    !isRefusal(probe.api, refusal, 'invalidRequest')
  )
    return false;
  for (const text of [characters.slice(0, shortest).join(''), probe.session.unique.text(characters.length, 'abcdefgh')])
    if (!succeeded(await probe.send((draft) => ({ ...withValue(probe.api, draft, field, text), searching: true }))))
      return false;
  return true;
}

function isClearlyInvalid({ operation, mediaType }: Draft, edits: Edit[]): boolean {
  const isJson = operation.body?.contents[0]?.kind === 'json';
  // A server may trim a text before it looks at it, and a merge patch takes null for "remove".
  const isOpen = ({ value }: Edit): boolean =>
    (typeof value === 'string' && value !== value.trim()) || (value === null && /merge-patch/.test(mediaType ?? ''));
  return isJson && edits.every((edit) => edit.field.location === 'body' && !isOpen(edit));
}

/** A valid value may break a rule of the business, so only a few kinds are sure to be wrongly refused. */
function isHarmless({ api, operation }: Probe, { field, value }: Edit): boolean {
  const { shape, location, keys } = field;
  const hasCondition =
    /\b(?:required|when|if|unless|only|must|either)\b/i.test(`${shape.description}`) ||
    /\b(?:required|either|at least)\b/i.test(`${operation.description}`);
  if (shape['x-further-rule'] || location !== 'body' || keys.length !== 1) return false;
  if (value === undefined) return !hasCondition && resourceWrittenBy(api, operation)?.create === operation;
  if (value === null) return !hasCondition && shape.type !== undefined && typesOf(shape).includes('null');
  const isProse =
    /name$|title|description|notes?$|comment|text|label|summary|reason|message|city|street|body/i.test(keys[0] ?? '') &&
    !/user|login|host|file/i.test(keys[0] ?? '');
  return (
    isProse &&
    !shape.pattern &&
    !shape.format &&
    !/ascii|letters|alphanum/i.test(`${shape.description}`) &&
    EVERYDAY_TEXTS.some((text) => stringifyJson(value).includes(text))
  );
}
