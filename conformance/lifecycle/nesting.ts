import type { Operation } from '../../scripts/model/types.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { idsBelow, makerFor } from '../checks/stock.js';
import { itemsOf, succeeded } from '../http/read-reply.js';
import { pathNames, pathValues, resourceNamedBy, resourcesOf } from '../inference/resources.js';
import { recordOf } from '../inference/wrappers.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { makeRecord } from './views.js';

/** A record below one parent must not be found below another. */
export async function checkNesting(probe: Probe): Promise<void> {
  const { api, operation, context } = probe;
  const names = pathNames(operation);
  const isList = operation.paging !== undefined;
  const parent = resourceNamedBy(api, operation, names.at(isList ? -1 : -2) ?? '');
  const child = resourceNamedBy(api, operation, names.at(-1) ?? '');
  if (!parent?.create || names.length < (isList ? 1 : 2)) return;

  if (!isList && !operation.writes && child?.create) {
    await probe.check('lifecycle', 'does not find a record below another parent', async () => {
      probe.requireBaseline();
      const { ids } = await makeRecord(context, child);
      const other = await makeRecord(context, parent);
      const exchange = await context.inputs.send(operation, { ids: [...other.ids, ids.at(-1)] });
      if (succeeded(exchange)) throw new Mismatch('status 404', exchange);
    });
  }
  const maker = isList ? (makerFor(api, operation) ?? childMaker(probe)) : undefined;
  if (!maker) return;
  await probe.check('lifecycle', 'lists the records of its own parent alone', async () => {
    probe.requireBaseline();
    const [own, other] = [await probe.draft(), await makeRecord(context, parent)];
    const isBelow = maker.path.includes('{');
    const made = await context.inputs.send(maker, { ids: isBelow ? idsBelow(own) : undefined });
    const id = valueAt(recordOf(made), operation.paging?.id ?? '/id');
    if (!succeeded(made) || id === undefined || String(pathValues(own)) === String(other.ids))
      throw new Skip(`${maker.name} made no record`);
    const exchange = await context.inputs.list(operation, { ids: other.ids });
    if (itemsOf(exchange)?.some((item) => valueAt(item, operation.paging?.id ?? '/id') === id))
      throw new Mismatch(`no ${id}, which is another parent's`, exchange).given({ before: [made] });
  });
}

/** `/customers/{id}/orders` lists what `POST /orders` makes. */
function childMaker({ api, operation }: Probe): Operation | undefined {
  const noun = operation.path.split('/').findLast(Boolean);
  return resourcesOf(api).find(({ route }) => route === `/${noun}`)?.create;
}
