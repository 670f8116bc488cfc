import type { Api, Operation } from '../../scripts/model/types.js';
import type { RateLimit } from '../../templates/runtime/conventions.js';
import type { Draft } from '../http/draft.js';
import type { Exchange } from '../http/read-reply.js';
import { writeBody } from '../http/write-request.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { rateHeadersAreSound } from './limit-headers.js';
import type { Probe } from './probe.js';
import { expectRefusal } from './refusals.js';
import { errorRules } from './replies.js';
import { expectRules } from './reply-rules.js';

// A larger allowance is used up through one of its operations only.
const SMALL_LIMIT = 200;
const LARGEST_BURST = 10_000;
const LARGEST_BODY_SENT = 4 * 1024 * 1024;

export async function checkBodyLimit(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  const limit = api.maxBodyBytes;
  if (limit === undefined || operation.body?.contents[0]?.kind !== 'json') return;
  const sendOfSize = (bytes: number): Promise<Exchange> => {
    probe.requireBaseline();
    if (bytes > LARGEST_BODY_SENT) throw new Skip('the limit is too large to try');
    return probe.send((draft) => {
      const text = writeBody(draft) ?? '';
      return { ...draft, rawBody: text + ' '.repeat(Math.max(0, bytes - Buffer.byteLength(text))) };
    });
  };
  const check = (name: string, run: () => unknown): Promise<unknown> =>
    probe.check('signatures-limits', name, run, '/x-body-limit');
  await check(`refuses a body of ${limit + 1} bytes`, async () =>
    expectRefusal(api, await sendOfSize(limit + 1), 'bodyTooLarge'),
  );
  await check(`accepts a body of ${limit} bytes`, () =>
    probe.expectLikeControl(() => sendOfSize(limit), ['bodyTooLarge']),
  );
}

export async function checkRateLimit(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const { rateLimit } = operation;
  if (!rateLimit || operation.destructive) return;
  if (rateLimit.limit > SMALL_LIMIT && operation !== plainestOn(api, rateLimit.surface)) return;
  const run = async (): Promise<void> => {
    if (!session.target.renew) throw new Skip('a run against a URL keeps under the rate limit');
    if (rateLimit.limit > LARGEST_BURST) throw new Skip('the limit is too large to reach');
    probe.requireBaseline();
    const draft = await probe.draft();
    let { admitted, last } = await burst(probe, draft, rateLimit);
    // A window that ends during the burst lets more in.
    if (admitted > rateLimit.limit) ({ admitted, last } = await burst(probe, draft, rateLimit));
    if (admitted !== rateLimit.limit) {
      const actual = last.status === 429 ? `429 after ${admitted}` : `no 429 in ${admitted}`;
      throw new Mismatch(`429 after ${rateLimit.limit} requests`, last, actual);
    }
    expectRateLimited(api, last, rateLimit.windowSeconds);
    if (api.rateLimitHeaders) rateHeadersAreSound(session)(api, last);
  };
  await probe.check('signatures-limits', `refuses request ${rateLimit.limit + 1} of a window`, run, '/x-rate-limits');
}

function plainestOn(api: Api, surface: string): Operation | undefined {
  const operations = api.operations.filter(
    ({ rateLimit, destructive }) => rateLimit?.surface === surface && !destructive,
  );
  return (
    operations.find(({ method, path, paging }) => method === 'GET' && !path.includes('{') && !paging) ?? operations[0]
  );
}

async function burst(
  { session }: Probe,
  draft: Draft,
  { limit }: RateLimit,
): Promise<{ admitted: number; last: Exchange }> {
  await session.target.control?.resetRateLimits();
  try {
    for (let admitted = 0; ; admitted++) {
      const last = await session.sendAside(draft, { burst: true });
      if (last.status === 429) return { admitted, last };
      if (admitted === limit) return { admitted: admitted + 1, last };
    }
  } finally {
    await session.target.control?.resetRateLimits();
  }
}

export function expectRateLimited(api: Api, exchange: Exchange, longestWait = Number.POSITIVE_INFINITY): void {
  expectRefusal(api, exchange, 'rateLimited');
  const wait = exchange.headers.get('retry-after');
  const seconds = /^\d+$/.test(wait ?? '') ? Number(wait) : (Date.parse(wait ?? '') - exchange.time) / 1000;
  if (!(seconds >= 0 && seconds <= longestWait + 1)) {
    throw new Mismatch(
      'a Retry-After header that says when the window ends',
      exchange,
      `429 with ${wait ?? 'no such header'}`,
    );
  }
  expectSoundError(api, exchange);
}

/** For a reply that was asked for on purpose, and so is not among those that `checkReplies` judges. */
export function expectSoundError(api: Api, exchange: Exchange): void {
  const rules = errorRules(api, exchange.draft.operation).map(([, rule]) => rule);
  expectRules(rules, api, exchange);
}
