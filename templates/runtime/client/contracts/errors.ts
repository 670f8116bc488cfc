import type { Issue } from '../../validation/check.js';

export interface RateLimitState {
  limit?: number | undefined;
  remaining?: number | undefined;
  resetAt?: Date | undefined;
}

type Facts<Owner> = { [Key in Exclude<keyof Owner, 'name' | 'message' | 'stack' | 'toJSON'>]?: Owner[Key] | undefined };

/** Whatever a call throws. Secrets and card data are masked in every field. */
export class ClientError extends Error {
  declare readonly operation: string;
  /** The HTTP status, if a reply began to arrive. */
  declare readonly status?: number;

  constructor(message: string, { cause, ...facts }: { cause?: unknown } = {}) {
    super(message, cause === undefined ? undefined : { cause });
    Object.assign(this, Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined)));
  }

  toJSON(): unknown {
    const plain = (_: string, value: unknown): unknown =>
      typeof value === 'bigint' ? String(value) : value instanceof Headers ? headerRecord(value) : value;
    return JSON.parse(JSON.stringify({ ...this, message: this.message }, plain));
  }
}

export function headerRecord(headers: Headers): Record<string, string> {
  // The cast spares users the DOM.Iterable library.
  return Object.fromEntries(headers as unknown as Iterable<[string, string]>);
}

/** An error of one call, whose message starts with the operation's name. */
export function callError<Kind extends ClientError>(
  kind: new (message: string, facts: object) => Kind,
  operation: string,
  message: string,
  facts?: Facts<Kind>,
): Kind {
  return new kind(`${operation}: ${message}`, { operation, ...facts });
}

export function refuse({ name }: { name: string }, message: string): never {
  throw callError(InvalidRequestError, name, message);
}

/** The server refused the call, or its reply to a read was unreadable. A write that ends so had no effect. */
export class ApiError extends ClientError {
  override readonly name = 'ApiError';
  declare readonly status: number;
  /** The provider's error code. */
  declare readonly code?: string;
  declare readonly details?: unknown;
  declare readonly requestId?: string;
  declare readonly headers: Headers;
  /** Parsed JSON, or else text. */
  declare readonly body?: unknown;
  declare readonly retryAfterMs?: number;
  declare readonly rateLimit?: RateLimitState;
}

/** A write may or may not have taken effect. Do not treat it as failed: `advice` says how to find out. */
export class OutcomeUnknownError extends ClientError {
  override readonly name = 'OutcomeUnknownError';
  /** Why the outcome is not known. */
  declare readonly reason: string;
  declare readonly advice: string;
  /** Call again with the same input and this key to learn the outcome safely. */
  declare readonly idempotencyKey?: string;
  /** The caller's own reference in the write, where the API can be searched by one. */
  declare readonly reference?: string;
  /** What went wrong last. The fields below, and `status`, repeat it when it was a reply. */
  declare readonly cause: unknown;
  declare readonly code?: string;
  declare readonly details?: unknown;
  declare readonly requestId?: string;
  declare readonly headers?: Headers;
  declare readonly body?: unknown;
  declare readonly retryAfterMs?: number;
  declare readonly rateLimit?: RateLimitState;
}

/** An attempt ran past `timeoutMs`. A write that had been sent throws `OutcomeUnknownError` instead. */
export class TimeoutError extends ClientError {
  override readonly name = 'TimeoutError';
}

/** The caller's signal ended the call. A write that had been sent throws `OutcomeUnknownError` instead. */
export class AbortError extends ClientError {
  override readonly name = 'AbortError';
}

/** The connection failed. A write that may have arrived throws `OutcomeUnknownError` instead. */
export class NetworkError extends ClientError {
  override readonly name = 'NetworkError';
}

/** The input, an option or a credential is wrong or missing. The request was not sent. */
export class InvalidRequestError extends ClientError {
  override readonly name = 'InvalidRequestError';
  declare readonly issues?: Issue[];
}

/** The call **succeeded**, but its reply cannot be paged, failed the validation that was asked for or made middleware throw. */
export class InvalidResponseError extends ClientError {
  override readonly name = 'InvalidResponseError';
  declare readonly issues?: Issue[];
  declare readonly body?: unknown;
  /** The unmasked result, unless paging failed. It is not enumerable, so it is never printed. */
  declare readonly data?: unknown;
}

type RangeOf<Status extends number> = `${Status}` extends `${infer First}${string}` ? `${First}XX` : never;
type Declared<Bodies, Key, Otherwise> = Key extends keyof Bodies ? Bodies[Key] : Otherwise;

type BodyFor<Bodies, Status extends number> = number extends Status
  ? unknown
  : Status extends number
    ? Declared<Bodies, Status, Declared<Bodies, RangeOf<Status>, Declared<Bodies, 'default', unknown>>>
    : never;

/** A proxy can answer any status with text or nothing, so only a code proves that the body is the provider's. */
export interface ApiErrorGuard<KnownCode extends string, Bodies> {
  (error: unknown): error is ApiError;
  <Status extends number>(
    error: unknown,
    status: Status,
  ): error is ApiError & { status: Status; body: BodyFor<Bodies, Status> | string | undefined };
  <Code extends KnownCode | (string & {})>(error: unknown, code: Code): error is ApiError & { code: Code };
  <Status extends number, Code extends KnownCode | (string & {})>(
    error: unknown,
    status: Status,
    code: Code,
  ): error is ApiError & { status: Status; code: Code; body: BodyFor<Bodies, Status> };
}

export function matchesApiError(error: unknown, ...wanted: (number | string)[]): boolean {
  return error instanceof ApiError && wanted.every((each) => each === error.status || each === error.code);
}
