import type { RefusalKind } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { recordOf } from '../inference/wrappers.js';
import { ignoreVerdict, Mismatch, Skip } from '../run/verdicts.js';
import { guessIn } from './guesswork.js';
import type { Probe } from './probe.js';
import { checkRecords } from './records.js';
import { codeOf, expectAccepted, isRefusal, summaryOf } from './refusals.js';

const ABOUT_THE_REQUEST: RefusalKind[] = ['malformedBody', 'unsupportedMediaType', 'bodyTooLarge', 'invalidRequest'];

/** Sends the valid requests. Their replies, like all others, are checked in `replies.ts`. */
export async function checkEnvelope(probe: Probe): Promise<void> {
  const start = probe.session.ledger.made.length;
  // Other checks need it, so it is sent even when its own check is left out.
  const sending = sendBaseline(probe);
  await sending.catch(ignoreVerdict);
  await probe.check('envelope', 'accepts a valid request', async () => expectValidAccepted(probe, await sending));
  await probe.tidy(start);
  if (probe.operation.destructive) return;
  const { api, operation, context, session } = probe;
  for (const example of Object.keys(operation.body?.contents[0]?.examples ?? {}).slice(1)) {
    await probe.check('envelope', `accepts the example ${example}`, async () => {
      probe.requireBaseline();
      expectAccepted(api, await session.send(await context.inputs.draft(operation, { example })));
    });
  }
  await checkRecords(probe);
}

async function sendBaseline(probe: Probe): Promise<Exchange> {
  const { inputs } = probe.context;
  const added = await probe.watchList().catch(ignoreVerdict);
  probe.baseline = await inputs.send(probe.operation).catch((error: unknown) => {
    if (error instanceof Skip) probe.obstacle = error.message;
    throw error;
  });
  // A record that the path names was made for the request, not by it.
  const isItsOwn = Object.values(probe.baseline.draft.path).includes(valueAt(recordOf(probe.baseline), '/id'));
  const ids = succeeded(probe.baseline) ? await added?.().catch(ignoreVerdict) : undefined;
  probe.addsToList = probe.operation.method === 'POST' && !isItsOwn && (ids ?? []).length > 0;
  return probe.baseline;
}

/** A valid request may be refused for the state of an account, but not as malformed, nor for naming a real record. */
function expectValidAccepted(probe: Probe, exchange: Exchange): void {
  const { api, operation } = probe;
  const refusedAtTheDoor = isRefusal(api, exchange, 'unauthenticated', 'insufficientScope', 'invalidSignature');
  const guess = succeeded(exchange) || exchange.status >= 500 ? undefined : guessIn(probe.session, exchange);
  if (guess) throw new Skip(`${guess}, and the request was refused (${summaryOf(api, exchange)})`);
  // The checks of scopes and signatures say whether that was wrong.
  if (refusedAtTheDoor) throw new Skip(`the request was not let in (${summaryOf(api, exchange)})`);
  // A plain document does not tell a fault in the request from a rule of the business or a record in the wrong state.
  const isOpen =
    !api.declaresErrors && [404, 422].includes(exchange.status) && (operation.writes || !operation.path.endsWith('}'));
  if (isOpen && Object.keys(exchange.draft.path).length + Number(operation.writes) > 0)
    throw new Skip(`the request was refused, perhaps for the state of a record (${summaryOf(api, exchange)})`);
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
