import type { Lookup } from '../../templates/runtime/conventions.js';
import { sameNumber } from '../../templates/runtime/values/decimal.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { type Exchange, itemsOf, payloadOf, succeeded } from '../http/read-reply.js';
import { operationNamed } from '../inputs/relations.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { once, type Probe } from './probe.js';
import { codeOf, expectAccepted } from './refusals.js';

/** Where there is no idempotency key, a safe retry rests on finding a write by the caller's own reference. */
export async function checkReferences(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const { safeRetry: lookup } = operation;
  if (lookup.strategy !== 'lookup') return;
  const check = (name: string, run: () => unknown): Promise<unknown> =>
    probe.check('idempotency', name, run, `${operation.pointer}/x-safe-retry`);
  const write = once(async () => {
    probe.requireBaseline();
    const exchange = await probe.send();
    expectAccepted(api, exchange);
    return exchange;
  });

  await check('a write can be found by its reference', async () => expectOneRecord(probe, lookup, await write()));
  if (lookup.duplicateCode === undefined) return;
  const repeat = once(async () => session.send((await write()).draft));
  await check('refuses a used reference', async () => {
    const exchange = await repeat();
    if (succeeded(exchange) || codeOf(api, exchange) !== lookup.duplicateCode) {
      throw new Mismatch(`a refusal with code ${lookup.duplicateCode}`, exchange);
    }
  });
  await check('a used reference makes no second record', async () => {
    const draft = (await write()).draft;
    const added = await probe.watchList();
    const exchange = await session.send(draft);
    const ids = await added();
    if (ids.length > 0) throw new Mismatch('no new record', exchange, `new records ${ids.join(', ')}`);
    if (!probe.addsToList) throw new Skip('no list shows what it makes');
  });
}

async function expectOneRecord({ api, session, context }: Probe, lookup: Lookup, write: Exchange): Promise<void> {
  const reader = operationNamed(api, lookup.operation);
  const reference = valueAt(write.draft.body, lookup.reference);
  if (!reader || reference === undefined) throw new Skip('the request holds no reference');
  const draft = context.inputs.example(reader);
  if (lookup.parameter) draft[lookup.parameter.in][lookup.parameter.name] = reference;
  const exchange = await session.send(draft);
  if (!succeeded(exchange)) throw new Mismatch(`the record with the reference ${reference}`, exchange);

  const all = itemsOf(exchange) ?? [payloadOf(exchange)];
  const records = all.filter(
    (record) => valueAt(record, lookup.match[lookup.reference] ?? lookup.reference) === reference,
  );
  if (records.length !== 1)
    throw new Mismatch(`one record with the reference ${reference}`, exchange, `${records.length} records`);
  if (lookup.parameter && all.length > 1) {
    throw new Mismatch(`only the record with the reference ${reference}`, exchange, `${all.length} records`);
  }
  for (const [field, recordField] of Object.entries(lookup.match)) {
    const [sent, kept] = [valueAt(write.draft.body, field), valueAt(records[0], recordField)];
    if (sent === undefined || String(sent) === String(kept) || sameNumber(String(sent), String(kept))) continue;
    throw new Mismatch(`a record whose ${recordField} is the request's ${field}`, exchange, `another ${recordField}`);
  }
}
