import type { RateLimit } from '../../conventions.js';
import type { Store } from '../../stores/store.js';
import { positive } from '../../values/settings.js';
import type { ServerDefinition } from '../contracts/definition.js';
import { Refusal } from '../contracts/refusal.js';
import type { Exchange, Report } from '../contracts/request-state.js';
import type { CommonOptions, Principal } from '../contracts/types.js';

/** Counts a request, sets the headers, and throws past the limit. A caller with no principal counts by address. */
export type Limiter = (exchange: Exchange, principal?: Principal) => Promise<void>;

export function effectiveLimit(
  declared: RateLimit | undefined,
  overrides: CommonOptions<Principal>['rateLimits'],
): RateLimit | undefined {
  if (!declared || overrides === false) return undefined;
  const override = overrides?.[declared.surface];
  if (override === false) return undefined;
  const option = `rateLimits.${declared.surface}`;
  return {
    ...declared,
    limit: positive(`${option}.limit`, override?.limit ?? declared.limit, { orZero: true }),
    windowSeconds: positive(`${option}.windowSeconds`, override?.windowSeconds ?? declared.windowSeconds),
  };
}

export function createLimiter(
  { surface, limit, windowSeconds }: RateLimit,
  { name, rateLimitHeaders }: ServerDefinition,
  { store, now, report }: { store: Store; now: () => number; report: Report },
): Limiter {
  const prefix = JSON.stringify([name, surface]);
  const windowMs = windowSeconds * 1000;
  const [limitHeader, remainingHeader, resetHeader] = (['limit', 'remaining', 'reset'] as const).map((key) =>
    rateLimitHeaders?.[key].toLowerCase(),
  );

  return async (exchange, principal) => {
    const caller = principal ? `principal ${principal.id}` : `address ${exchange.clientAddress}`;
    let window = { count: 0, resetInMs: windowMs };
    try {
      window = await store.count(prefix + caller, windowMs);
    } catch (error) {
      // An uncounted request costs less than an API that is down whenever its store is.
      report(error, exchange);
    }
    const { replyHeaders } = exchange;
    if (limitHeader) replyHeaders[limitHeader] = String(limit);
    if (remainingHeader) replyHeaders[remainingHeader] = String(Math.max(0, limit - window.count));
    if (resetHeader) replyHeaders[resetHeader] = String(Math.ceil((now() + window.resetInMs) / 1000));
    if (window.count <= limit) return;
    const seconds = Math.max(1, Math.ceil(window.resetInMs / 1000));
    throw new Refusal('rateLimited', `Rate limit reached. Retry in ${seconds} second${seconds === 1 ? '' : 's'}.`, {
      headers: { 'Retry-After': seconds },
    });
  };
}
