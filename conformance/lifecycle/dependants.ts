import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Probe } from '../checks/probe.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { stemOf, wordsOf } from '../inference/names.js';
import { type Resource, resourcesOf } from '../inference/resources.js';
import { refersTo } from '../inference/sources.js';
import { recordOf } from '../inference/wrappers.js';
import { scalarsOf } from '../inputs/sample.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import type { Made } from '../safety/ledger.js';
import { findInList, makeRecord, readRecord } from './views.js';

const TAKES_WITH_IT = /\balso\b|cascad|along with|together with|\b(?:and|with) (?:all )?(?:of )?its\b|\btoo\b|as well/i;
const REFUSES = /409|\bwhile\b|\bstill\b|cannot|can't|refus|\bunless\b|only if|in use|referenc/i;

/** What becomes of the records that refer to one which is removed: they stop its removal, go with it, or let go of it. */
export async function checkDependants(probe: Probe, parent: Resource): Promise<void> {
  for (const child of resourcesOf(probe.api)) {
    if (!child.create || child === parent || !refersTo(probe.api, child.create, parent)) continue;
    const name = `leaves nothing of ${child.create.name} without its record`;
    await probe.check('lifecycle', name, () => probe.requireBaseline() && expectNoOrphan(probe, parent, child));
  }
}

async function expectNoOrphan(probe: Probe, parent: Resource, child: Resource): Promise<void> {
  const { operation, session, context } = probe;
  const family = async (): Promise<[Made, Made]> => {
    const above = await makeRecord(context, parent);
    const isNested = child.create?.path.includes('{') && child.create.path.startsWith(parent.route.split('{')[0] ?? '');
    const exchange = await context.inputs.send(
      child.create as NonNullable<Resource['create']>,
      isNested ? { ids: above.ids } : { referring: above },
    );
    const below = session.ledger.madeBy(exchange);
    const isTied = scalarsOf([exchange.draft.path, exchange.draft.body]).some(
      ([, value]) => value === above.ids.at(-1),
    );
    if (!below || !isTied) throw new Skip('no record that refers to it could be made');
    return [above, below];
  };
  const [[above, below], [, bystander]] = [await family(), await family()];
  const removal = await context.inputs.send(operation, { ids: above.ids });
  const before = [below.exchange, removal];
  const conflict = operation.responses.find(({ status }) => status === '409');
  const sentences =
    `${operation.summary}. ${operation.description}. ${conflict ? `409 ${conflict.description}` : ''}`.split(/[.;]/);
  const says = (rule: RegExp): boolean =>
    sentences.some((each) => rule.test(each) && wordsOf(each).some((word) => stemOf(word) === child.stem));
  if (removal.status >= 500) throw new Mismatch('a success or a refusal', removal).given({ before: [below.exchange] });
  if (!succeeded(removal) || removal.status === 202) return;
  if (parent.read && succeeded(await readRecord(context, parent, above.ids)))
    throw new Skip('a record that was removed can still be read');

  // "Refused while it has open orders" speaks of some orders alone, but a new one is most likely among them.
  if (conflict && says(REFUSES) && !says(TAKES_WITH_IT))
    throw new Mismatch('status 409, since a record refers to it', removal).given({ before: [below.exchange] });
  const [orphan, other] = [await sightOf(probe, below), await sightOf(probe, bystander)];
  if (orphan.exchange && orphan.exchange.status >= 500)
    throw new Mismatch('the record, or status 404', orphan.exchange).given({ before });
  if (!other.record) throw new Mismatch("another parent's record to stay", other.exchange).given({ before });
  const stillRefers = scalarsOf(orphan.record).some(
    ([pointer, value]) =>
      value === above.ids.at(-1) &&
      pointer !== child.id &&
      wordsOf(pointer).some((word) => parent.stem.endsWith(stemOf(word))),
  );
  if (!orphan.record || !(stillRefers || says(TAKES_WITH_IT))) return;
  const guess = says(TAKES_WITH_IT) ? undefined : 'the spec does not say what becomes of it';
  throw new Mismatch(`no ${valueAt(orphan.record, child.id)}, whose record was removed`, orphan.exchange).given({
    before,
    guess,
  });
}

async function sightOf({ context }: Probe, made: Made): Promise<{ record: unknown; exchange?: Exchange }> {
  if (made.resource.read) {
    const exchange = await readRecord(context, made.resource, made.ids);
    return { record: succeeded(exchange) ? recordOf(exchange) : undefined, exchange };
  }
  const { item, exchange, isWhole } = await findInList(context, made);
  if (!item && !isWhole) throw new Skip('the list may hold it past the pages read');
  return { record: item, exchange };
}
