import { flatten } from '../../scripts/model/schema-walk.js';
import type { Operation } from '../../scripts/model/types.js';
import type { Idempotency, RefusalKind } from '../../templates/runtime/conventions.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import { type Draft, keyOf, withKey } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { isInferred } from '../inference/inferred.js';
import { recordOf } from '../inference/wrappers.js';
import type { ConstraintCase } from '../inputs/constraint-cases.js';
import { otherRequests } from '../inputs/other-requests.js';
import { copyOf, scalarsOf } from '../inputs/sample.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { ignoreVerdict, Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import { checkConstraints } from './constraints.js';
import { once, type Probe } from './probe.js';
import { codeOf, expectAccepted, expectRefusal, isRefusal } from './refusals.js';

const LONGEST_KEY = 1000;

export function isKeyConstraint({ idempotency }: Operation, { location, keys }: ConstraintCase): boolean {
  return location === 'header' && String(keys[0]).toLowerCase() === idempotency?.header.toLowerCase();
}

export async function checkIdempotency(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  const { idempotency } = operation;
  if (!idempotency || operation.destructive) return;
  const check = (name: string, run: () => unknown): Promise<unknown> =>
    probe.check('idempotency', name, run, '/x-idempotency');

  const isStated =
    !isInferred(idempotency) || operation.responses.some(({ status }) => ['409', '422'].includes(status));
  const reuse = {
    restsOn: ['/x-idempotency/compare'],
    guess: isStated ? undefined : 'the spec does not say what a changed body gets',
  };
  const replay = once(() => sendTwice(probe, idempotency));
  await check('a replay gives the same reply', async () => expectSameReply(await replay()));
  await check('a replay makes no second record', async () => expectNoSecondRecord(await replay()));
  if (idempotency.replayHeader)
    await check('only a replay is marked as one', async () => expectMarked(idempotency, await replay()));
  await check('two requests at once make one record', () => expectOneWinner(probe));
  if (operation.body)
    await check('refuses a used key with another body', () =>
      onGrounds(reuse, () => expectReuseRefused(probe, idempotency)),
    );
  if (operation.path.includes('{'))
    await check('does not replay a used key for another record', () => expectNoReplayElsewhere(probe, idempotency));
  await check('a new key makes a new record', () => expectNewRecord(probe, idempotency));
  await check(`${idempotency.required ? 'refuses' : 'accepts'} a request with no key`, async () => {
    probe.requireBaseline();
    const exchange = await probe.send((draft) => withKey(draft, null));
    (idempotency.required ? expectRefusal : expectAccepted)(api, exchange, 'idempotencyKeyMissing');
  });
  await checkConstraints(probe, 'idempotency', (each) => isKeyConstraint(operation, each));
}

async function keyedDraft(probe: Probe): Promise<Draft> {
  probe.requireBaseline();
  return withKey(await probe.draft(), probe.session.unique.uuid());
}

async function sendFirst(probe: Probe, idempotency: Idempotency, draft?: Draft): Promise<Exchange> {
  const exchange = await probe.session.send(draft ?? (await keyedDraft(probe)));
  // Without the spec's own codes, a 409 may as well be about a value that must be unique.
  const kinds: RefusalKind[] = isInferred(idempotency)
    ? []
    : ['idempotencyKeyMissing', 'idempotencyKeyReused', 'idempotencyInProgress'];
  expectAccepted(probe.api, exchange, ...kinds);
  return exchange;
}

interface Replay {
  first: Exchange;
  replays: Exchange[];
  /** The records that the replays added; absent when no list shows them. */
  added?: string[];
}

/** Another request comes in between, so that a server that remembers only its last key is found out. */
async function sendTwice(probe: Probe, idempotency: Idempotency): Promise<Replay> {
  const first = await sendFirst(probe, idempotency);
  await sendFirst(probe, idempotency).catch(ignoreVerdict);
  const watch = await probe.watchListIfTelling();
  const replays = [await probe.session.send(first.draft), await probe.session.send(first.draft)];
  return { first, replays, added: await watch?.().catch(ignoreVerdict) };
}

/** The reply without the envelope's own time and request id, which a replay may renew. */
function lasting(exchange: Exchange): string {
  const { draft, json, text, status } = exchange;
  // Some servers answer a replay with 200 in place of 201.
  const said = isInferred(draft.operation.idempotency) && status < 300 ? 'success' : status;
  if (json === undefined) return `${said} ${text}`;
  const passing = scalarsOf(draft.operation.envelope?.body ?? null).filter(
    ([, leaf]) => leaf === '$now' || leaf === '$requestId',
  );
  const body = passing.reduce((each, [pointer]) => setValueAt(each, pointer, null), copyOf<unknown>(json));
  return `${said} ${stringifyJson(isInferred(draft.operation.idempotency) ? recordOf(exchange) : body, { sortKeys: true })}`;
}

function expectSameReply({ first, replays }: Replay): void {
  const different = replays.find((replay) => lasting(replay) !== lasting(first));
  const id = valueAt(recordOf(first), '/id');
  if (different)
    throw new Mismatch(
      `the first reply again: ${first.status}${id ? ` with the id ${id}` : ''} and the same body`,
      different,
    );
}

function expectNoSecondRecord({ replays, added }: Replay): void {
  if (!added) throw new Skip('no list shows what it makes');
  if (added.length > 0) throw new Mismatch('no new record', replays[0], `new records ${added.join(', ')}`);
}

function expectMarked({ replayHeader = '' }: Idempotency, { first, replays }: Replay): void {
  const isMarked = ({ headers }: Exchange): boolean => headers.get(replayHeader) === 'true';
  if (isMarked(first)) throw new Mismatch(`no ${replayHeader} on a first reply`, first, `${replayHeader}: true`);
  const unmarked = replays.find((replay) => !isMarked(replay));
  if (unmarked)
    throw new Mismatch(
      `${replayHeader}: true`,
      unmarked,
      `${unmarked.status} with ${unmarked.headers.get(replayHeader) ?? 'no such header'}`,
    );
}

async function expectOneWinner(probe: Probe): Promise<void> {
  const { api, session } = probe;
  const draft = await keyedDraft(probe);
  const watch = await probe.watchListIfTelling();
  const both = await Promise.all([session.send(draft), session.send(draft)]);
  const [winner, other] = succeeded(both[0]) ? both : [both[1], both[0]];
  expectAccepted(api, winner, 'idempotencyKeyReused', 'idempotencyInProgress');
  if (lasting(other) !== lasting(winner) && !isRefusal(api, other, 'idempotencyInProgress')) {
    throw new Mismatch('the same reply to both, or a refusal of one as still in progress', other);
  }
  const added = (await watch?.()) ?? [];
  if (added.length > 1) throw new Mismatch('one new record', other, `new records ${added.join(', ')}`);
}

async function expectReuseRefused(probe: Probe, idempotency: Idempotency): Promise<void> {
  const { api, session } = probe;
  const first = await sendFirst(probe, idempotency);
  const { draft } = first;
  const watch = await probe.watchListIfTelling();
  let last: Exchange | undefined;
  const respaced = idempotency.compare === 'bytes' ? [{ ...draft, rawBody: ` ${first.request.body}` }] : [];
  for (const other of [...otherRequests(api, draft), ...respaced]) {
    if (keyOf(other) !== keyOf(draft)) continue;
    last = await session.send(other);
    expectRefusal(api, last, 'idempotencyKeyReused');
  }
  const added = (await watch?.()) ?? [];
  if (added.length > 0) throw new Mismatch('no new record after a refusal', last, `new records ${added.join(', ')}`);
  expectSameReply({ first, replays: [await session.send(draft)] });
}

/** A key may count for one path or for all, so the request may be carried out or refused. */
async function expectNoReplayElsewhere(probe: Probe, idempotency: Idempotency): Promise<void> {
  const { replayHeader } = idempotency;
  const first = await sendFirst(probe, idempotency);
  const second = await probe.send((draft) => withKey(draft, String(keyOf(first.draft))));
  if (second.request.url === first.request.url) throw new Skip('there is no other record to name');
  const { code } = probe.api.errorShape.refusals.idempotencyKeyReused;
  if (codeOf(probe.api, second) === code) return expectRefusal(probe.api, second, 'idempotencyKeyReused');
  if (isRefusal(probe.api, second, 'idempotencyKeyReused')) return;
  expectAccepted(probe.api, second);
  const namesRecord = Object.values(first.draft.path).some((id) => first.text.includes(String(id)));
  if (
    (replayHeader && second.headers.get(replayHeader) === 'true') ||
    (namesRecord && lasting(second) === lasting(first))
  )
    throw new Mismatch("a refusal or a reply of its own, not the other record's", second);
}

/** A server that goes by the body, or by a part of the key, would swallow a second, intended payment. */
async function expectNewRecord(probe: Probe, idempotency: Idempotency): Promise<void> {
  const draft = await keyedDraft(probe);
  const ids: string[] = [];
  for (const key of similarKeys(probe, idempotency)) {
    const exchange = await sendFirst(probe, idempotency, withKey(draft, key));
    const id = valueAt(recordOf(exchange), '/id');
    if (id === undefined || Object.keys(draft.path).length > 0) throw new Skip('its reply has no id of a new record');
    if (ids.includes(String(id))) throw new Mismatch(`a record other than ${id}`, exchange);
    ids.push(String(id));
  }
}

/** Unused keys, as long as the spec allows, that differ in their first or last character alone. */
function similarKeys({ api, operation, session }: Probe, { header }: Idempotency): string[] {
  const { schema = true } = operation.parameters.find(({ name }) => name.toLowerCase() === header.toLowerCase()) ?? {};
  const uuid = session.unique.uuid();
  const longest = uuid.padEnd(Math.min(Number(flatten(api.document, schema).maxLength ?? 0), LONGEST_KEY), 'a');
  const middle = (issuesIn(api, schema, 'request', longest).length === 0 ? longest : uuid).slice(1, -1);
  const keys = [`a${middle}a`, `a${middle}b`, `b${middle}a`];
  // A UUID means the same in either case.
  return middle.length > uuid.length ? [...keys, `A${middle}a`] : keys;
}
