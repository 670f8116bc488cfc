import type { Api, Operation } from '../../scripts/model/types.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, itemsOf, succeeded } from '../http/read-reply.js';
import { isInferred } from '../inference/inferred.js';
import { stemOf } from '../inference/names.js';
import { pathValues, resourceInPath, resourceMadeBy, resourcesOf, routeOf } from '../inference/resources.js';
import { refersTo } from '../inference/sources.js';
import type { DraftOptions } from '../inputs/inputs.js';
import type { Probe } from './probe.js';

const LEAST_ADDED = 8;
const MOST_ADDED = 55;

/** The operation that adds to a list. `/customers/{id}/orders` may list what `POST /orders` makes. */
export function makerFor(api: Api, list: Operation): Operation | undefined {
  const route = routeOf(list.path);
  const beside = api.operations.find(
    ({ method, path, writes }) => method === 'POST' && writes && routeOf(path) === route,
  );
  const parent = resourceInPath(api, list);
  const { create } =
    resourcesOf(api).find((each) => each.list === list || each.stem === stemOf(route.split('/').at(-1) ?? '')) ?? {};
  return beside ?? (create && (!route.includes('{') || (parent && refersTo(api, create, parent))) ? create : undefined);
}

/** How to call `maker` so that its record comes into the list which this draft reads. */
export function intoList(api: Api, maker: Operation, list: Draft): DraftOptions {
  const ids = pathValues(list);
  const parent = resourceInPath(api, list.operation);
  if (ids.length === 0) return {};
  return maker.path.includes('{') || !parent ? { ids } : { referring: { resource: parent, ids } };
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
    const exchange = await context.variety.send(maker, intoList(api, maker, firstPage.draft), 'some');
    if (!succeeded(exchange)) return;
    const made = session.ledger.made.at(-1);
    const action = actions[count];
    if (action && made?.exchange === exchange) await context.inputs.send(action, { ids: made.ids });
  }
}
