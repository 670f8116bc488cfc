import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { succeeded } from '../http/read-reply.js';
import { firstNamed, wordsOf } from '../inference/names.js';
import { pathValues, type Resource } from '../inference/resources.js';
import { recordOf, shapeOf } from '../inference/wrappers.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { firstDifference } from './compare.js';
import { requireRecord } from './views.js';

/** For a call such as `/orders/{id}/cancel`, which moves a record from one state to another. */
export async function checkAction(probe: Probe, resource: Resource): Promise<void> {
  const { api, operation, session, context } = probe;
  const state = firstNamed(Object.keys(resource.fields), ['status', 'state']);
  if (state === undefined || operation.method !== 'POST') return;
  await probe.check('lifecycle', 'leaves the record in the state that it reports', async () => {
    probe.requireBaseline();
    const draft = await probe.draft();
    const ids = pathValues(draft);
    const before = await requireRecord(context, resource, ids);
    const exchange = await session.send(draft);
    const reported = valueAt(recordOf(exchange), `/${state}`);
    const isTheRecord = String(valueAt(recordOf(exchange), resource.id)) === String(ids.at(-1));
    if (exchange.status !== 200 || !isTheRecord || reported === undefined)
      throw new Skip('its reply is not the record');
    const after = await requireRecord(context, resource, ids);
    const [was, is] = [before, after].map((each) => valueAt(recordOf(each), `/${state}`));
    if (is === was && is !== reported)
      throw new Mismatch(`/${state} to be ${reported}, as the reply said`, after, String(is)).given({
        before: [exchange],
      });
  });

  const conflict = operation.responses.find(({ status }) => status === '409');
  if (!conflict) return;
  await probe.check('lifecycle', 'refuses a record in a state that the spec rules out', async () => {
    probe.requireBaseline();
    const text = `${operation.description ?? ''}. ${conflict.description}`;
    const states = (shapeOf(api, resource.fields[state]).enum ?? []).map(String);
    let tried = 0;
    for (const first of resource.actions.filter((each) => session.reached.has(each))) {
      const lead = await context.inputs.send(first);
      const ids = pathValues(lead.draft);
      const read = succeeded(lead) ? await requireRecord(context, resource, ids) : undefined;
      const current = read && String(valueAt(recordOf(read), `/${state}`));
      if (!read || !current || !isRuledOut(text, current, states)) continue;
      tried++;
      const exchange = await context.inputs.send(operation, { ids });
      const hasActed =
        succeeded(exchange) &&
        (first === operation ||
          firstDifference(recordOf(read), recordOf(await requireRecord(context, resource, ids))) !== undefined);
      if (hasActed)
        throw new Mismatch(`status 409 for a record that is ${current}`, exchange).given({ before: [lead] });
    }
    if (tried === 0) throw new Skip('the spec names no such state that a call leads to');
  });
}

/** Reads the two usual phrases: "only a pending order can…" or "is not pending", and "is already paid". */
function isRuledOut(text: string, current: string, states: string[]): boolean {
  const namedIn = (pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].flatMap(([, phrase = '']) =>
      states.filter((each) => ` ${wordsOf(phrase).join(' ')} `.includes(` ${wordsOf(each).join(' ')} `)),
    );
  if (/idempotent|no effect|no-op/i.test(text)) return false;
  const allowed = namedIn(/\b(?:only|must be|is not|not in|no longer|isn't)\b(.*?)(?=\bcan\b|\bmay\b|[.;:]|$)/gi);
  return namedIn(/\balready\b([^.;:]*)/gi).includes(current) || (allowed.length > 0 && !allowed.includes(current));
}
