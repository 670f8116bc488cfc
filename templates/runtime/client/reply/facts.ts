import { valueAt } from '../../values/pointer.js';
import type { Call } from '../contracts/call.js';
import type { RateLimitState } from '../contracts/errors.js';
import type { RawReply } from '../contracts/stages.js';
import { httpTime } from '../support/headers.js';
import { now } from '../support/settings.js';

export function textAt(body: unknown, pointer: string | undefined): string | undefined {
  const value = pointer === undefined ? undefined : valueAt(body, pointer);
  return /string|number|bigint/.test(typeof value) ? String(value) : undefined;
}

export function requestIdOf(call: Call, { headers }: RawReply, body: unknown): string | undefined {
  const inBody = textAt(body, call.context.api.errorFields.requestId);
  return inBody ?? headers.get('x-request-id') ?? headers.get('request-id') ?? undefined;
}

export function retryAfterOf(call: Call, { headers }: RawReply): number | undefined {
  const value = headers.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  // A date is measured against the server's own clock where it gives one.
  const wait = httpTime(value) - (httpTime(headers.get('date')) || now(call));
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}

export function rateLimitOf(call: Call, { headers }: RawReply): RateLimitState | undefined {
  const names = call.context.api.rateLimitHeaders;
  if (!names) return undefined;
  const [limit, remaining, reset] = [names.limit, names.remaining, names.reset].map((name) => {
    const value = headers.get(name) ?? '';
    return /^\d+$/.test(value) ? Number(value) : undefined;
  });
  if ((limit ?? remaining ?? reset) === undefined) return undefined;
  return { limit, remaining, resetAt: reset ? new Date(reset * 1000) : undefined };
}
