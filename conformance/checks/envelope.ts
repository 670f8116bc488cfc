import type { RefusalKind } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { sourcesOf } from '../inputs/relations.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { ignoreVerdict, type Probe } from './probe.js';
import { checkRecords } from './records.js';
import { codeOf, expectAccepted, isRefusal, summaryOf } from './refusals.js';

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
  await checkRecords(probe);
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
  // The checks of scopes and signatures say whether that was wrong.
  if (refusedAtTheDoor) throw new Skip(`the request was not let in (${summaryOf(api, exchange)})`);
  const hasInput = exchange.draft.body !== undefined || !operation.writes;
  const isInBand = Object.values(api.errorShape.refusals).some(({ status }) => status < 300);
  if (exchange.status < 300 && !isInBand && !succeeded(exchange) && !operation.writes)
    throw new Mismatch('a success', exchange);
  // With no input to be at fault, a 400 speaks of the account's state, unless its code says otherwise.
  const isAboutState = !hasInput && [400, 422].includes(exchange.status) && codeOf(api, exchange) === undefined;
  const kinds: RefusalKind[] = [
    'notFound',
    'methodNotAllowed',
    'unsupportedVersion',
    ...(hasInput ? ABOUT_THE_REQUEST : []),
  ];
  expectAccepted(api, exchange, ...(isAboutState ? [] : kinds));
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
