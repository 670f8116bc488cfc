import type { Api, Operation } from '../../scripts/model/types.js';
import type { Idempotency } from '../../templates/runtime/conventions.js';
import { isExactNumber } from '../../templates/runtime/decimal.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/json.js';
import { setValueAt, toPointer, valueAt } from '../../templates/runtime/pointer.js';
import { type Draft, type Exchange, payloadOf, succeeded, withHeader } from '../http/exchange.js';
import type { ConstraintCase } from '../inputs/constraint-cases.js';
import { sum } from '../inputs/edges.js';
import { copyOf } from '../inputs/sample.js';
import { issuesIn } from '../judge.js';
import { Mismatch, Skip } from '../verdicts.js';
import { checkConstraints } from './constraints.js';
import { ignoreVerdict, once, type Probe } from './probe.js';
import { expectAccepted, expectRefusal, isRefusal, leavesOf } from './refusals.js';

export function isKeyConstraint({ idempotency }: Operation, { location, keys }: ConstraintCase): boolean {
  return location === 'header' && String(keys[0]).toLowerCase() === idempotency?.header.toLowerCase();
}

export async function checkIdempotency(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const { idempotency } = operation;
  if (!idempotency || operation.destructive) return;
  const check = (name: string, run: () => unknown): Promise<unknown> =>
    probe.check('idempotency', name, run, '/x-idempotency');

  const replay = once(() => sendTwice(probe, idempotency));
  await check('a replay gives the same reply', async () => expectSameReply(await replay()));
  await check('a replay makes no second record', async () => expectNoSecondRecord(await replay()));
  if (idempotency.replayHeader)
    await check('only a replay is marked as one', async () => expectMarked(idempotency, await replay()));
  await check('two requests at once make one record', () => expectOneWinner(probe, idempotency));
  await check('refuses a used key with another body', async () => {
    const { draft } = await sendFirst(probe, idempotency);
    expectRefusal(api, await session.send(otherRequest(api, draft)), 'idempotencyKeyReused');
  });
  await check('a new key makes a new record', () => expectNewRecord(probe, idempotency));
  await check(`${idempotency.required ? 'refuses' : 'accepts'} a request with no key`, async () => {
    probe.requireBaseline();
    const exchange = await probe.send((draft) => withHeader(draft, idempotency.header, null));
    (idempotency.required ? expectRefusal : expectAccepted)(api, exchange, 'idempotencyKeyMissing');
  });
  await checkConstraints(probe, 'idempotency', (each) => isKeyConstraint(operation, each));
}

async function keyedDraft(probe: Probe, { header }: Idempotency): Promise<Draft> {
  probe.requireBaseline();
  return withHeader(await probe.draft(), header, probe.session.unique.uuid());
}

async function sendFirst(probe: Probe, idempotency: Idempotency, draft?: Draft): Promise<Exchange> {
  const exchange = await probe.session.send(draft ?? (await keyedDraft(probe, idempotency)));
  expectAccepted(probe.api, exchange, 'idempotencyKeyMissing', 'idempotencyKeyReused', 'idempotencyInProgress');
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
  const watch = probe.addsToList ? await probe.watchList().catch(ignoreVerdict) : undefined;
  const replays = [await probe.session.send(first.draft), await probe.session.send(first.draft)];
  return { first, replays, added: await watch?.().catch(ignoreVerdict) };
}

/** The reply without the envelope's own time and request id, which a replay may renew. */
function lasting({ draft, json, text, status }: Exchange): string {
  if (json === undefined) return `${status} ${text}`;
  const passing = leavesOf(draft.operation.envelope?.body ?? null).filter(
    ([, leaf]) => leaf === '$now' || leaf === '$requestId',
  );
  const body = passing.reduce((each, [pointer]) => setValueAt(each, pointer, null), copyOf<unknown>(json));
  return `${status} ${stringifyJson(body, { sortKeys: true })}`;
}

function expectSameReply({ first, replays }: Replay): void {
  const different = replays.find((replay) => lasting(replay) !== lasting(first));
  const id = valueAt(payloadOf(first), '/id');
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

async function expectOneWinner(probe: Probe, idempotency: Idempotency): Promise<void> {
  const { api, session } = probe;
  const draft = await keyedDraft(probe, idempotency);
  const watch = probe.addsToList ? await probe.watchList().catch(ignoreVerdict) : undefined;
  const both = await Promise.all([session.send(draft), session.send(draft)]);
  const [winner, other] = succeeded(both[0]) ? both : [both[1], both[0]];
  expectAccepted(api, winner, 'idempotencyKeyReused', 'idempotencyInProgress');
  if (lasting(other) !== lasting(winner) && !isRefusal(api, other, 'idempotencyInProgress')) {
    throw new Mismatch('the same reply to both, or a refusal of one as still in progress', other);
  }
  const added = (await watch?.()) ?? [];
  if (added.length > 1) throw new Mismatch('one new record', other, `new records ${added.join(', ')}`);
}

/** A server that goes by the body and not the key would swallow a second, intended payment. */
async function expectNewRecord(probe: Probe, idempotency: Idempotency): Promise<void> {
  const first = await sendFirst(probe, idempotency);
  const id = valueAt(payloadOf(first), '/id');
  if (id === undefined || Object.keys(first.draft.path).length > 0)
    throw new Skip('its reply has no id of a new record');
  const second = await sendFirst(
    probe,
    idempotency,
    withHeader(first.draft, idempotency.header, probe.session.unique.uuid()),
  );
  if (String(valueAt(payloadOf(second), '/id')) === String(id)) throw new Mismatch(`a record other than ${id}`, second);
}

/** A valid request that differs in one field; in a number where there is one, since that may be the amount. */
function otherRequest(api: Api, draft: Draft): Draft {
  const schema = draft.operation.body?.contents[0]?.schema;
  const fields: [string[], unknown][] = [[[], draft.body]];
  for (const [keys, value] of fields) {
    if (isJsonObject(value) || Array.isArray(value))
      for (const [key, item] of Object.entries(value)) fields.push([[...keys, key], item]);
  }
  const changes: [string[], unknown][] = [
    ...fields.flatMap(([keys, value]): [string[], unknown][] => (isExactNumber(value) ? [[keys, sum(value, 1)]] : [])),
    ...fields.flatMap(([keys, value]): [string[], unknown][] =>
      typeof value === 'string' ? [[keys, `${value}2`]] : [],
    ),
    [['note'], 'another body'],
  ];
  for (const [keys, value] of schema === undefined ? [] : changes) {
    const body = setValueAt(copyOf(draft.body), toPointer(keys), value);
    if (issuesIn(api, schema ?? true, 'request', body).length === 0) return { ...draft, body };
  }
  throw new Skip('no other valid body could be built');
}
