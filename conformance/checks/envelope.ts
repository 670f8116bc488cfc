import type { RefusalKind } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/json.js';
import { valueAt } from '../../templates/runtime/pointer.js';
import { type Exchange, payloadOf, succeeded } from '../http/exchange.js';
import { sourcesOf } from '../inputs/relations.js';
import { Mismatch, Skip } from '../verdicts.js';
import { ignoreVerdict, type Probe } from './probe.js';
import { expectAccepted, isRefusal, summaryOf } from './refusals.js';

const RECORDS_READ = 4;
const ABOUT_THE_REQUEST: RefusalKind[] = ['malformedBody', 'unsupportedMediaType', 'bodyTooLarge', 'invalidRequest'];

/** Sends the valid requests. Their replies, like all others, are judged in `replies.ts`. */
export async function checkEnvelope(probe: Probe): Promise<void> {
  await probe.check('envelope', 'accepts a valid request', async () => judgeValid(probe, await sendBaseline(probe)));
  if (probe.operation.destructive) return;
  const { api, operation, context, session } = probe;
  for (const example of Object.keys(operation.body?.contents[0]?.examples ?? {}).slice(1)) {
    await probe.check('envelope', `accepts the example ${example}`, async () => {
      probe.requireBaseline();
      expectAccepted(
        api,
        await session.send(await context.inputs.draft(operation, { ...probe.draftOptions, example })),
      );
    });
  }
  await checkRecordIdentity(probe);
}

async function sendBaseline(probe: Probe): Promise<Exchange> {
  const draft = await probe.draft();
  const added = await probe.watchList().catch(ignoreVerdict);
  probe.baseline = await probe.session.send(draft);
  // The address that we made new may have had to be a known one, as in a sign-in.
  if (probe.operation.writes && draft.body !== undefined && [401, 404].includes(probe.baseline.status)) {
    const verbatim = await probe.session.send(await probe.context.inputs.draft(probe.operation, { verbatim: true }));
    if (succeeded(verbatim)) [probe.baseline, probe.draftOptions] = [verbatim, { verbatim: true }];
  }
  probe.addsToList = succeeded(probe.baseline) && ((await added?.().catch(ignoreVerdict)) ?? []).length > 0;
  return probe.baseline;
}

/** A valid request may be refused for the state of an account, but not as malformed, nor for naming a real record. */
function judgeValid(probe: Probe, exchange: Exchange): void {
  const { api, operation } = probe;
  const refusedAtTheDoor = isRefusal(api, exchange, 'unauthenticated', 'insufficientScope', 'invalidSignature');
  const guess = succeeded(exchange) || exchange.status >= 500 ? undefined : guessIn(probe, exchange);
  if (guess) throw new Skip(`${guess}, and the request was refused (${summaryOf(api, exchange)})`);
  if (refusedAtTheDoor && operation.writes) throw new Skip(`the request was not let in (${summaryOf(api, exchange)})`);
  if (refusedAtTheDoor) throw new Mismatch('a success', exchange);
  const hasInput = exchange.draft.body !== undefined || !operation.writes;
  const isInBand = Object.values(api.errorShape.refusals).some(({ status }) => status < 300);
  if (exchange.status < 300 && !isInBand && !succeeded(exchange) && !operation.writes)
    throw new Mismatch('a success', exchange);
  expectAccepted(
    api,
    exchange,
    'notFound',
    'methodNotAllowed',
    'unsupportedVersion',
    ...(hasInput ? ABOUT_THE_REQUEST : []),
  );
}

/** What in a request we could only guess. */
export function guessIn({ api, operation, session }: Probe, { draft }: Exchange): string | undefined {
  const sourced = sourcesOf(api, operation).flat();
  const unsourced = Object.keys(draft.path).find(
    (name) => !sourced.some((each) => each.in === 'path' && each.name === name),
  );
  if (unsourced) return `the spec names no source for ${unsourced}`;
  const content = operation.body?.contents[0];
  if (!content || draft.credentials) return undefined;
  if (Object.keys(content.examples).length === 0) return 'the spec has no example of the body';
  const holdsSecret =
    isJsonObject(draft.body) && Object.keys(draft.body).some((name) => session.masker.isSensitive(name));
  return content.sensitive || (holdsSecret && operation.security.length === 0)
    ? 'the example holds a made-up secret'
    : undefined;
}

/** Reading several records by id also shows the reply for records in different states. */
async function checkRecordIdentity(probe: Probe): Promise<void> {
  const { operation, api, context } = probe;
  const source = sourcesOf(api, operation)
    .flat()
    .find((each) => each.in === 'path' && operation.path.endsWith(`/{${each.name}}`));
  if (operation.method !== 'GET' || !source) return;
  await probe.check('envelope', 'returns the record asked for', async () => {
    if (valueAt(payloadOf(probe.requireBaseline()), source.pointer) === undefined) {
      throw new Skip(`the reply has no ${source.pointer} to compare`);
    }
    for (let count = 0; count < RECORDS_READ; count++) {
      context.inputs.moveOn();
      const exchange = await probe.send();
      expectAccepted(api, exchange, 'notFound', 'invalidRequest');
      const [asked, given] = [exchange.draft.path[source.name], valueAt(payloadOf(exchange), source.pointer)];
      if (String(given) !== String(asked)) throw new Mismatch(`the record ${asked}`, exchange, `the record ${given}`);
    }
  });
}
