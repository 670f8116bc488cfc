import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { summaryOf } from '../checks/refusals.js';
import { succeeded } from '../http/read-reply.js';
import type { Resource } from '../inference/resources.js';
import { recordOf } from '../inference/wrappers.js';
import { ignoreSkip, Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import { expectUnchanged, firstDifference } from './compare.js';
import { findInList, makeRecord, parentsOf, readRecord, requireRecord } from './views.js';

export async function checkRemoving(probe: Probe, resource: Resource): Promise<void> {
  await probe.check(
    'lifecycle',
    'what it removes is gone, and nothing else',
    () => probe.requireBaseline() && expectGone(probe, resource),
  );
}

async function expectGone({ api, operation, session, context }: Probe, resource: Resource): Promise<void> {
  if (!resource.read && !resource.list) throw new Skip('no operation shows such records');
  const older = await makeRecord(context, resource);
  const parents = parentsOf(older.ids);
  const made = await makeRecord(context, resource, parents);
  const others = [older, await makeRecord(context, resource, parents)];
  const look = async (ids: unknown[]) => resource.read && requireRecord(context, resource, ids);
  // Reading first also fills any cache that the removal must empty.
  const [before, listed] = [await look(made.ids), await findInList(context, made).catch(ignoreSkip)];
  const bystanders = [await look(older.ids), await look(others[1]?.ids ?? [])];
  const removal = await context.inputs.send(operation, { ids: made.ids });
  if (!succeeded(removal) || removal.status === 202)
    throw new Skip(`it was not removed at once (${summaryOf(api, removal)})`);

  await onGrounds({ before: [made.exchange, removal] }, async () => {
    const after = before && (await readRecord(context, resource, made.ids));
    // A record may stay and say that it is removed, as a cancelled order does.
    const isMarked =
      before && after && succeeded(after) && firstDifference(recordOf(before), recordOf(after)) !== undefined;
    if (after && !isMarked && ![403, 404, 410].includes(after.status) && (succeeded(after) || after.status >= 500))
      throw new Mismatch('status 404 for a record that was removed', after);
    const { item, exchange } = (!isMarked && (await findInList(context, made).catch(ignoreSkip))) || {};
    if (item && (after || firstDifference(listed?.item, item) === undefined))
      throw new Mismatch('a list without the record that was removed', exchange, `${valueAt(item, resource.id)} in it`);
    for (const [index, { ids }] of others.entries()) {
      const earlier = bystanders[index];
      if (earlier)
        expectUnchanged(
          session,
          earlier,
          await readRecord(context, resource, ids),
          'since another record was removed',
          (name) => !/position|order|rank|index/i.test(name),
        );
      else if (listed?.isWhole && !(await findInList(context, { resource, ids })).item)
        throw new Mismatch(
          `${ids.at(-1)} still in the list, since another record was removed`,
          removal,
          'a list without it',
        );
    }
  });
}
