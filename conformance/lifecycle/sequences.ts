import fc from 'fast-check';
import type { Operation } from '../../scripts/model/types.js';
import { setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Context, Probe } from '../checks/probe.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { depthOf, type Resource, resourceInPath, routeOf } from '../inference/resources.js';
import { sourcesOf } from '../inference/sources.js';
import { ignoreSkip, Mismatch, onGrounds } from '../run/verdicts.js';
import type { Made } from '../safety/ledger.js';
import { removeRecords } from '../safety/tidy.js';
import { shorterLists, shrink } from '../search/shrink.js';
import { expectUnchanged } from './compare.js';
import { expectAsWritten } from './creating.js';
import { makeRecord, readRecord } from './views.js';

/** A call on one of the records that the sequence has, chosen by `pick` among those that fit. */
interface Step {
  operation: Operation;
  pick: number;
}

const LONGEST = 8;
const REQUESTS_PER_SEQUENCE = 20;

/** Seeded orders of valid calls on a new record and on those linked to it, removed ones included. */
export async function checkSequences(probe: Probe, resource: Resource): Promise<void> {
  const { api, session, context } = probe;
  const kindsOf = (operation: Operation): unknown[] =>
    sourcesOf(api, operation)
      .flat()
      .map((each) => each.resource);
  const above = kindsOf(probe.operation);
  const operations = api.operations.filter(
    (each) =>
      !each.destructive &&
      !session.forbids(each) &&
      session.reached.has(each) &&
      (each === resource.list ||
        kindsOf(each).includes(resource) ||
        (each.method === 'DELETE' && kindsOf(each).some((kind) => kind && above.includes(kind)))),
  );
  const count = Math.floor(context.budgetFor(probe.operation) / REQUESTS_PER_SEQUENCE);
  if (operations.length === 0 || count === 0) return;
  await probe.check('lifecycle', 'holds up in any order of calls', async () => {
    probe.requireBaseline();
    const step = fc.record({ operation: fc.constantFrom(...operations), pick: fc.nat(3) });
    const random = fc.sample(fc.array(step, { minLength: 3, maxLength: LONGEST }), {
      seed: session.random.integer(1, 2 ** 30),
      numRuns: count,
      unbiased: true,
    });
    // Each write, and after it every call: most faults of order need only two.
    const steps = operations.map((operation) => ({ operation, pick: 0 }));
    const reads = steps.filter(({ operation }) => !operation.writes);
    const writes = steps.filter(({ operation }) => operation.writes);
    const pairs = writes.flatMap((first) => writes.map((second) => [first, second, ...reads])).slice(0, count * 5);
    const attempt = (sequence: Step[]): Promise<Mismatch | undefined> => play(probe, resource, sequence);
    for (const sequence of [...pairs, ...random]) {
      const failure = await attempt(sequence);
      if (failure) throw (await shrink([sequence, failure], shorterLists, attempt))[1];
    }
  });
}

async function play(probe: Probe, resource: Resource, steps: Step[]): Promise<Mismatch | undefined> {
  const { session, context } = probe;
  const { made } = session.ledger;
  const start = made.length;
  context.inputs.moveOn();
  const history: Exchange[] = [];
  try {
    await makeRecord(context, resource);
    history.push(...made.slice(start).map(({ exchange }) => exchange));
    const records = made.slice(start);
    for (const step of steps) await take(probe, step, records, history).catch(ignoreSkip);
    await removeRecords(context.inputs, made.slice(start));
    return undefined;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    return error.given({ before: history.filter((each) => each !== error.exchange) });
  }
}

async function take(probe: Probe, { operation, pick }: Step, records: Made[], history: Exchange[]): Promise<void> {
  const { api, session, context } = probe;
  const choose = (kind: Resource | undefined): Made | undefined => {
    const fitting = records.filter(({ resource }) => resource === kind);
    return fitting[pick % fitting.length];
  };
  const subject = choose(resourceInPath(api, operation));
  const referred: Made[] = [];
  const draft: Draft = await context.inputs.draft(operation, { ids: subject?.ids });
  for (const [source] of sourcesOf(api, operation)) {
    const record =
      source?.in === 'body' &&
      source.pointer === source.resource?.id &&
      valueAt(draft.body, source.name) !== undefined &&
      choose(source.resource);
    if (!record || record === subject || referred.includes(record)) continue;
    draft.body = setValueAt(draft.body, source.name, record.ids.at(-1));
    referred.push(record);
  }
  const before = subject && operation.writes ? await view(context, subject) : undefined;
  const gone = await firstGone(
    context,
    [subject, ...referred].flatMap((each) => each ?? []),
  );
  const known = session.ledger.made.length;
  const exchange = await session.send(draft);
  history.push(exchange);
  records.push(...session.ledger.made.slice(known));
  if (exchange.status >= 500) throw new Mismatch('a success or a refusal', exchange);

  const isItsOwnPath =
    subject && depthOf(routeOf(operation.path)) === subject.ids.length && operation.path.endsWith('}');
  const mayRevive =
    /restor|undelet|recover/i.test(operation.path) || (isItsOwnPath && ['PUT', 'DELETE'].includes(operation.method));
  if (gone && succeeded(exchange) && operation.writes && !mayRevive)
    throw new Mismatch(`a refusal, since ${gone.ids.at(-1)} was removed`, exchange).given({
      cause: 'Accepts the id of a record that does not exist',
    });
  if (!subject || !before || !succeeded(before)) return;
  const after = (await view(context, subject)) as Exchange;
  if (after.status >= 500) throw new Mismatch('the record', after);
  if (!succeeded(exchange))
    await onGrounds({ cause: 'Changes a record although it refuses' }, () =>
      expectUnchanged(session, before, after, 'since the request was refused'),
    );
  else if (subject.resource.updates.includes(operation) && exchange.status !== 202)
    expectAsWritten(probe, exchange, after);
}

function view(context: Context, { resource, ids }: Made): Promise<Exchange> | undefined {
  return resource.read && readRecord(context, resource, ids);
}

/** A record that was removed and can no longer be read. */
async function firstGone(context: Context, records: Made[]): Promise<Made | undefined> {
  for (const record of records.filter(({ state }) => state === 'removed'))
    if ((await view(context, record))?.status === 404) return record;
  return undefined;
}
