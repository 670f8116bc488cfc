import type { Api, Operation } from '../../scripts/model/types.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import type { Family } from '../run/results.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { isLimitHeader, rateHeadersAreSound, remainingCountsDown, versionIsEchoed } from './limit-headers.js';
import type { Context } from './probe.js';
import { expectEchoes } from './records.js';
import * as rules from './reply-rules.js';

const ERROR_HEADERS = 'errors have their required headers';

const noServerError: rules.ReplyRule = (_, exchange) => {
  if (exchange.status >= 500) throw new Mismatch('a success or a refusal', exchange);
};

/** The rules that an error reply must meet, wherever it came from. */
export function errorRules(api: Api): [string, rules.ReplyRule][] {
  return [
    ['errors have a documented status', rules.statusIsDocumented],
    ['errors have the declared media type', rules.mediaTypeMatches],
    [ERROR_HEADERS, rules.headersMatch((name) => !isLimitHeader(api, name))],
    ['errors match their schema', rules.bodyMatchesSchema],
    ["errors are in the API's shape", rules.errorIsInShape],
  ];
}

/** Judges every reply that an operation gave in the run, whichever check asked for it: each page, item and refusal. */
export async function checkReplies(context: Context, operation: Operation): Promise<void> {
  const { api, session, recorder } = context;
  const all = session.exchanges.filter(({ draft }) => draft.operation === operation);
  if (all.length === 0) return;
  const successes = all.filter(({ status }) => status < 400);
  // Unless the API reports errors under that status, a 2xx that says failure is a fault of the envelope.
  const inBand = Object.values(api.errorShape.refusals).map(({ status }) => status);
  const errors = all.filter((each) => each.status >= 400 || (inBand.includes(each.status) && !succeeded(each)));

  const judge = async (family: Family, check: string, exchanges: Exchange[], rule: rules.ReplyRule): Promise<void> => {
    const subject = { operation: operation.name, family, check, pointer: `${operation.pointer}/responses` };
    await recorder.record(subject, () => {
      let skip: unknown = new Skip(`it gave no ${exchanges === errors ? 'error' : 'success'} to judge`);
      let judged = 0;
      for (const exchange of exchanges) {
        try {
          rule(api, exchange);
          judged++;
        } catch (error) {
          if (error instanceof Mismatch)
            subject.pointer = rules.documentedResponse(exchange)?.pointer ?? subject.pointer;
          if (!(error instanceof Skip)) throw error;
          skip = error;
        }
      }
      if (judged === 0) throw skip;
    });
  };

  const ownHeaders = rules.headersMatch((name) => !isLimitHeader(api, name));
  await judge('envelope', 'successes have a documented status', successes, rules.statusIsDocumented);
  await judge('envelope', 'successes have a declared media type', successes, rules.mediaTypeMatches);
  const declaresHeaders = (success: boolean): boolean =>
    operation.responses.some(
      (each) => each.success === success && each.headers.some(({ name }) => !isLimitHeader(api, name)),
    );
  if (declaresHeaders(true)) await judge('envelope', 'successes have their required headers', successes, ownHeaders);
  await judge('envelope', 'successes match their schema', successes, rules.bodyMatchesSchema);
  if (operation.envelope) await judge('envelope', 'successes are in the envelope', successes, rules.envelopeIsWhole);
  if (operation.envelope?.success)
    await judge('envelope', 'the success flag agrees with the status', all, rules.flagAgreesWithStatus);
  if (operation.writes && operation.body?.contents[0]?.kind === 'json') {
    const subject = { operation: operation.name, family: 'envelope', pointer: operation.pointer } as const;
    await recorder.record({ ...subject, check: 'keeps the values that it was sent' }, () =>
      expectEchoes(context, operation, all),
    );
  }

  await judge('error-shapes', 'no request causes a server error', all, noServerError);
  for (const [check, rule] of errorRules(api))
    if (check !== ERROR_HEADERS || declaresHeaders(false)) await judge('error-shapes', check, errors, rule);

  if (api.versioning) await judge('signatures-limits', 'replies name the version', all, versionIsEchoed);
  if (api.rateLimitHeaders && operation.rateLimit) {
    await judge('signatures-limits', 'replies carry sound rate-limit headers', all, rateHeadersAreSound(session));
    const subject = { operation: operation.name, family: 'signatures-limits', pointer: '/x-rate-limits' } as const;
    await recorder.record({ ...subject, check: 'the remaining requests count down' }, () =>
      remainingCountsDown(api, all),
    );
  }
}
