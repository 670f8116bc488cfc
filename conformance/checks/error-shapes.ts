import type { Api, Operation, Parameter } from '../../scripts/model/types.js';
import { setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import { type Draft, emptyDraft } from '../http/draft.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { writeBody } from '../http/write-request.js';
import { pathNames, pathValues, resourceNamedBy } from '../inference/resources.js';
import { sourcesOf } from '../inference/sources.js';
import { shapeOf } from '../inference/wrappers.js';
import type { ConstraintCase } from '../inputs/constraint-cases.js';
import { issuesIn } from '../inputs/schema-issues.js';
import { WHOLE_API } from '../run/results.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { removeRecords } from '../safety/tidy.js';
import { checkConstraints } from './constraints.js';
import { isKeyConstraint } from './idempotency.js';
import { expectSoundError } from './limits.js';
import { pagingParameters } from './pagination.js';
import type { Context, Probe } from './probe.js';
import { codeOf, expectRefusal } from './refusals.js';
import { documentedContent } from './reply-rules.js';

export async function checkErrorShapes(probe: Probe): Promise<void> {
  const { operation } = probe;
  for (const parameter of operation.parameters.filter((each) => each.in === 'path'))
    await checkUnknownId(probe, parameter);
  await checkBrokenBodies(probe);
  const isOwn = (each: ConstraintCase): boolean =>
    !isKeyConstraint(operation, each) &&
    !(each.location === 'query' && pagingParameters(operation.paging).includes(each.keys[0]));
  await checkConstraints(probe, 'error-shapes', isOwn, () => checkUnknownBodyIds(probe));
}

/** Values of the same form as a real id that name nothing. */
export function unknownIds(real: unknown): unknown[] {
  if (typeof real !== 'string') return [987_654_321, 9999];
  if (/^\d{1,8}$/.test(real)) return ['987654321', '9'.repeat(real.length)];
  if (/^\d{4}-\d\d-\d\d$/.test(real)) return ['1971-01-01'];
  const reshaped = real.replace(/[0-9a-z]{1,8}$/i, (end) => (/^0+$/.test(end) ? '9' : '0').repeat(end.length));
  return [reshaped, `${real}0`].filter((id) => id !== real);
}

export function withUnknownId(api: Api, draft: Draft, { name, schema }: Pick<Parameter, 'name' | 'schema'>): Draft {
  const id = unknownIds(draft.path[name]).find((each) => issuesIn(api, schema, 'request', each).length === 0);
  if (id === undefined) throw new Skip('no valid value could be built that names nothing');
  return { ...draft, path: { ...draft.path, [name]: id } };
}

export function withBrokenJson(draft: Draft): Draft {
  return { ...draft, rawBody: writeBody(draft)?.slice(0, -1) || '{' };
}

async function checkUnknownId(probe: Probe, parameter: Parameter): Promise<void> {
  const { api, session, operation } = probe;
  const documents = (status: string): boolean => operation.responses.some((each) => each.status === status);
  const run = async (): Promise<void> => {
    if (shapeOf(api, parameter.schema).enum) throw new Skip('it names no record');
    const exchange = await session.send(await namingNothing(probe, parameter));
    const isRefusedAnyway =
      !succeeded(exchange) && exchange.status !== 404 && exchange.status === probe.baseline?.status;
    if (isRefusedAnyway) probe.requireBaseline();
    const resource = resourceNamedBy(api, operation, parameter.name);
    if (resource && session.ledger.isForeign(resource, pathValues(exchange.draft)))
      throw new Skip('the made-up id exists');
    const mayBeHarmless =
      ['PUT', 'DELETE'].includes(operation.method) ||
      operation.paging ||
      (!operation.writes && !operation.path.endsWith('}'));
    if (succeeded(exchange) && mayBeHarmless && !api.declaresErrors && (!documents('404') || exchange.status === 201))
      throw new Skip('it succeeded, and the spec does not say that it must not');
    if (!isDocumentedNotFound(api, exchange)) expectRefusal(api, exchange, 'notFound');
  };
  await probe.check('error-shapes', `refuses an unknown ${parameter.name}`, run, parameter.pointer);
}

/** A made-up id may exist, and a write may bring it into being. So a write names a record that this run made and removed. */
async function namingNothing(probe: Probe, parameter: Parameter): Promise<Draft> {
  const { api, operation, session, context } = probe;
  if (!operation.writes || session.target.allowDestructive)
    return withUnknownId(api, await probe.anyDraft(), parameter);
  const draft = await probe.draft();
  const resource = resourceNamedBy(api, operation, parameter.name);
  const ids = pathValues(draft).slice(0, pathNames(operation).indexOf(parameter.name) + 1);
  const made = resource && session.ledger.find(resource, ids);
  if (made) await removeRecords(context.inputs, [made]);
  if (made?.state !== 'removed') throw new Skip('a made-up id may exist, and --allow-destructive was not given');
  if (made.resource.read && succeeded(await context.inputs.send(made.resource.read, { ids })))
    throw new Skip('a record that was removed can still be read');
  return draft;
}

/** An operation's own examples may give a missing record another code than a missing path. */
function isDocumentedNotFound(api: Api, exchange: Exchange): boolean {
  const examples = Object.values(documentedContent(exchange)?.examples ?? {});
  return exchange.status === 404 && examples.some((json) => codeOf(api, { json }) === codeOf(api, exchange));
}

/** Providers differ on whether this is a 404 or a fault in the field, so any refusal of the client's request will do. */
async function checkUnknownBodyIds(probe: Probe): Promise<void> {
  for (const [source] of sourcesOf(probe.api, probe.operation)) {
    if (source?.in !== 'body' || valueAt(probe.baseline?.draft.body, source.name) === undefined) continue;
    await probe.check('error-shapes', `refuses an unknown body ${source.name.slice(1)}`, async () => {
      probe.requireBaseline();
      const draft = await probe.draft();
      const [id] = unknownIds(valueAt(draft.body, source.name));
      const exchange = await probe.session.send({ ...draft, body: setValueAt(draft.body, source.name, id) });
      if (succeeded(exchange) || exchange.status >= 500)
        throw new Mismatch('a refusal', exchange).given({ cause: 'Accepts the id of a record that does not exist' });
    });
  }
}

async function checkBrokenBodies(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const { contents = [], required } = operation.body ?? {};
  const [content] = contents;
  if (!content || ['GET', 'HEAD'].includes(operation.method)) return;
  const check = (
    name: string,
    change: (draft: Draft) => Draft,
    ...kinds: Parameters<typeof expectRefusal>[2][]
  ): Promise<unknown> => {
    const run = async (): Promise<void> => {
      probe.expectRefused(await session.send(change(await probe.anyDraft())), ...kinds);
    };
    return probe.check('error-shapes', name, run, content.pointer);
  };
  if (content.kind === 'json') {
    await check('refuses broken JSON', withBrokenJson, 'malformedBody');
  }
  if (required && content.kind === 'json' && (api.declaresErrors || shapeOf(api, content.schema).required?.length)) {
    await check('refuses a missing body', (draft) => ({ ...draft, rawBody: '' }), 'invalidRequest', 'malformedBody');
  }
  const refusesTypes = api.declaresErrors || operation.responses.some(({ status }) => status === '415');
  if (refusesTypes && !contents.some(({ mediaType }) => /\*|xml/.test(mediaType))) {
    const asXml = (draft: Draft): Draft => ({ ...draft, rawBody: writeBody(draft), mediaType: 'application/xml' });
    await check('refuses another media type', asXml, 'unsupportedMediaType');
  }
}

/** The errors that belong to no one operation. */
export async function checkApiErrors({ api, session, recorder }: Context): Promise<void> {
  const read = session.exchanges.find(
    (each) => each.request.method === 'GET' && !each.draft.credentials && succeeded(each),
  );
  if (!api.declaresErrors) return;
  const subject = { operation: WHOLE_API, family: 'error-shapes', pointer: '/x-errors' } as const;
  await recorder.record({ ...subject, check: 'refuses an unknown path' }, async () => {
    if (!read) throw new Skip('no read succeeded');
    const operation: Operation = {
      ...read.draft.operation,
      path: '/no/such/path/in/this/api',
      parameters: [],
      responses: [],
    };
    const exchange = await session.sendAside(emptyDraft(operation));
    expectRefusal(api, exchange, 'notFound');
    expectSoundError(api, exchange);
  });
}
