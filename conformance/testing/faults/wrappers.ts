import type { CredentialsFile } from '../../run/credentials.js';
import type { Call, Reply, Wrapper } from '../fault.js';

/** Changes each request before the server sees it. */
export function onCall(edit: (call: Call, credentials: CredentialsFile) => unknown): Wrapper {
  return (next, credentials) => (call) => {
    edit(call, credentials);
    return next(call);
  };
}

/** Changes each reply that has this status. */
export function onStatus(status: number, edit: (reply: Reply, call: Call) => unknown): Wrapper {
  return (next) => async (call) => {
    const reply = await next(call);
    if (reply.status === status) edit(reply, call);
    return reply;
  };
}

export function changeStatus(from: number, to: number): Wrapper {
  return onStatus(from, (reply) => {
    reply.status = to;
    if (reply.json?.status === from) reply.json.status = to;
  });
}

export function dropHeader(status: number, name: string): Wrapper {
  return onStatus(status, ({ headers }) => headers.delete(name));
}

export function replaceBody(reply: Reply, mediaType: string, text: string): void {
  Object.assign(reply, { text, json: undefined }).headers.set('content-type', mediaType);
}

/** A request that was refused with this status is mended and sent again, so that the refusal never shows. */
export function forgive(status: number, mend: (call: Call, credentials: CredentialsFile) => unknown): Wrapper {
  return (next, credentials) => async (call) => {
    const reply = await next(call);
    if (reply.status !== status) return reply;
    mend(call, credentials);
    return next(call);
  };
}

/** Where a field of the body is `from`, the server sees `to`: a bound moves by one, or a rule is not enforced. */
export function swapField(field: string, from: (value: never) => boolean, to: unknown): Wrapper {
  return onCall(({ json }) => {
    if (json?.[field] !== undefined && from(json[field] as never)) json[field] = to;
  });
}

export function swapQuery(name: string, from: (value: string) => boolean, to: string): Wrapper {
  return onCall(({ url: { searchParams } }) => {
    const value = searchParams.get(name);
    if (value !== null && from(value)) searchParams.set(name, to);
  });
}

export function dropQuery(name: string): Wrapper {
  return onCall(({ url }) => url.searchParams.delete(name));
}

export function longerThan(length: number): (value: unknown) => boolean {
  return (value) => typeof value === 'string' && value.length > length;
}

export function equalTo(expected: unknown): (value: unknown) => boolean {
  return (value) => value === expected;
}

export function bearerOf({ headers }: Call): string | undefined {
  return headers.get('authorization')?.replace(/^Bearer /, '');
}

/** The first credential of a scheme may do everything. */
export function fullKey({ credentials }: CredentialsFile, scheme = credentials[0]?.scheme): string {
  return String(credentials.find((each) => each.scheme === scheme)?.value);
}

export function setBearer({ headers }: Call, secret: string): void {
  headers.set('authorization', `Bearer ${secret}`);
}
