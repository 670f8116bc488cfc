import type { Operation } from '../../scripts/model/types.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { intoList, makerFor } from '../checks/stock.js';
import { walkWidely } from '../checks/walk.js';
import { succeeded } from '../http/read-reply.js';
import { pathNames, type Resource, resourceNamedBy } from '../inference/resources.js';
import { recordOf } from '../inference/wrappers.js';
import { Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import { expectUnchanged } from './compare.js';
import { makeRecord, readRecord, requireRecord } from './views.js';

/** A record below one parent is found there, and not below another. */
export async function checkNesting(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  const [last, above] = pathNames(operation)
    .toReversed()
    .map((name) => resourceNamedBy(api, operation, name));
  const maker = operation.paging && makerFor(api, operation);
  if (maker && last?.create)
    await probe.check('lifecycle', 'lists the records of its own parent alone', () =>
      expectOwnChildren(probe, last, maker),
    );
  if (last?.create && above?.create)
    await probe.check('lifecycle', 'does not reach a record through another parent', () =>
      expectOutOfReach(probe, above, last),
    );
}

async function expectOwnChildren(probe: Probe, parent: Resource, maker: Operation): Promise<void> {
  const { api, operation, session, context } = probe;
  probe.requireBaseline();
  const listing = async () => context.inputs.draft(operation, { ids: (await makeRecord(context, parent)).ids });
  const [own, other] = [await listing(), await listing()];
  const before = await walkWidely(session, other);
  const made = await context.inputs.send(maker, intoList(api, maker, own));
  const id = operation.paging?.id && valueAt(recordOf(made), operation.paging.id);
  if (made.status === 202 || !succeeded(made) || id === undefined)
    throw new Skip(`${maker.name} gave no id of a new record`);
  const [here, there] = [await walkWidely(session, own), await walkWidely(session, other)];
  if (there.ids.includes(String(id)) && !before.ids.includes(String(id)))
    throw new Mismatch(`no ${id}, which is another parent's`, there.pages[0]?.exchange).given({ before: [made] });
  if (!here.ids.includes(String(id)) && here.end === 'reached')
    throw new Mismatch(`${id} in the list`, here.pages[0]?.exchange).given({ before: [made] });
}

/** Ids may be counted for each parent, so a success alone shows nothing. */
async function expectOutOfReach(probe: Probe, parent: Resource, child: Resource): Promise<void> {
  const { operation, session, context } = probe;
  probe.requireBaseline();
  const { ids } = await makeRecord(context, child);
  const before = await requireRecord(context, child, ids);
  const astray = [...(await makeRecord(context, parent)).ids, ids.at(-1)];
  const exchange = await (operation.body ? context.variety : context.inputs).send(operation, { ids: astray });
  if (exchange.status >= 500 || (operation === child.read && exchange.text === before.text))
    throw new Mismatch('status 404', exchange);
  const after = await readRecord(context, child, ids);
  await onGrounds({ before: [exchange] }, () =>
    expectUnchanged(session, before, after, 'since the call named another parent'),
  );
}
