import fc from 'fast-check';
import { once, type Probe } from '../checks/probe.js';
import { succeeded } from '../http/read-reply.js';
import { resourceMadeBy } from '../inference/resources.js';
import { arbitraryOf } from '../inputs/arbitraries.js';
import { type Field, fieldsOf, holdsRecord, valueOfField } from '../inputs/fields.js';
import { sampleOf } from '../inputs/sample.js';
import { ignoreSkip, ignoreVerdict, Mismatch, Skip } from '../run/verdicts.js';
import { awkwardValues, canTravel, strangersIn } from './awkward-values.js';
import { checkUndeclaredMethods } from './methods.js';
import { shorterLists, shrink, smallerValues } from './shrink.js';
import { type Edit, type Kind, runTrial, type Trial } from './trial.js';

// The rest of the budget goes to random combinations.
const SHARE_OF_SINGLE_FIELDS = 0.8;
const COMBINATIONS_PER_FIELD = 6;

interface Outcome {
  trials: Trial[];
  faults: Map<Kind, Mismatch>;
}

/** Tries awkward values in each field alone, then random ones in several at once, and shrinks what fails. */
export async function checkBySearch(probe: Probe): Promise<void> {
  const { api, operation, session, baseline, context } = probe;
  await checkUndeclaredMethods(probe);
  const all = fieldsOf(api, operation);
  // A write must name records of this run's own, and a token request its client.
  const fields = all.filter(
    ({ location }) =>
      location === 'body' ||
      !operation.writes ||
      (location !== 'path' && !session.ledger.narrowQueries.has(baseline?.draft.query ?? {})),
  );
  if (fields.length === 0) return;
  const budget = context.budgetFor(operation);
  const obstacle =
    budget === 0 ? 'it has no budget' : !(baseline && succeeded(baseline)) && 'no valid request succeeded';
  if (obstacle || !baseline)
    return void (await probe.check('search', 'survives any value', () => Promise.reject(new Skip(String(obstacle)))));

  const inJson = (field: Field): boolean => field.location === 'body' && operation.body?.contents[0]?.kind === 'json';
  const draft = (await probe.draft().catch(ignoreVerdict)) ?? baseline.draft;
  const lists = fields.map((field): Edit[] => {
    const ordinary = valueOfField(draft, field) ?? sampleOf(api.document, field.schema);
    return [
      ...awkwardValues(field, ordinary, inJson(field)).map((value) => ({ field, value })),
      ...strangersIn(field).map((stranger) => ({ field: stranger, value: 'text' })),
    ];
  });
  const depth = depthWithin(lists, budget * SHARE_OF_SINGLE_FIELDS);
  let left = budget;
  for (const [index, field] of fields.entries()) {
    const edits = someOf(lists[index] ?? [], depth, probe).slice(0, Math.max(0, left));
    left -= edits.length;
    await report(probe, `of ${field.title}`, field, () =>
      search(
        probe,
        edits.map((edit) => [edit]),
      ),
    );
  }
  const free = fields.filter((field) => field.keys.length > 0 && !holdsRecord(field, all));
  const count = Math.min(left, free.length * COMBINATIONS_PER_FIELD);
  if (count > 0)
    await report(probe, 'of several fields at once', undefined, () => search(probe, combinations(probe, free, count)));
}

/** How many values each field may have, so that fields with few leave more to the others. */
function depthWithin(lists: unknown[][], budget: number): number {
  let depth = Math.max(...lists.map(({ length }) => length));
  while (depth > 1 && lists.reduce((total, { length }) => total + Math.min(length, depth), 0) > budget) depth--;
  return depth;
}

/** The likeliest values, and some of the others by the seed, so that another run looks elsewhere. */
function someOf(values: Edit[], count: number, { session }: Probe): Edit[] {
  const rest = values.slice(Math.ceil(count / 2));
  const chosen = values.slice(0, Math.ceil(count / 2));
  while (chosen.length < count && rest.length > 0)
    chosen.push(...rest.splice(session.random.integer(0, rest.length - 1), 1));
  return chosen;
}

function combinations({ api, session }: Probe, fields: Field[], count: number): Edit[][] {
  const edits = fields.map((field) =>
    fc
      .oneof(
        { weight: 3, arbitrary: arbitraryOf(api, field.schema, 'ordinary') },
        { weight: 2, arbitrary: arbitraryOf(api, field.schema, 'wild') },
        { weight: field.required ? 0 : 1, arbitrary: fc.constant(undefined) },
      )
      .map((value): Edit => ({ field, value })),
  );
  const requests = fc.uniqueArray(fc.oneof(...edits), {
    selector: ({ field }) => field,
    minLength: 1,
    maxLength: Math.min(edits.length, 8),
    size: 'max',
  });
  // An edit inside a field would undo that field's own.
  const isInside = (inner: Field, outer: Field): boolean =>
    inner !== outer && inner.title.startsWith(`${outer.title}.`);
  return fc
    .sample(requests, { seed: session.random.integer(1, 2 ** 30), numRuns: count, unbiased: true })
    .map((each) =>
      each.filter(({ field, value }) => canTravel(field, value) && !each.some((other) => isInside(field, other.field))),
    );
}

async function search(probe: Probe, cases: Edit[][]): Promise<Outcome> {
  const { ledger } = probe.session;
  const outcome: Outcome = { trials: [], faults: new Map() };
  const attempt = async (edits: Edit[]): Promise<Trial | undefined> => runTrial(probe, edits).catch(ignoreSkip);
  const start = ledger.made.length;
  for (const edits of cases) {
    const trial = await attempt(edits);
    if (trial) outcome.trials.push(trial);
    if (!trial?.fault || outcome.faults.has(trial.fault.kind)) continue;
    const { kind, mismatch } = trial.fault;
    // An edit is to blame only if the same request succeeds without it.
    const control = await attempt([]);
    if (!control || control.fault || !succeeded(control.exchange)) continue;
    const again = async (smaller: Edit[]): Promise<Mismatch | undefined> => {
      // Its record is removed before a value is tried again, in case that must be unique.
      await probe.tidy(start);
      const fault = (await attempt(smaller))?.fault;
      return fault?.kind === kind && fault.mismatch.grounds.cause === mismatch.grounds.cause
        ? fault.mismatch
        : undefined;
    };
    outcome.faults.set(kind, (await shrink([edits, mismatch], smallerEdits, again))[1]);
  }
  const poisoned = outcome.faults.has('crashes') ? undefined : await listFailure(probe, start);
  if (poisoned) outcome.faults.set('crashes', poisoned);
  return outcome;
}

function* smallerEdits(edits: Edit[]): Generator<Edit[]> {
  if (edits.length > 1) yield* shorterLists(edits);
  for (const [index, { field, value }] of edits.entries()) {
    for (const smaller of smallerValues(value))
      if (canTravel(field, smaller)) yield edits.with(index, { field, value: smaller });
  }
}

/** A value may be stored without complaint, and break every list that shows it. */
async function listFailure(probe: Probe, start: number): Promise<Mismatch | undefined> {
  const { api, operation, context, session } = probe;
  const list = resourceMadeBy(api, operation)?.list;
  if (!list || list.path.includes('{') || session.ledger.made.length === start) return undefined;
  const read = () => context.inputs.list(list).catch(ignoreSkip);
  const first = await read();
  if (!first || first.status < 500) return undefined;
  await probe.tidy(start);
  return ((await read())?.status ?? 500) < 500
    ? new Mismatch(`${list.name} to show the records that were made`, first)
    : undefined;
}

/** A check for each thing that the trials could have shown. */
async function report(
  probe: Probe,
  subject: string,
  field: Field | undefined,
  run: () => Promise<Outcome>,
): Promise<void> {
  const searching = once(run);
  const check = (name: string, kinds: Kind[], isTelling: (trial: Trial) => boolean): Promise<unknown> =>
    probe.check(
      'search',
      `${name} ${subject}`,
      async () => {
        const { faults, trials } = await searching();
        const fault = kinds.map((kind) => faults.get(kind)).find(Boolean);
        if (fault) throw fault;
        if (!trials.some(isTelling)) throw new Skip('no such value was tried');
      },
      field?.pointer,
    );
  await check('survives any value', ['crashes'], () => true);
  if (field ? field.location !== 'body' : !probe.operation.body) return;
  if (field) await check('refuses invalid values', ['accepts'], ({ isValid }) => !isValid);
  if (!field?.namesRecord)
    await check(
      'takes and keeps valid values',
      ['changes', 'refuses', ...(field ? [] : ['accepts' as const])],
      ({ isValid, exchange }) => isValid && succeeded(exchange),
    );
}
