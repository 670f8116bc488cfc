import type { Api, Operation } from '../../scripts/model/types.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import type { Family } from '../run/results.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { hasSecretFields, holdsNoSecret, showsNoTrace } from './leaks.js';
import { isLimitHeader, rateHeadersAreSound, remainingCountsDown, versionIsEchoed } from './limit-headers.js';
import type { Context } from './probe.js';
import { expectEchoes } from './records.js';
import * as rules from './reply-rules.js';

const noServerError: rules.ReplyRule = (_, exchange) => {
  if (exchange.status >= 500) throw new Mismatch('a success or a refusal', exchange);
};

function declaresHeaders(api: Api, { responses }: Operation, success: boolean): boolean {
  return responses.some(
    (each) => each.success === success && each.headers.some(({ name }) => !isLimitHeader(api, name)),
  );
}

/** The rules that an operation's error reply must meet, whichever check asked for it. */
export function errorRules(api: Api, operation: Operation): [string, rules.ReplyRule][] {
  const headers: [string, rules.ReplyRule] = [
    'errors have their required headers',
    rules.headersMatch((name) => !isLimitHeader(api, name)),
  ];
  return [
    ['errors have a documented status', rules.statusIsDocumented],
    ['errors have the declared media type', rules.mediaTypeMatches],
    ...(declaresHeaders(api, operation, false) ? [headers] : []),
    ['errors match their schema', rules.bodyMatchesSchema],
    ["errors are in the API's shape", rules.errorIsInShape],
  ];
}

/** Checks every reply that an operation gave in the run, whichever check asked for it: each page, item and refusal. */
export async function checkReplies(context: Context, operation: Operation): Promise<void> {
  const { api, session, recorder } = context;
  const all = session.exchanges.filter(({ draft }) => draft.operation === operation);
  if (all.length === 0) return;
  const successes = all.filter(({ status }) => status < 400);
  // Unless the API reports errors under that status, a 2xx that says failure is a fault of the envelope.
  const inBand = Object.values(api.errorShape.refusals).map(({ status }) => status);
  const errors = all.filter((each) => each.status >= 400 || (inBand.includes(each.status) && !succeeded(each)));

  const holdAll = async (
    family: Family,
    check: string,
    exchanges: Exchange[],
    rule: rules.ReplyRule,
  ): Promise<void> => {
    const subject = { operation: operation.name, family, check, pointer: `${operation.pointer}/responses` };
    await recorder.record(subject, () => {
      let skip: unknown = new Skip(`it gave no ${exchanges === errors ? 'error' : 'success'} to check`);
      let held = 0;
      for (const exchange of exchanges) {
        try {
          rule(api, exchange);
          held++;
        } catch (error) {
          if (error instanceof Mismatch)
            subject.pointer = rules.documentedResponse(exchange)?.pointer ?? subject.pointer;
          if (!(error instanceof Skip)) throw error;
          skip = error;
        }
      }
      if (held === 0) throw skip;
    });
  };

  const ownHeaders = rules.headersMatch((name) => !isLimitHeader(api, name));
  await holdAll('envelope', 'successes have a documented status', successes, rules.statusIsDocumented);
  await holdAll('envelope', 'successes have a declared media type', successes, rules.mediaTypeMatches);
  if (declaresHeaders(api, operation, true))
    await holdAll('envelope', 'successes have their required headers', successes, ownHeaders);
  await holdAll('envelope', 'successes match their schema', successes, rules.bodyMatchesSchema);
  if (hasSecretFields(api)) await holdAll('lifecycle', 'no reply holds a write-only field', successes, holdsNoSecret);
  if (operation.envelope) await holdAll('envelope', 'successes are in the envelope', successes, rules.envelopeIsWhole);
  if (operation.envelope?.success)
    await holdAll('envelope', 'the success flag agrees with the status', all, rules.flagAgreesWithStatus);
  if (operation.writes && operation.body?.contents[0]?.kind === 'json') {
    const subject = { operation: operation.name, family: 'envelope', pointer: operation.pointer } as const;
    await recorder.record({ ...subject, check: 'keeps the values that it was sent' }, () =>
      expectEchoes(context, operation, all),
    );
  }

  await holdAll('error-shapes', 'no error shows a stack trace', errors, showsNoTrace);
  await holdAll('error-shapes', 'no request causes a server error', all, noServerError);
  for (const [check, rule] of errorRules(api, operation)) await holdAll('error-shapes', check, errors, rule);

  if (api.versioning) await holdAll('signatures-limits', 'replies name the version', all, versionIsEchoed);
  if (api.rateLimitHeaders && operation.rateLimit) {
    await holdAll('signatures-limits', 'replies carry sound rate-limit headers', all, rateHeadersAreSound(session));
    const subject = { operation: operation.name, family: 'signatures-limits', pointer: '/x-rate-limits' } as const;
    await recorder.record({ ...subject, check: 'the remaining requests count down' }, () =>
      remainingCountsDown(api, all),
    );
  }
}
