import { setTimeout as sleep } from 'node:timers/promises';
import type { Operation } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { decimalParts, isExactNumber, sameNumber } from '../../templates/runtime/values/decimal.js';
import { pointerKeys, valueAt } from '../../templates/runtime/values/pointer.js';
import { keyOf } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { pathValues, resourceWrittenBy, routeOf } from '../inference/resources.js';
import { sourcesOf } from '../inference/sources.js';
import { recordOf } from '../inference/wrappers.js';
import { listOf } from '../inputs/relations.js';
import { scalarsOf } from '../inputs/sample.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import type { Context, Probe } from './probe.js';
import { expectAccepted } from './refusals.js';
import { type Page, readPage } from './walk.js';

const RECORDS_READ = 4;
const KINDS_READ = 10;
const WORD = /^[a-z_]{1,24}$/i;
const SETTLING_MS = 1000;

/** What no schema can say: that a reply is about the right record, and that all views of a record agree. */
export async function checkRecords(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  const source = sourcesOf(api, operation)
    .flat()
    .find((each) => each.in === 'path' && each.by !== 'link' && operation.path.endsWith(`/{${each.name}}`));
  if (operation.method === 'GET' && source) {
    const { name, pointer } = source;
    await probe.check('envelope', 'returns the record asked for', () => expectRecordAskedFor(probe, name, pointer));
    const list = api.operations.find(
      ({ path, paging }) => paging?.id && routeOf(operation.path) === `${routeOf(path)}/{}`,
    );
    if (list) await probe.check('envelope', `agrees with ${list.name}`, () => expectAsListed(probe, list, name));
  }
  const list = operation.writes && operation.method === 'POST' ? listOf(api, operation) : undefined;
  if (list?.path === operation.path && list.paging?.id)
    await probe.check('envelope', `a new record is in ${list.name}`, () => expectListed(probe, list));
}

async function expectRecordAskedFor(probe: Probe, name: string, pointer: Pointer): Promise<void> {
  if (valueAt(recordOf(probe.requireBaseline()), pointer) === undefined)
    throw new Skip(`the reply has no ${pointer} to compare`);
  for (let count = 0; count < RECORDS_READ; count++) {
    probe.context.inputs.moveOn();
    const exchange = await probe.send();
    expectAccepted(probe.api, exchange, 'notFound', 'invalidRequest');
    const [asked, given] = [exchange.draft.path[name], valueAt(recordOf(exchange), pointer)];
    if (String(given) !== String(asked)) throw new Mismatch(`the record ${asked}`, exchange, `the record ${given}`);
  }
}

async function expectAsListed(probe: Probe, list: Operation, name: string): Promise<void> {
  const { session, context } = probe;
  const { draft } = probe.requireBaseline();
  const listing = await context.inputs.draft(list, { ids: pathValues(draft).slice(0, -1) });
  const readList = () =>
    readPage(session, listing, list.paging?.maxLimit).catch(() =>
      Promise.reject(new Skip(`${list.name} could not be read`)),
    );
  const before = await readList();
  const reads: [string, Exchange][] = [];
  for (const id of oneOfEachKind(before).slice(0, KINDS_READ))
    reads.push([id, await session.send({ ...draft, path: { ...draft.path, [name]: id } })]);
  const after = await readList();

  let compared = 0;
  for (const [id, exchange] of reads.filter(([, each]) => succeeded(each))) {
    const [earlier, later] = [before, after].map(({ items, ids }) => items[ids.indexOf(id)]);
    for (const [pointer, listed] of scalarsOf(earlier)) {
      const read = valueAt(recordOf(exchange), pointer);
      // A list may shorten or mask a text, and a record may change between two requests.
      const isComparable = isShowable(listed) && read !== undefined && isSame(listed, valueAt(later, pointer));
      if (!isComparable || isSecret(context, pointer)) continue;
      compared++;
      if (!isSame(listed, read))
        throw new Mismatch(`${pointer} to be ${listed}, as in ${list.name}`, exchange, shown(read));
    }
  }
  if (compared === 0) throw new Skip('the list and the record have no amount or state to compare');
}

/** The ids of records that each show a word not seen before, such as a state: a fault may show in one state alone. */
function oneOfEachKind({ items, ids }: Page): string[] {
  const seen = new Set<string>();
  return ids.filter((_, index) => {
    const known = seen.size;
    for (const [field, value] of Object.entries(Object(items[index])))
      if (WORD.test(String(value))) seen.add(`${field} ${value}`);
    return index < 2 || seen.size > known;
  });
}

async function expectListed(probe: Probe, { name, paging }: Operation): Promise<void> {
  probe.requireBaseline();
  const added = await probe.watchList();
  const exchange = await probe.send();
  expectAccepted(probe.api, exchange);
  const id = valueAt(recordOf(exchange), paging?.id ?? '');
  if (id === undefined) throw new Skip('its reply has no id of a new record');
  let ids = await added();
  if (ids.length === 0) ids = await sleep(SETTLING_MS).then(added);
  if (ids.includes(String(id))) return;
  if (ids.length === 0 && paging?.order?.direction !== 'desc')
    throw new Skip('the list may hold it past the pages read');
  throw new Mismatch(`${id} in ${name}`, exchange, `a list that gained ${ids.join(', ') || 'nothing'}`);
}

/** A field that the spec's examples, or the first reply, repeat from the request must always be repeated. */
export function expectEchoes(context: Context, operation: Operation, exchanges: Exchange[]): void {
  const { schema = true, examples = {} } = operation.body?.contents[0] ?? {};
  const keyIn = ({ draft }: Exchange): unknown => keyOf(draft) ?? undefined;
  // What comes of an invalid request or a used key is for other checks to judge.
  const writes = exchanges.filter(
    (each) =>
      succeeded(each) &&
      each.draft.rawBody === undefined &&
      !each.draft.searching &&
      (keyIn(each) === undefined || exchanges.find((other) => keyIn(other) === keyIn(each)) === each) &&
      issuesIn(context.api, schema, 'request', each.draft.body).length === 0,
  );
  const shownReplies = Object.values(operation.responses.find(({ success }) => success)?.contents[0]?.examples ?? {});
  // An action's `quantity` may equal the record's by chance, and mean something else.
  const isTelling = context.api.declaresErrors || resourceWrittenBy(context.api, operation) !== undefined;
  const echoed = new Set(
    !isTelling
      ? []
      : [
          ...repeated(Object.values(examples)[0], valueAt(shownReplies[0], operation.envelope?.data ?? '')),
          ...writes.slice(0, 1).flatMap((each) => repeated(each.draft.body, recordOf(each))),
        ],
  );
  let compared = 0;
  for (const exchange of writes) {
    for (const [pointer, sent] of scalarsOf(exchange.draft.body)) {
      const kept = valueAt(recordOf(exchange), pointer);
      // A server may sort a list or drop its repeats.
      const isInSet = !context.api.declaresErrors && /\/\d+(?:\/|$)/.test(pointer);
      if (!echoed.has(pointer) || isInSet || sent === null || kept === undefined || isSecret(context, pointer))
        continue;
      compared++;
      if (!isSame(sent, kept))
        throw new Mismatch(`${pointer} as it was sent: ${shown(sent)}`, exchange, shown(kept)).given({
          cause: `Changes the value of ${pointer}`,
        });
    }
  }
  if (compared === 0) throw new Skip('no reply repeats a field of its request');
}

function repeated(request: unknown, reply: unknown): Pointer[] {
  return scalarsOf(request)
    .filter(([pointer, value]) => typeof value !== 'boolean' && isSame(value, valueAt(reply, pointer)))
    .map(([pointer]) => pointer);
}

/** Numbers are compared exactly. A server may respell a time, and change the case or the ends of a text. */
function isSame(left: unknown, right: unknown): boolean {
  const [a = '', b = ''] = [left, right].map((each) => String(each).trim().toLowerCase().replace(/\/$/, ''));
  const isTime = /^\d{4}-\d\d-\d\d/.test(a);
  return a === b || sameNumber(a, b) || (isTime && Date.parse(String(left)) === Date.parse(String(right)));
}

/** An amount, a flag or a word such as a state or a currency. */
function isShowable(value: unknown): boolean {
  return isExactNumber(value) || decimalParts(String(value)) !== undefined || WORD.test(String(value));
}

function shown(value: unknown): string {
  return isShowable(value) ? String(value) : `a text of ${String(value).length} characters`;
}

function isSecret({ session }: Context, pointer: Pointer): boolean {
  return pointerKeys(pointer).some((name) => session.masker.isSensitive(name));
}
