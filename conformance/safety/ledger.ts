import type { Api, Operation } from '../../scripts/model/types.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, itemsOf, succeeded } from '../http/read-reply.js';
import { depthOf, idIn, pathValues, type Resource, resourceMadeBy, resourcesOf } from '../inference/resources.js';
import { offersIn, type Source } from '../inference/sources.js';
import { scalarsOf } from '../inputs/sample.js';

/** A record that this run made. */
export interface Made {
  resource: Resource;
  /** The values of its path: the ids of the records above it, then its own. */
  ids: unknown[];
  exchange: Exchange;
  /** A `kept` record is left on the target, because the command that repeats a failure names it. */
  state: 'alive' | 'kept' | 'removed';
}

/** Knows which records are this run's own, from the replies that it has seen. */
export class Ledger {
  readonly made: Made[] = [];
  /** Random values that were made up for ids which a caller chooses. */
  readonly minted = new Set<string>();
  /** Queries that were shown to select one record of ours and no other. */
  readonly narrowQueries = new WeakSet<Draft['query']>();
  private readonly byKey = new Map<string, Made | 'foreign'>();
  private readonly writes = new Map<Operation, Exchange[]>();

  constructor(private readonly api: Api) {}

  note(exchange: Exchange): void {
    const { operation } = exchange.draft;
    // A record may have gone with its parent.
    const isGone = operation.method === 'DELETE' && exchange.status === 404 && !exchange.draft.credentials;
    if (!succeeded(exchange) && !isGone) return;
    const values = pathValues(exchange.draft);
    const idsOf = (resource: Resource, id: unknown): unknown[] => [...values.slice(0, depthOf(resource.route)), id];
    if (operation.writes && !isGone && !this.writes.get(operation)?.push(exchange))
      this.writes.set(operation, [exchange]);

    for (const resource of resourcesOf(this.api)) {
      if (operation === resource.list) {
        const keys = (itemsOf(exchange) ?? []).map((item) =>
          keyOf(resource, idsOf(resource, valueAt(item, resource.id))),
        );
        for (const key of keys) if (!this.byKey.has(key)) this.byKey.set(key, 'foreign');
      }
      const removed = operation === resource.remove ? this.find(resource, values) : undefined;
      if (removed) removed.state = 'removed';
      const isUpsert = resource.updates.includes(operation) && this.find(resource, values)?.state === 'removed';
      if (isUpsert) this.add({ resource, ids: values, exchange, state: 'alive' });
    }
    const resource = resourceMadeBy(this.api, operation);
    const id = resource && idIn(resource, exchange);
    if (!resource || id === undefined) return;
    const made: Made = { resource, ids: idsOf(resource, id), exchange, state: 'alive' };
    // A POST may answer with a record that was there already.
    if (this.isForeign(resource, made.ids) || this.find(resource, made.ids)?.state === 'alive') return;
    this.add(made);
  }

  private add(made: Made): void {
    this.made.push(made);
    this.byKey.set(keyOf(made.resource, made.ids), made);
  }

  find(resource: Resource, ids: unknown[]): Made | undefined {
    const entry = this.byKey.get(keyOf(resource, ids));
    return entry === 'foreign' ? undefined : entry;
  }

  madeBy(exchange: Exchange): Made | undefined {
    return this.made.findLast((each) => each.exchange === exchange);
  }

  /** Whether a list showed the record before this run could have made it. */
  isForeign(resource: Resource, ids: unknown[]): boolean {
    return this.byKey.get(keyOf(resource, ids)) === 'foreign';
  }

  /** For records that only an extension or a link ties to the operation which makes them. */
  cameFrom(source: Source, value: unknown): boolean {
    const gave = (exchange: Exchange): boolean =>
      offersIn(source, exchange).some((offer) => String(offer.value) === String(value));
    return source.makes && this.writes.get(source.from)?.findLast(gave) !== undefined;
  }

  /** Keeps the records that a request names, and those that they name in turn. */
  keep(draft: Draft): void {
    const named = new Set(scalarsOf([draft.path, draft.query, draft.body]).map(([, value]) => String(value)));
    for (const made of this.made.filter(
      ({ state, ids, exchange }) => state === 'alive' && exchange.draft !== draft && named.has(String(ids.at(-1))),
    )) {
      made.state = 'kept';
      this.keep(made.exchange.draft);
    }
  }

  /** For a target that has returned to its first state. */
  clear(): void {
    for (const made of this.made) made.state = 'removed';
    this.byKey.clear();
    this.writes.clear();
  }
}

function keyOf({ route }: Resource, ids: unknown[]): string {
  return JSON.stringify([route, ...ids.map(String)]);
}
