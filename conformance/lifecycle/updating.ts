import { stringifyJson } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { unknownIds } from '../checks/error-shapes.js';
import type { Probe } from '../checks/probe.js';
import type { Draft } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import type { Resource } from '../inference/resources.js';
import { recordOf } from '../inference/wrappers.js';
import { constraintCases } from '../inputs/constraint-cases.js';
import { bodyIssues, type Field, fieldsOf, valueOfField, withValue } from '../inputs/fields.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { ignoreSkip, Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import { expectUnchanged } from './compare.js';
import { expectAsWritten } from './creating.js';
import { makeRecord, parentsOf, readRecord, requireRecord } from './views.js';

// What code such as `given || old` takes for "not given".
const EMPTY_VALUES = [null, false, 0, '', []];
const MOST_REFUSALS = 12;

export async function checkUpdating(probe: Probe, resource: Resource): Promise<void> {
  const { operation } = probe;
  const check = (name: string, run: (probe: Probe, resource: Resource) => Promise<void>): Promise<unknown> =>
    probe.check('lifecycle', name, () => probe.requireBaseline() && run(probe, resource));
  await check('changes what it names and nothing else', expectExactChanges);
  await check('changes nothing when it refuses', expectAllOrNothing);
  if (
    operation.method === 'PUT' &&
    /\breplace/i.test(`${operation.summary} ${operation.description} ${operation.name.replace(/^.*(?=replace)/i, '')}`)
  )
    await check('drops a field that the replacement leaves out', expectReplaced);
}

/** An update with no more than the fields that it must have. */
async function leanDraft({ api, operation, context }: Probe, ids: unknown[]): Promise<Draft> {
  const draft = await context.inputs.draft(operation, { ids });
  const optional = fieldsOf(api, operation).filter(
    ({ location, keys, required }) =>
      location === 'body' && keys.length === 1 && !required && !/version|revision/i.test(String(keys)),
  );
  return optional.reduce((each, field) => withValue(api, each, field, undefined), draft);
}

async function expectExactChanges(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation, session, context } = probe;
  const writers = [resource.create, operation].flatMap((each) => (each ? fieldsOf(api, each) : []));
  // Other fields, such as a total, may follow from the one that changed. After a PUT, one that was left out may go.
  const isOwnFact = (name: string): boolean =>
    `/${name}` === resource.id ||
    /^created/i.test(name) ||
    (writers.some(({ keys }) => keys[0] === name) &&
      (operation.method === 'PATCH' || !fieldsOf(api, operation).some(({ keys }) => keys[0] === name)));
  let updates = 0;
  const free = await context.variety.freeFields(operation);
  for (const [index, subject] of free.entries()) {
    const { ids } = await makeRecord(context, resource);
    const other = await makeRecord(context, resource, parentsOf(ids));
    const bystander = await requireRecord(context, resource, other.ids);
    let before = await requireRecord(context, resource, ids);
    const neighbour = operation.method === 'PATCH' ? free.at(index - 1) : undefined;
    for (const [field, value] of updatesOf(probe, subject, neighbour, () => before)) {
      if (value === undefined) continue;
      const draft = withValue(api, await leanDraft(probe, ids), field, value);
      const exchange = bodyIssues(api, draft).length === 0 ? await session.send(draft) : undefined;
      if (!exchange || !succeeded(exchange) || exchange.status === 202) continue;
      updates++;
      const after = await readRecord(context, resource, ids);
      expectAsWritten(probe, exchange, exchange);
      expectAsWritten(probe, exchange, after);
      await onGrounds({ before: [before, exchange] }, async () => {
        const isUnnamed = (name: string): boolean => isOwnFact(name) && valueAt(draft.body, `/${name}`) === undefined;
        expectUnchanged(session, before, after, 'since the update did not name it', isUnnamed);
        expectUnchanged(
          session,
          bystander,
          await readRecord(context, resource, other.ids),
          'since the update named another record',
          isOwnFact,
        );
      });
      before = after;
    }
  }
  if (updates === 0) throw new Skip('no update of a single field was accepted');
}

/** A new value, then each empty one with a full one before it, then updates of a neighbour that must leave it alone. */
function* updatesOf(
  { api, context: { variety } }: Probe,
  field: Field,
  neighbour: Field | undefined,
  latestRead: () => Exchange,
): Generator<[Field, unknown]> {
  const change = (each: Field): [Field, unknown] => [
    each,
    variety.otherValue(each, valueAt(recordOf(latestRead()), `/${each.keys[0]}`)),
  ];
  yield change(field);
  for (const empty of EMPTY_VALUES.filter((value) => issuesIn(api, field.schema, 'request', value).length === 0)) {
    yield [field, variety.otherValue(field, ...EMPTY_VALUES)];
    yield [field, empty];
  }
  if (!neighbour || neighbour === field) return;
  // One value may be the default that a server puts back, but not two.
  for (const each of [neighbour, field, neighbour]) yield change(each);
}

/** A server that checks each field as it stores it keeps the good half of a bad request. */
async function expectAllOrNothing(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation, session, context } = probe;
  const { ids, exchange: made } = await makeRecord(context, resource);
  const free = await context.variety.freeFields(operation);
  const full = async (): Promise<Draft> => context.variety.vary(await context.inputs.draft(operation, { ids }), free);
  const cases = constraintCases(api, await full()).filter(
    ({ location, keys, breaking }) => location === 'body' && keys.length > 0 && breaking,
  );
  const lastOfEachField = [...new Map(cases.map((each) => [each.keys[0], each])).values()];
  let refusals = 0;
  // A reference is looked up later than a value is checked, and so is often refused after some of the work.
  const strayReferences = fieldsOf(api, operation)
    .filter(
      ({ location, keys, namesRecord }) =>
        location === 'body' && keys.length === 1 && namesRecord && `/${keys[0]}` !== resource.id,
    )
    .map((field) => ({
      breaking: (draft: Draft) =>
        withValue(
          api,
          draft,
          field,
          unknownIds(valueOfField(draft, field) ?? valueAt(recordOf(made), `/${field.keys[0]}`))[0],
        ),
    }));
  for (const { breaking } of [...lastOfEachField.slice(-MOST_REFUSALS), ...strayReferences]) {
    const before = await requireRecord(context, resource, ids);
    const exchange = await session.send(breaking?.(await full()) as Draft).catch(ignoreSkip);
    if (!exchange || succeeded(exchange)) continue;
    refusals++;
    const after = await readRecord(context, resource, ids);
    await onGrounds({ before: [exchange] }, () =>
      expectUnchanged(session, before, after, 'since the update was refused'),
    );
  }
  if (refusals === 0) throw new Skip('no update was refused');
}

async function expectReplaced(probe: Probe, resource: Resource): Promise<void> {
  const { api, session, context } = probe;
  const optional = (await context.variety.freeFields(probe.operation)).filter(
    ({ required, shape }) => !required && !shape.writeOnly,
  );
  if (optional.length === 0) throw new Skip('it has no optional field to leave out');
  const { ids } = await makeRecord(context, resource);
  const survivalOf = async (field: Field, value: unknown): Promise<Exchange[] | undefined> => {
    const full = await session.send(withValue(api, await leanDraft(probe, ids), field, value));
    const lean = await session.send(await leanDraft(probe, ids));
    const after = await requireRecord(context, resource, ids);
    const stays = stringifyJson(valueAt(recordOf(after), `/${field.keys[0]}`)) === stringifyJson(value);
    return value !== undefined && succeeded(full) && succeeded(lean) && stays ? [full, lean, after] : undefined;
  };
  for (const field of optional) {
    // One value may be the server's default, but not two.
    const first = context.variety.otherValue(field);
    const [full, lean, after] =
      ((await survivalOf(field, first)) && (await survivalOf(field, context.variety.otherValue(field, first)))) ?? [];
    if (!full || !lean) continue;
    const isExempt = /\b(?:keeps?|kept|unchanged|retain\w*|preserv\w+)\b/i.test(
      `${probe.operation.description} ${field.shape.description}`,
    );
    if (!isExempt)
      throw new Mismatch(`no old /${field.keys[0]} after a replacement without it`, after, 'the old value').given({
        before: [full, lean],
      });
  }
}
