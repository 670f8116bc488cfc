import { setTimeout as sleep } from 'node:timers/promises';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { withHeader } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { firstNamed } from '../inference/names.js';
import type { Resource } from '../inference/resources.js';
import { recordOf } from '../inference/wrappers.js';
import { fieldsOf, withValue } from '../inputs/fields.js';
import { ifMatchOf } from '../inputs/preconditions.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { firstDifference } from './compare.js';
import { makeRecord, requireRecord } from './views.js';

// A time may be kept in whole seconds.
const TICK_MS = 1100;

/** The marks of a change, and the requests that rest on them: `updatedAt`, `version`, `ETag`, `If-Match`. */
export async function checkVersioning(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation } = probe;
  const check = (name: string, run: () => Promise<void>): Promise<unknown> =>
    probe.check('lifecycle', name, () => probe.requireBaseline() && run());
  const marks = ['updatedAt', 'modifiedAt', 'version', 'revision'].flatMap(
    (name) => firstNamed(Object.keys(resource.fields), [name]) ?? [],
  );
  for (const name of resource.updates.includes(operation) ? marks : []) {
    // A version that a new record is given is data, not a count of changes.
    const isGiven =
      resource.create && fieldsOf(api, resource.create).some(({ keys, required }) => keys[0] === name && required);
    if (!isGiven) await check(`moves ${name} on`, () => expectMovedOn(probe, resource, name));
  }
  const version = fieldsOf(api, operation).find(({ keys }) =>
    /^(?:expected_?)?(?:version|revision)$/i.test(String(keys)),
  );
  const refusesStale = operation.responses.some(({ status }) => ['409', '412'].includes(status));
  if (ifMatchOf(operation) || (version && refusesStale))
    await check('refuses a stale version', () => expectStaleRefused(probe, resource));
  if (operation === resource.read && operation.responses.some(({ status }) => status === '304'))
    await check('answers 304 only while the record is unchanged', () => expectConditionalRead(probe, resource));
}

/** Updates a record, and gives a read of it that shows the change. */
async function change(
  { operation, context }: Probe,
  resource: Resource,
  ids: unknown[],
  before: Exchange,
): Promise<{ update: Exchange; after: Exchange }> {
  const updater = resource.updates.includes(operation) ? operation : resource.updates[0];
  const update = updater && (await context.variety.send(updater, { ids }));
  const after = await requireRecord(context, resource, ids);
  if (!update || firstDifference(recordOf(before), recordOf(after)) === undefined)
    throw new Skip('the record could not be changed');
  return { update, after };
}

async function expectMovedOn(probe: Probe, resource: Resource, name: string): Promise<void> {
  const { ids } = await makeRecord(probe.context, resource);
  for (const wait of [2, TICK_MS]) {
    const before = await requireRecord(probe.context, resource, ids);
    await sleep(wait);
    const { update, after } = await change(probe, resource, ids, before);
    const [was, is] = [before, after].map((each) => valueAt(recordOf(each), `/${name}`));
    if (is === undefined || probe.session.target.control)
      throw new Skip('a read does not show it by a clock that runs');
    if (String(was) !== String(is)) return;
    if (wait === TICK_MS)
      throw new Mismatch(`another ${name} after a change`, after, String(is)).given({ before: [update] });
  }
}

async function expectStaleRefused(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation, session, context } = probe;
  const header = ifMatchOf(operation);
  const { ids } = await makeRecord(context, resource);
  const before = await requireRecord(context, resource, ids);
  const tag = header
    ? before.headers.get('etag')
    : (valueAt(recordOf(before), '/version') ?? valueAt(recordOf(before), '/revision'));
  const field = fieldsOf(api, operation).find(({ keys }) => /version$|revision$/i.test(String(keys)));
  if (tag === null || tag === undefined) throw new Skip('a read gives no ETag or version');
  const { update } = await change(probe, resource, ids, before);
  const draft = await context.inputs.draft(operation, { ids });
  const stale = await session.send(
    header || !field ? withHeader(draft, header?.name ?? '', String(tag)) : withValue(api, draft, field, tag),
  );
  if (succeeded(stale))
    throw new Mismatch('a refusal, since the record has changed', stale).given({ before: [before, update] });
  const current = (await requireRecord(context, resource, ids)).headers.get('etag');
  const fresh = header && current && (await session.send(withHeader(draft, header.name, current)));
  if (fresh && fresh.status === 412) throw new Mismatch('a success with the ETag that was just read', fresh);
}

async function expectConditionalRead(probe: Probe, resource: Resource): Promise<void> {
  const { ids } = await makeRecord(probe.context, resource);
  const before = await requireRecord(probe.context, resource, ids);
  const tag = before.headers.get('etag');
  if (tag === null) throw new Skip('a read gives no ETag');
  const reread = (): Promise<Exchange> => probe.session.send(withHeader(before.draft, 'If-None-Match', tag));
  const unchanged = await reread();
  if (unchanged.status !== 304) throw new Mismatch('status 304', unchanged);
  const { update } = await change(probe, resource, ids, before);
  const changed = await reread();
  if (changed.status === 304)
    throw new Mismatch('the record, since it has changed', changed).given({ before: [update] });
}
