import type { Exchange, WireReply } from '../contracts/request-state.js';
import type { CommonOptions, Principal } from '../contracts/types.js';

const PREFLIGHT_SECONDS = '600';

/** Whether a page of this origin may call an operation. */
export type OriginRule = (origin: string) => boolean;

/** The origins that the spec declares for an operation, and those that the server's options add. */
export function originRule(
  declared: readonly string[] = [],
  option: CommonOptions<Principal>['cors'],
): OriginRule | undefined {
  if (option === false || (!option && declared.length === 0)) return undefined;
  const added = option?.origins ?? [];
  if (typeof added !== 'function' && !Array.isArray(added)) {
    throw new TypeError('cors.origins must be a list of origins, or a function');
  }
  if (added.constructor.name === 'AsyncFunction') throw new TypeError('cors.origins must not be async');
  const isAmong = (origins: readonly string[], origin: string): boolean =>
    origins.includes('*') || origins.includes(origin);
  return (origin) => {
    try {
      if (isAmong(declared, origin)) return true;
      const verdict: unknown = typeof added === 'function' ? added(origin) : isAmong(added, origin);
      // A promise is truthy whatever it comes to.
      return !!verdict && !(verdict instanceof Promise);
    } catch {
      // Such as `new URL(origin)` on the origin `null`.
      return false;
    }
  };
}

/** The method that a browser asks leave for, if this request is a preflight. */
export function preflightMethod({ method, headers }: Request): string | undefined {
  return (method === 'OPTIONS' && headers.has('origin') && headers.get('access-control-request-method')) || undefined;
}

/** Lets the page read the reply, if its origin may. Cookies are never allowed, so a page acts only with what it holds. */
export function admitOrigin({ request, replyHeaders }: Exchange, allows: OriginRule): boolean {
  replyHeaders['vary'] = 'Origin';
  const origin = request.headers.get('origin');
  if (origin === null || !allows(origin)) return false;
  replyHeaders['access-control-allow-origin'] = origin;
  replyHeaders['access-control-expose-headers'] = '*';
  return true;
}

export function preflightReply({ request }: Exchange, method: string): WireReply {
  const headers = {
    'access-control-allow-methods': method,
    'access-control-allow-headers': request.headers.get('access-control-request-headers') ?? 'content-type',
    'access-control-max-age': PREFLIGHT_SECONDS,
  };
  return { status: 204, headers, body: null };
}
