import type { Api } from '../../scripts/model/types.js';
import type { RateLimit, RateLimitHeaders } from '../../templates/runtime/conventions.js';
import { withHeader } from '../http/draft.js';
import { isPublic } from '../http/keyring.js';
import type { Exchange } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import { liveCredential } from '../run/url-target.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import type { Probe } from './probe.js';
import { expectAccepted, expectRefusal, isRefusal } from './refusals.js';
import type { ReplyRule } from './reply-rules.js';

const CLOCK_SKEW_SECONDS = 120;

export function isLimitHeader({ rateLimitHeaders, versioning }: Api, name: string): boolean {
  const names = [...Object.values(rateLimitHeaders ?? {}), versioning?.header, versioning?.deprecatedHeader];
  return names.some((each) => each?.toLowerCase() === name.toLowerCase());
}

/** Before a server knows the caller, it cannot know their version or their allowance. */
function requireKnownCaller(api: Api, exchange: Exchange): void {
  const turnedAway =
    [401, 403, 413].includes(exchange.status) || isRefusal(api, exchange, 'unauthenticated', 'unsupportedVersion');
  if (turnedAway || exchange.status >= 500) throw new Skip('no request was let in');
}

export const versionIsEchoed: ReplyRule = (api, exchange) => {
  const { header = '', current, deprecated = [], deprecatedHeader } = api.versioning ?? {};
  requireKnownCaller(api, exchange);
  if (isPublic(exchange.draft.operation) || exchange.status === 429) throw new Skip('no request had a credential');
  const asked = exchange.request.headers[header.toLowerCase()] ?? current ?? '';
  if (asked !== current && !deprecated.includes(asked)) throw new Skip('no request asked for a known version');
  const given = exchange.headers.get(header);
  if (given !== asked)
    throw new Mismatch(`${header}: ${asked}`, exchange, `${exchange.status} with ${given ?? 'no such header'}`);
  if (deprecatedHeader && exchange.headers.has(deprecatedHeader) !== deprecated.includes(asked)) {
    const actual = `${exchange.status} for ${asked} ${deprecated.includes(asked) ? 'without' : 'with'} it`;
    throw new Mismatch(`${deprecatedHeader} for deprecated versions alone`, exchange, actual);
  }
};

export async function checkVersions(probe: Probe): Promise<void> {
  const { api, operation } = probe;
  if (!api.versioning || isPublic(operation)) return;
  const { header, current, deprecated = [] } = api.versioning;
  const ask = (version: string): Promise<Exchange> => probe.send((draft) => withHeader(draft, header, version));
  const check = (name: string, run: () => Promise<void>): Promise<unknown> =>
    probe.check('signatures-limits', name, () => probe.requireBaseline() && run(), '/x-versioning');
  for (const version of [current, ...deprecated]) {
    await check(`accepts version ${version}`, async () =>
      expectAccepted(api, await ask(version), 'unsupportedVersion'),
    );
  }
  await check('refuses an unknown version', async () =>
    expectRefusal(api, await ask('1999-01-01'), 'unsupportedVersion'),
  );
}

export function rateHeadersAreSound(session: Session): ReplyRule {
  return (api, exchange) => {
    requireKnownCaller(api, exchange);
    const names = api.rateLimitHeaders as RateLimitHeaders;
    const declared = exchange.draft.operation.rateLimit as RateLimit;
    const expectWithin = (name: string, low: number, high: number, expected: string): number => {
      const text = exchange.headers.get(name);
      if (text !== null && /^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
      throw new Mismatch(`${name} to be ${expected}`, exchange, `${exchange.status} with ${text ?? 'no such header'}`);
    };
    // A spec declares the lowest allowance, and a live key may have more.
    const highest = liveCredential(api, session.target.credentials) ? Number.MAX_SAFE_INTEGER : declared.limit;
    const limit = expectWithin(names.limit, declared.limit, highest, String(declared.limit));
    const left = exchange.status === 429 ? 0 : limit;
    expectWithin(names.remaining, 0, left, `a whole number from 0 to ${left}`);
    const now = exchange.time / 1000;
    const latest = now + declared.windowSeconds + CLOCK_SKEW_SECONDS;
    expectWithin(
      names.reset,
      now - CLOCK_SKEW_SECONDS,
      latest,
      `Unix seconds within the next ${declared.windowSeconds} s`,
    );
  };
}

/** One step down is enough: windows end, and other callers may share the allowance. */
export function remainingCountsDown(api: Api, exchanges: Exchange[]): void {
  const { remaining } = api.rateLimitHeaders as RateLimitHeaders;
  const counted = exchanges.filter(({ headers, draft }) => headers.has(remaining) && !draft.credentials?.length);
  const values = counted.map(({ headers }) => Number(headers.get(remaining)));
  if (values.some((value, index) => value < (values[index - 1] ?? 0))) return;
  if (values.length < 3) throw new Skip('fewer than three replies had the header');
  throw new Mismatch(
    `${remaining} to fall from one request to the next`,
    counted.at(-1),
    values.slice(0, 8).join(', '),
  );
}
