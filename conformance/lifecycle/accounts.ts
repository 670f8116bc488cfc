import { setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { intoList, makerFor } from '../checks/stock.js';
import { walkWidely } from '../checks/walk.js';
import { type Draft, withKey } from '../http/draft.js';
import { isPublic } from '../http/keyring.js';
import { itemsOf, succeeded } from '../http/read-reply.js';
import { idIn, pathValues, resourceInPath, resourceMadeBy } from '../inference/resources.js';
import { sourcesOf } from '../inference/sources.js';
import { recordOf } from '../inference/wrappers.js';
import type { Credential } from '../run/credentials.js';
import { ignoreVerdict, Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import { expectUnchanged } from './compare.js';
import { findInList, readRecord } from './views.js';

const MOST_FORMS = 24;
const SHARED = /\b(?:shared (?:by|across|between)|all accounts|every account|any account)\b/i;

/** With credentials of two accounts, neither can read, change, list, refer to or replay what is the other's. */
export async function checkAccounts(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  if (isPublic(operation)) return;
  const check = (name: string, run: (credentials: Credential[]) => Promise<void>): Promise<unknown> =>
    probe.check(
      'accounts',
      name,
      () => {
        const credentials = session.keyring.stranger(operation);
        if (!credentials) throw new Skip('the credentials file has no second account that it takes');
        if (SHARED.test(`${operation.summary} ${operation.description}`))
          throw new Skip('the spec says that accounts share it');
        probe.requireBaseline();
        return run(credentials);
      },
      `${operation.pointer}/security`,
    );

  if (operation.path.includes('{'))
    await check(`does not let another account ${operation.writes ? 'change' : 'read'} a record`, (other) =>
      expectOutOfReach(probe, other),
    );
  else if (operation.paging)
    await check("does not list another account's records", (other) => expectUnlisted(probe, other));
  for (const [source] of sourcesOf(api, operation)) {
    if (
      source?.in !== 'body' ||
      !source.resource?.create ||
      valueAt(probe.baseline?.draft.body, source.name) === undefined
    )
      continue;
    await check(`does not take another account's ${source.name.slice(1)}`, () => expectNoReference(probe, source.name));
  }
  if (operation.idempotency)
    await check("does not replay another account's key", (other) => expectNoReplay(probe, other));
}

async function expectOutOfReach({ api, operation, session, context }: Probe, credentials: Credential[]): Promise<void> {
  const draft = await context.inputs.draft(operation, { recipe: { own: true } });
  const ids = pathValues(draft);
  const resource = resourceInPath(api, operation);
  const isMade = sourcesOf(api, operation)
    .flat()
    .some((each) => each.in === 'path' && each.makes && !session.forbids(each.from));
  if (!isMade) {
    // A listed record is known to be private only if the other account's list lacks it.
    const listed = resource && (await findInList(context, { resource, ids }, { credentials }));
    if (!listed?.isWhole || listed.item) throw new Skip('the record may be one that all accounts share');
  }
  const maker = operation.paging && makerFor(api, operation);
  if (maker && !session.forbids(maker)) await context.inputs.send(maker, intoList(api, maker, draft));
  const before = operation.writes && resource?.read ? await readRecord(context, resource, ids) : undefined;
  // The body must hold nothing else of ours, or that would be what is refused.
  const theirs = operation.body && (await context.strangerInputs.draft(operation, { ids }).catch(ignoreVerdict));
  const exchange = await session.send({ ...draft, ...(theirs && { body: theirs.body }), credentials });
  if (exchange.status >= 500) throw new Mismatch('a refusal', exchange);
  const after = resource && before && succeeded(before) ? await readRecord(context, resource, ids) : undefined;
  if (before && after)
    await onGrounds({ before: [exchange] }, () =>
      expectUnchanged(session, before, after, 'since the call came from another account'),
    );
  // An empty list shows nothing, a removal may succeed without effect, and a PUT may make a record of the caller's own.
  const isHarmless =
    itemsOf(exchange)?.length === 0 ||
    (after && (operation.method === 'DELETE' || exchange.status === 201) && operation.path.endsWith('}'));
  if (succeeded(exchange) && !isHarmless)
    throw new Mismatch('status 403 or 404 for a record of another account', exchange);
}

/** A filter or a search may take another way to the table, so each form of request that has worked is sent. */
async function expectUnlisted({ api, operation, session, context }: Probe, credentials: Credential[]): Promise<void> {
  const maker = makerFor(api, operation);
  const resource = maker && resourceMadeBy(api, maker);
  if (!maker || !resource || session.forbids(maker)) throw new Skip('it needs a record that is known to be private');
  const made = await context.inputs.send(maker);
  const id = succeeded(made) ? idIn(resource, made) : undefined;
  if (id === undefined) throw new Skip(`${maker.name} made no record`);
  const plain = await context.inputs.draft(operation);
  const record = recordOf(made);
  const byField = operation.parameters.flatMap(({ name, in: location }) => {
    const value = valueAt(
      record,
      /^(?:q|query|search)$/.test(name)
        ? `/${Object.keys(Object(record)).find((key) => /name|title/i.test(key))}`
        : `/${name}`,
    );
    return location === 'query' && value !== undefined && typeof value !== 'object' ? [{ [name]: value }] : [];
  });
  const earlier = session.exchanges
    .filter((each) => each.draft.operation === operation && succeeded(each) && !each.draft.searching)
    .map(({ draft }) => draft.query);
  const forms = new Map([...earlier, ...byField, {}].map((query) => [String(Object.keys(query).sort()), query]));
  for (const query of [...forms.values()].slice(-MOST_FORMS)) {
    const walked = await walkWidely(session, { ...plain, query: { ...plain.query, ...query }, credentials }).catch(
      ignoreVerdict,
    );
    for (const { items, exchange } of walked?.pages ?? []) {
      const isOurs = (each: unknown): boolean => {
        const own = session.ledger.find(resource, [each]);
        return own !== undefined && own.state !== 'removed' && !own.exchange.draft.credentials;
      };
      const leaked = items.map((item) => valueAt(item, resource.id)).find(isOurs);
      if (leaked !== undefined)
        throw new Mismatch('no record of another account', exchange, `${leaked} too`).given({ before: [made] });
    }
  }
}

async function expectNoReference(probe: Probe, pointer: string): Promise<void> {
  const { operation, session, context } = probe;
  const theirs = context.strangerInputs;
  if (!succeeded(await theirs.send(operation)))
    throw new Skip('the other account cannot make such a request with its own records');
  const id = valueAt((await probe.draft()).body, pointer);
  const draft = await theirs.draft(operation);
  const exchange = await session.send({ ...draft, body: setValueAt(draft.body, pointer, id) });
  if (succeeded(exchange) || exchange.status >= 500)
    throw new Mismatch(`a refusal, since ${id} is another account's`, exchange);
}

async function expectNoReplay(probe: Probe, credentials: Credential[]): Promise<void> {
  const { session } = probe;
  const draft: Draft = withKey(await probe.draft(), session.unique.uuid());
  const first = await session.send(draft);
  const id = succeeded(first) ? valueAt(recordOf(first), '/id') : undefined;
  if (id === undefined) throw new Skip('its reply has no id of a record');
  const second = await session.send({ ...draft, credentials });
  if (succeeded(second) && valueAt(recordOf(second), '/id') === id && second.text === first.text)
    throw new Mismatch("a refusal or a record of its own, not the other account's reply", second).given({
      before: [first],
    });
}
