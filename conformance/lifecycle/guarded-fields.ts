import { propertiesOf } from '../../scripts/model/schema-walk.js';
import type { Schema } from '../../scripts/model/types.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { isIdName, wordsOf } from '../inference/names.js';
import type { Resource } from '../inference/resources.js';
import { recordOf, shapeOf } from '../inference/wrappers.js';
import { ordinaryValues } from '../inputs/arbitraries.js';
import { type Field, fieldsOf, valueOfField, withValue } from '../inputs/fields.js';
import { unusedLike } from '../inputs/fresh.js';
import { ignoreSkip, Mismatch, Skip } from '../run/verdicts.js';
import { makeRecord, parentsOf, viewsAfter } from './views.js';

/** What a create or an update must not take: a read-only field, and a value that must be unique and is in use. */
export async function checkGuardedFields(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation } = probe;
  const inRequest = propertiesOf(shapeOf(api, operation.body?.contents[0]?.schema));
  const readOnly = Object.entries({ ...resource.fields, ...Object.fromEntries(inRequest) }).filter(
    ([, schema]) => shapeOf(api, schema).readOnly,
  );
  for (const [name, schema] of operation.body?.contents[0]?.kind === 'json' ? readOnly : [])
    await probe.check('lifecycle', `does not take the read-only ${name}`, () =>
      expectNotTaken(probe, resource, name, schema),
    );
  for (const field of fieldsOf(api, operation).filter((each) => mayBeUnique(probe, resource, each)))
    await probe.check(
      'lifecycle',
      `copes with a ${field.keys[0]} that is in use`,
      () => expectClashHandled(probe, resource, field),
      field.pointer,
    );
}

async function expectNotTaken(probe: Probe, resource: Resource, name: string, schema: Schema): Promise<void> {
  const { api, session, context } = probe;
  probe.requireBaseline();
  const valueIn = async (exchange: Exchange): Promise<unknown> =>
    valueAt(recordOf((await viewsAfter(context, resource, exchange)).findLast(succeeded) ?? exchange), `/${name}`);
  const usual = await valueIn(await probe.send());
  const isId = `/${name}` === resource.id || isIdName(name);
  const candidates = isId
    ? unusedLike(usual, shapeOf(api, schema), session.unique)
    : ordinaryValues(api, schema, session.random.integer(1, 2 ** 30), 6);
  // A small number could be the server's own next value.
  const isTelling = (each: unknown): boolean =>
    stringifyJson(each) !== stringifyJson(usual) && !(typeof each === 'number' && Math.abs(each - Number(usual)) < 3);
  const value = candidates.find(isTelling);
  if (value === undefined) throw new Skip('no other value could be built');
  if (isId) session.ledger.minted.add(String(value));
  const exchange = await probe.send((draft) => ({
    ...draft,
    searching: true,
    body: isJsonObject(draft.body) ? { ...draft.body, [name]: value } : draft.body,
  }));
  if (exchange.status >= 500) throw new Mismatch('a success or a refusal', exchange);
  const isTaken = (each: unknown): boolean =>
    stringifyJson(each) === stringifyJson(value) ||
    (typeof value === 'string' && /^\d{4}-/.test(value) && Date.parse(value) === Date.parse(String(each)));
  if (succeeded(exchange) && [valueAt(recordOf(exchange), `/${name}`), await valueIn(exchange)].some(isTaken))
    throw new Mismatch(`a refusal, or a record with its own ${name}`, exchange).given({
      cause: 'Takes a read-only field from the request',
    });
}

/** Whether the spec says so in words, as no keyword can. */
function isSaidToBeUnique(
  { api, operation }: Probe,
  { fields }: Resource,
  { keys: [name = ''], shape }: Field,
): boolean {
  const mentions = (text: string): boolean => ` ${wordsOf(text).join(' ')} `.includes(` ${wordsOf(name).join(' ')} `);
  const conflict = operation.responses.find(({ status }) => status === '409');
  const sentences = `${operation.description}`.split(/[.;]/).filter((each) => /unique|already|duplicate/i.test(each));
  const own = `${shape.description} ${shapeOf(api, fields[name]).description}`;
  // With no conflict to answer with, "unique" may only be a request to the caller.
  if (!conflict || /\b(?:not|non)\b.{0,12}unique/i.test(own)) return false;
  const saysSo = (text: string): boolean =>
    mentions(text) && /unique|already|duplicate|taken|in use|exists|same|another/i.test(text);
  return /\bunique\b/i.test(own) || [conflict.description, ...sentences].some(saysSo);
}

function mayBeUnique(probe: Probe, resource: Resource, field: Field): boolean {
  const { location, keys, shape, namesRecord } = field;
  if (
    location !== 'body' ||
    keys.length !== 1 ||
    namesRecord ||
    shape.enum ||
    !/string|integer/.test(String(shape.type))
  )
    return false;
  return isSaidToBeUnique(probe, resource, field) || /email|name$|slug|sku|code$|number$/i.test(String(keys));
}

async function expectClashHandled(probe: Probe, resource: Resource, field: Field): Promise<void> {
  const { api, operation, session, context } = probe;
  probe.requireBaseline();
  const { exchange: first, ids } = await makeRecord(context, resource);
  const used = valueOfField(first.draft, field);
  if (used === undefined) throw new Skip('no record has one');
  // It may have to be unique only beside the same parent and references.
  const parents = parentsOf(ids);
  const target = operation === resource.create ? parents : (await makeRecord(context, resource, parents)).ids;
  const references = fieldsOf(api, operation).filter(
    (each) =>
      each.location === 'body' &&
      each.namesRecord &&
      `/${each.keys[0]}` !== resource.id &&
      valueOfField(first.draft, each) !== undefined,
  );
  const isCaseless = /case.insensitive|ignor\w+ case|regardless of case/i.test(
    `${field.shape.description} ${operation.description}`,
  );
  for (const value of new Set([used, ...(isCaseless ? [String(used).toUpperCase()] : [])])) {
    const draft = references.reduce(
      (each, key) => withValue(api, each, key, valueOfField(first.draft, key)),
      await context.inputs.draft(operation, { ids: target }),
    );
    const second = await session.send(withValue(api, draft, field, value)).catch(ignoreSkip);
    if (!second) throw new Skip('the value may name a record that this run did not make');
    const isDuplicate =
      succeeded(second) &&
      isSaidToBeUnique(probe, resource, field) &&
      String(valueAt(recordOf(second), resource.id)) !== String(ids.at(-1));
    if (second.status >= 500 || isDuplicate)
      throw new Mismatch(
        isDuplicate ? 'a refusal, since the spec says that it is unique' : 'a success or a refusal',
        second,
      ).given({ before: [first], cause: 'Accepts a duplicate of a unique value' });
  }
}
