import { isJsonObject } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import type { Resource } from '../inference/resources.js';
import { recordOf, shapeOf } from '../inference/wrappers.js';
import { fieldsOf, valueOfField, withValue } from '../inputs/fields.js';
import { Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import { changeOf, expectUnchanged, firstDifference, isKept } from './compare.js';
import { findInList, makeRecord, parentsOf, readRecord, requireRecord, viewsAfter } from './views.js';

const ROUNDS = 3;

export async function checkCreating(probe: Probe, resource: Resource): Promise<void> {
  const check = (name: string, run: (probe: Probe, resource: Resource) => Promise<void>): Promise<unknown> =>
    probe.check('lifecycle', name, () => probe.requireBaseline() && run(probe, resource));
  await check('what it makes can be read back', expectReadBack);
  await check('lists what it makes', expectListed);
  await check('gives a field that is left out its default', expectDefaults);
  await check('never gives an id twice', expectNewIds);
}

/** Fails unless a view holds each field that a write sent. */
export function expectAsWritten({ api, session }: Probe, write: Exchange, view: Exchange): void {
  const before = view === write ? undefined : [write];
  if (!succeeded(view)) throw new Mismatch('the record that was just written', view).given({ before });
  for (const field of fieldsOf(api, write.draft.operation).filter(({ keys }) => keys.length === 1)) {
    const change = changeOf(session, write, view, field);
    if (change) throw change.given({ before });
  }
}

async function expectReadBack(probe: Probe, resource: Resource): Promise<void> {
  const { context, session } = probe;
  for (let round = 0; round < ROUNDS; round++) {
    const { exchange, ids } = await makeRecord(context, resource);
    expectAsWritten(probe, exchange, exchange);
    // Work that was only accepted may not have its record yet.
    if (exchange.status === 202) throw new Skip('the record is made later');
    const read = await readRecord(context, resource, ids);
    expectAsWritten(probe, exchange, read);
    await onGrounds({ before: [exchange] }, async () => {
      expectLocation(resource, exchange, ids.at(-1));
      const inBoth = (name: string): boolean =>
        isPlainIn(recordOf(exchange), name) && isPlainIn(recordOf(read), name) && !/stat(?:us|e)/i.test(name);
      expectUnchanged(session, { ...exchange, status: read.status }, read, 'as in the reply that made it', inBoth);
      expectUnchanged(
        session,
        read,
        await readRecord(context, resource, ids),
        'since it was only read',
        (name) => !/view|stat(?:us|e)/i.test(name),
      );
    });
  }
}

function isPlainIn(record: unknown, name: string): boolean {
  return (
    isJsonObject(record) &&
    Object.hasOwn(record, name) &&
    !isJsonObject(record[name]) &&
    !/[*•…]|\.\.\.$|secret|key/i.test(`${name} ${record[name]}`)
  );
}

function expectLocation({ read }: Resource, exchange: Exchange, id: unknown): void {
  const location = exchange.headers.get('location')?.replace(/\/?(?:[?#].*)?$/, '');
  const [collection] = read?.path.split('/').slice(-2) ?? [];
  if (
    location &&
    exchange.status === 201 &&
    ![String(id), encodeURIComponent(String(id))].some((each) => `/${location}`.endsWith(`/${collection}/${each}`))
  )
    throw new Mismatch(`a Location that ends in /${collection}/${id}`, exchange, location);
}

async function expectListed({ context, session }: Probe, resource: Resource): Promise<void> {
  // A list may hide records in some states by default, so the example's own values are used.
  const exchange = await context.inputs.send(resource.create as NonNullable<Resource['create']>);
  const made = session.ledger.madeBy(exchange);
  if (!made || exchange.status === 202) throw new Skip('its reply has no id of a new record');
  const { item, exchange: page, isWhole } = await findInList(context, made);
  if (!item && !isWhole) throw new Skip('the list may hold it past the pages read');
  if (!item)
    throw new Mismatch(`${made.ids.at(-1)} in the list`, page, 'a list without it').given({ before: [exchange] });
  const record = recordOf(exchange);
  const name = firstDifference(
    record,
    item,
    (each) =>
      isPlainIn(record, each) &&
      isPlainIn(item, each) &&
      !/stat(?:us|e)/i.test(each) &&
      !session.masker.isSensitive(each),
  );
  if (name === undefined) return;
  const [sent, listed] = [record, item].map((each) => session.masker.value(Object(each)[name]));
  throw new Mismatch(`/${name} to be ${sent}, as in the reply that made it`, page, listed).given({
    before: [exchange],
  });
}

async function expectDefaults(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation, session, context } = probe;
  const fields = fieldsOf(api, operation).filter(
    ({ location, keys, required, shape }) =>
      location === 'body' && keys.length === 1 && !required && shape.default !== undefined,
  );
  if (fields.length === 0) throw new Skip('no field has a default');
  const exchange = await probe.send((draft) =>
    fields.reduce(
      (each, field) => (valueOfField(each, field) === undefined ? each : withValue(api, each, field, undefined)),
      draft,
    ),
  );
  const view = succeeded(exchange) ? (await viewsAfter(context, resource, exchange)).findLast(succeeded) : undefined;
  if (!view) throw new Skip('no record was made without them');
  for (const {
    keys: [name = ''],
    shape,
    pointer,
  } of fields) {
    const kept = valueAt(recordOf(view), `/${name}`);
    const isShown =
      kept !== undefined ||
      (Boolean(shape.default) && resource.fields[name] !== undefined && !shapeOf(api, resource.fields[name]).writeOnly);
    if (isShown && !session.masker.isSensitive(name) && !isKept(shape.default, kept, name))
      throw new Mismatch(
        `/${name} to be ${session.masker.value(shape.default)}`,
        view,
        session.masker.value(kept),
      ).given({ before: [exchange], restsOn: [`${pointer}/default`] });
  }
}

/** An id that is the count of records comes again once one is removed. */
async function expectNewIds({ context, session }: Probe, resource: Resource): Promise<void> {
  const first = await makeRecord(context, resource);
  const parents = parentsOf(first.ids);
  const second = await makeRecord(context, resource, parents);
  const before = await requireRecord(context, resource, second.ids);
  if (resource.remove) await context.inputs.send(resource.remove, { ids: first.ids });
  const third = await context.variety.send(second.exchange.draft.operation, { ids: parents });
  const after = await readRecord(context, resource, second.ids);
  await onGrounds({ before: [second.exchange, third] }, () =>
    expectUnchanged(session, before, after, 'since only other records were written', (name) =>
      isPlainIn(second.exchange.draft.body, name),
    ),
  );
}
