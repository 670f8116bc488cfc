import { placeOf } from '../../scripts/model/body-shapes.js';
import type { Api } from '../../scripts/model/types.js';
import type { Pointer, RefusalKind } from '../../templates/runtime/conventions.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { type Draft, withHeader } from '../http/draft.js';
import { tokenScheme } from '../http/keyring.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { sourcesFor, sourcesOf } from '../inference/sources.js';
import { type ConstraintCase, constraintCases } from '../inputs/constraint-cases.js';
import { fieldsOf } from '../inputs/fields.js';
import { issuesIn } from '../inputs/schema-issues.js';
import type { Family } from '../run/results.js';
import { Mismatch, onGrounds, Skip } from '../run/verdicts.js';
import type { Probe } from './probe.js';
import { codeOf, detailsOf, isRefusal, kindOfRefusal } from './refusals.js';
import { breaks, errorIsInShape } from './reply-rules.js';

const RESPELLINGS = 4;
const ABOUT_THE_REFUSAL = { restsOn: ['/x-errors/refusals/invalidRequest'] };
const BOUND_NAMES: Record<string, string> = { enum: 'each member of its enum', format: 'a number past 2^53' };

/** For each chosen constraint: a request that breaks it alone is refused, and one at its bound is accepted. */
export async function checkConstraints(
  probe: Probe,
  family: Family,
  isChosen: (each: ConstraintCase) => boolean,
  otherRefusals?: () => Promise<void>,
): Promise<void> {
  const { api, operation, context } = probe;
  const cases = constraintCases(api, probe.baseline?.draft ?? context.inputs.example(operation)).filter(isChosen);
  if (cases.length === 0) return otherRefusals?.();
  await probe.withoutEffect(family, async () => {
    await otherRefusals?.();
    for (const each of cases) {
      await probe.check(
        family,
        `refuses ${nameOf(each)} against ${each.rule}`,
        () =>
          onGrounds({ restsOn: [factOf(each)], cause: causeOfAccepting(each.keyword) }, () =>
            expectRefused(probe, each),
          ),
        each.pointer,
      );
    }
  });
  for (const each of cases.filter(({ boundaries }) => boundaries)) {
    const name = `accepts ${nameOf(each)} at ${BOUND_NAMES[each.keyword] ?? each.rule}`;
    await probe.check(
      family,
      name,
      () =>
        onGrounds({ restsOn: [factOf(each)], cause: `Refuses a value that \`${each.keyword}\` allows` }, () =>
          expectBoundaryAccepted(probe, each),
        ),
      each.pointer,
    );
  }
}

/** The keyword's place in the spec. That of `required` is in the parent. */
function factOf({ pointer, keyword }: ConstraintCase): Pointer {
  if (keyword === 'required') return `${pointer.replace(/\/(?:properties\/[^/]+|schema)$/, '')}/required`;
  return `${pointer}/${keyword === 'null' ? 'type' : keyword}`;
}

export function causeOfAccepting(keyword: string): string {
  return `Accepts a value that breaks \`${keyword === 'null' ? 'type' : keyword}\``;
}

function nameOf({ location, keys }: ConstraintCase): string {
  return keys.length === 0 ? 'the body' : `${location} ${keys.join('.')}`;
}

async function expectRefused(probe: Probe, constraint: ConstraintCase): Promise<void> {
  const { api, operation, baseline } = probe;
  const { breaking, nearMisses = [], location, keys } = constraint;
  if (!breaking) throw new Skip('no value could be built that breaks it alone');
  const kinds: RefusalKind[] = ['invalidRequest'];
  if (location === 'path') kinds.push('notFound');
  if (location === 'header' && operation.idempotency) kinds.push('idempotencyKeyMissing');
  if (location === 'body' && keys.length === 0) kinds.push('malformedBody');
  if (tokenScheme(api, operation)) kinds.push('unauthenticated');
  const { description = '' } = operation.parameters.find(({ name }) => location === 'query' && name === keys[0]) ?? {};
  const isClamped = /^m..imum$/.test(constraint.keyword) && /clamp|\bcap(?:s|ped)\b/i.test(description);
  for (const change of [breaking, ...nearMisses]) {
    const exchange = await probe.session.send(change(await probe.anyDraft()));
    if (succeeded(exchange) && isClamped)
      throw new Mismatch('a refusal', exchange).given({
        guess: 'the spec says that it is capped, not that more is refused',
      });
    if (exchange.status >= 500 && !succeeded(await probe.send(constraint.ordinary)) && !succeeded(await probe.send()))
      throw new Skip('the request fails without that change too');
    if (!succeeded(exchange) && !baseline) probe.requireBaseline();
    probe.expectRefused(exchange, ...kinds);
    if (isRefusal(api, exchange, 'invalidRequest') && !breaks(errorIsInShape, api, exchange))
      expectFieldNamed(probe, constraint, exchange);
  }
}

/** Where the API gives a field a code of its own, or lists issues, the refusal must point at the field. */
function expectFieldNamed({ api }: Probe, { location, keys, keyword }: ConstraintCase, exchange: Exchange): void {
  const { refusals } = api.errorShape;
  const code = codeOf(api, exchange);
  if (api.declaresErrors && code !== undefined && keyword !== 'required') {
    const { fieldCodes, code: usual } = refusals.invalidRequest;
    const due = (location === 'body' && fieldCodes?.[toPointer(keys)]) || usual;
    if (code !== due)
      throw new Mismatch(`the code ${due}`, exchange).given({
        ...ABOUT_THE_REFUSAL,
        cause: 'Refuses a field with another code',
      });
  }
  if (keyword !== 'anyOf' && namesField(api, keys, exchange) === false)
    throw new Mismatch(`an issue that names ${fieldName(keys)}`, exchange).given({
      ...ABOUT_THE_REFUSAL,
      cause: 'Refuses a field without naming it',
    });
}

function fieldName(keys: ConstraintCase['keys']): string | undefined {
  return keys.findLast((key) => typeof key === 'string');
}

/** `undefined` when the API's errors list no fields. */
function namesField(api: Api, keys: ConstraintCase['keys'], exchange: Exchange): boolean | undefined {
  const { issue, issues } = api.errorShape;
  const [fieldPlace, name] = [placeOf(issue, '$field'), fieldName(keys)?.toLowerCase()];
  if (!api.declaresErrors || fieldPlace === undefined || name === undefined) return undefined;
  const list = valueAt(detailsOf(api, exchange), placeOf(issues, '$issues') ?? '');
  return Array.isArray(list) && list.some((each) => String(valueAt(each, fieldPlace)).toLowerCase().includes(name));
}

async function expectBoundaryAccepted(probe: Probe, constraint: ConstraintCase): Promise<void> {
  const { boundaries = [], ordinary } = constraint;
  if (namesRecord(probe, constraint))
    throw new Skip('it names a record or a client, so a made-up value is refused anyway');
  if (boundaries.length === 0) throw new Skip('no valid value could be built at that bound');
  const skips: Skip[] = [];
  for (const boundary of boundaries) {
    const send = async (): Promise<Exchange> => {
      let exchange = await probe.send((draft) => withUnusedKey(probe, boundary(draft)));
      // The text may have to be unique, and an earlier run may have used it.
      for (let tries = 0; tries < RESPELLINGS && boundary === boundaries[0]; tries++) {
        if (!isRefusal(probe.api, exchange, 'invalidRequest')) break;
        const other = constraint.respelled?.(probe.session.unique.integer(0, 35).toString(36));
        if (other) exchange = await probe.send((draft) => withUnusedKey(probe, other(draft)));
      }
      const excuse =
        isRefusal(probe.api, exchange, 'invalidRequest') &&
        (excuseFor(probe.api, constraint, exchange) ?? (await businessRuleBehind(probe, constraint, exchange)));
      if (excuse) throw new Skip(excuse);
      return exchange;
    };
    const control = (): Promise<Exchange> => probe.send((draft) => withUnusedKey(probe, ordinary(draft)));
    // One value that tells nothing does not keep the others from being tried.
    await probe.expectLikeControl(send, ['invalidRequest'], control).catch((error: unknown) => {
      if (!(error instanceof Skip)) throw error;
      skips.push(error);
    });
  }
  if (skips[0]) throw skips[0];
}

/** Why a valid value may rightly have been refused. */
function excuseFor(
  api: Api,
  { furtherRule, keyword, location, keys }: ConstraintCase,
  exchange: Exchange,
): string | undefined {
  if (furtherRule) return `it was refused, and has a further rule: ${furtherRule}`;
  if (keyword === 'format') return 'it was refused, and may be past a limit that the spec does not state';
  const mayNeedOthers = keyword === 'enum' && location === 'body';
  if (mayNeedOthers && (!api.declaresErrors || namesField(api, keys, exchange) === false))
    return 'a member was refused, which may need other fields beside it';
  return undefined;
}

/** A plain document has no code that tells a broken schema from a broken rule of the business, so the refusal must. */
async function businessRuleBehind(
  probe: Probe,
  { breaking, keys, keyword }: ConstraintCase,
  exchange: Exchange,
): Promise<string | undefined> {
  const { api, operation } = probe;
  if (api.declaresErrors) return undefined;
  const holdsRecords = sourcesOf(api, operation).some(([source]) => source?.name.startsWith(`${toPointer(keys)}/`));
  if (keyword.endsWith('Items') && holdsRecords) return 'it was refused, and names the same record many times';
  const others = fieldsOf(api, operation)
    .flatMap((field) => field.keys)
    .filter((name) => name.length > 2 && !keys.includes(name));
  const blamed = others.find((name) =>
    new RegExp(`[^"\\w]${name.replace(/\W/g, '.')}\\b|"${name.replace(/\W/g, '.')}\\b(?!":)`).test(exchange.text),
  );
  if (blamed) return `it was refused, perhaps for how it goes with ${blamed}`;
  const invalid = breaking && (await probe.send(breaking));
  const isAnother = invalid && !succeeded(invalid) && kindOfRefusal(invalid) !== kindOfRefusal(exchange);
  return isAnother ? 'it was refused, but not in the way that an invalid value is' : undefined;
}

/** An idempotency key at a bound keeps its length, but must not be one that an earlier check has sent. */
function withUnusedKey({ api, operation, session }: Probe, draft: Draft): Draft {
  const wanted = operation.idempotency?.header.toLowerCase();
  const parameter = operation.parameters.find(({ name }) => name.toLowerCase() === wanted);
  const given = parameter && draft.header[parameter.name];
  if (!parameter || typeof given !== 'string') return draft;
  const key = given.replace(/[0-9a-z]/gi, () => session.unique.hex(1));
  return issuesIn(api, parameter.schema, 'request', key).length === 0 ? withHeader(draft, parameter.name, key) : draft;
}

function namesRecord({ api, operation }: Probe, { location, keys }: ConstraintCase): boolean {
  const { paging } = operation;
  const name = location === 'body' ? toPointer(keys) : keys[0];
  const isSourced = sourcesFor(api, operation, location, name).length > 0;
  const isCursor = paging?.style === 'cursor' && name === paging.cursorParam;
  return (
    isSourced || isCursor || location === 'path' || (location === 'body' && tokenScheme(api, operation) !== undefined)
  );
}
