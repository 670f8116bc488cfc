import type { Api, Operation } from '../../scripts/model/types.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, itemsOf, succeeded } from '../http/read-reply.js';
import { isInferred } from '../inference/inferred.js';
import { pathValues, resourceMadeBy, resourcesOf, routeOf } from '../inference/resources.js';
import type { Probe } from './probe.js';

const LEAST_ADDED = 8;
const MOST_ADDED = 55;

/** The operation that adds to a list. */
export function makerFor(api: Api, list: Operation): Operation | undefined {
  const beside = api.operations.find(
    ({ method, path, writes }) => method === 'POST' && writes && routeOf(path) === routeOf(list.path),
  );
  return beside ?? (list.path.includes('{') ? undefined : resourcesOf(api).find((each) => each.list === list)?.create);
}

/** The ids that put a new record into the list which this draft reads. */
export function idsBelow(list: Draft): unknown[] | undefined {
  return list.operation.path.includes('{') ? pathValues(list) : undefined;
}

/** Gives a list more than a page of varied records in different states, so that its paging and filters can be seen. */
export async function stock({ api, operation, session, context }: Probe, firstPage: Exchange): Promise<void> {
  const { paging } = operation;
  const maker = makerFor(api, operation);
  const present = itemsOf(firstPage)?.length ?? 0;
  if (!maker || session.forbids(maker) || session.target.renew || (!isInferred(paging) && present > 2)) return;
  const wanted = Math.min(Math.max((paging?.defaultLimit ?? 0) + 3 - present, LEAST_ADDED), MOST_ADDED);
  const actions = resourceMadeBy(api, maker)?.actions ?? [];
  for (let count = 0; count < wanted; count++) {
    const exchange = await context.variety.send(maker, { ids: idsBelow(firstPage.draft) }, 'some');
    if (!succeeded(exchange)) return;
    const made = session.ledger.made.at(-1);
    const action = actions[count];
    if (action && made?.exchange === exchange) await context.inputs.send(action, { ids: made.ids });
  }
}
