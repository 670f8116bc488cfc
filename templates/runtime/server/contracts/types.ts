/** The types that users of a generated server meet. */
import type { Store } from '../../stores/store.js';
import type { Awaitable } from '../../values/awaitable.js';

export type { Awaitable };

/** Who a credential belongs to. Handlers get the same object, so add whatever else they need. */
export interface Principal {
  /** Idempotency keys and rate limits are kept apart by it, so it must outlive a token: name the account or client. */
  id: string;
  /** None by default. */
  scopes?: readonly string[];
  /** The one security scheme that this credential is good for. Any, by default. */
  scheme?: string;
  /** IPv4 addresses and CIDR blocks, and single IPv6 addresses. Empty means any. */
  ipAllowlist?: readonly string[];
  /** Verifies request signatures in an API that signs with a key of its own. */
  signingKey?: string;
}

export interface Credential<Scheme extends string = string> {
  /** The name of the security scheme as which it was presented. */
  scheme: Scheme;
  /** The token, the key, or the password of basic authentication. */
  value: string;
  /** Basic authentication only. */
  username?: string;
  /** The values of the other schemes, when an operation needs several together. */
  others: Partial<Record<Scheme, string>>;
  /** Do not read its body. */
  request: Request;
}

/** What is known of the connection that a request came over. */
export interface Connection {
  /** The peer's IP address. */
  clientAddress?: string | undefined;
  /** Node's request, which `@hono/node-server` passes by itself. */
  incoming?: {
    socket?: { remoteAddress?: string | undefined };
    headers?: Record<string, unknown>;
    aborted?: boolean;
    destroyed?: boolean;
    readableEnded?: boolean;
    readableDidRead?: boolean;
    readableEncoding?: string | null;
    readableFlowing?: boolean | null;
    readableLength?: number;
    read?(): unknown;
    resume?(): unknown;
  };
}

/** What every handler gets beside its parameters and body. */
export interface Context<P> {
  principal: P;
  /** Its body has been read: see `rawBody`. */
  request: Request;
  rawBody: Uint8Array;
  requestId: string;
  /** The caller's IP address, seen through trusted proxies. */
  clientAddress: string | undefined;
  /** Set for a keyed write. An `attempt` above 1 follows one that failed or crashed, perhaps after taking effect. */
  idempotency: { key: string; attempt: number } | undefined;
}

/** The parameters of a location that has none. */
export type None = Record<never, never>;

export interface NoBody {
  body: undefined;
  mediaType: undefined;
}

/** The input of any operation. */
export interface FallbackInput<P = Principal> extends Context<P | undefined> {
  operation: string;
  path: Record<string, unknown>;
  query: Record<string, unknown>;
  headers: Record<string, unknown>;
  cookies: Record<string, unknown>;
  body: unknown;
  /** The media type of the spec that the body was read as. */
  mediaType: string | undefined;
}

/** Where a page stands in its list. Left out, the page is the last. */
export interface Page {
  nextCursor?: string | null | undefined;
  /** Whether there is a `nextCursor`, by default. */
  hasMore?: boolean | undefined;
  pageCount?: number | undefined;
}

export type ReplyHeaders = Record<string, string | number | boolean | readonly string[] | undefined>;

export interface ReplyExtras {
  headers?: ReplyHeaders;
  /** Merged into the JSON body as sent, to replace or add fields around the payload. */
  envelope?: Record<string, unknown>;
}

export interface AnyReply extends ReplyExtras {
  status: number;
  body?: unknown;
  mediaType?: string;
  page?: Page;
}

export type { StatusClass } from '../../values/status-class.js';

/** A reply's body that is sent as it is made. A Node stream or an async generator will do. Bytes are sent as they are. */
export type Stream<Item = string> = ReadableStream<Item | Uint8Array> | AsyncIterable<Item | Uint8Array>;

/** Lines of an event stream that are written already, such as the comment `': ping\n\n'`. */
export type EventText = `${string}\n`;

/** A request's bytes as they arrive. It throws a `Refusal` if they are cut short or pass `maxStreamBytes`. */
export type ByteStream = ReadableStream<Uint8Array> & AsyncIterable<Uint8Array>;

/** A request's items as they arrive. It also throws a `Refusal` at the first that breaks the spec. */
export type ItemStream<Item> = AsyncIterable<Item>;

/** A body whose envelope fields sit beside its own, and which the server fills in when they are left out. */
export type WithoutEnvelope<Body, Fields> = {
  [Key in keyof Body as Key extends Fields ? never : Key]: Body[Key];
} & { [Key in keyof Body as Key extends Fields ? Key : never]?: Body[Key] };

export type Authenticate<P> = (credential: Credential) => Awaitable<P | null | undefined>;

export type RateLimitOverride = false | { limit?: number; windowSeconds?: number };

export interface IdempotencyOptions {
  /** How long a crashed holder blocks its key. A living one renews it. 30 seconds by default. */
  leaseMs?: number;
  /** How long a duplicate waits for the first request's reply before it is refused. 5 seconds by default. */
  waitMs?: number;
}

/** Secrets and card data are masked. */
export interface RequestEvent {
  /** Absent when no route matches. */
  operation: string | undefined;
  method: string;
  /** The path and query. */
  url: string;
  requestId: string;
  headers: Record<string, string>;
}

/** Its `headers` are the reply's. */
export interface ResponseEvent extends RequestEvent {
  status: number;
  durationMs: number;
  /** The object that `onRequest` was given. */
  request: RequestEvent;
}

/** Observers. What one throws is ignored. */
export interface ServerHooks {
  onRequest?(event: RequestEvent): unknown;
  onResponse?(event: ResponseEvent): unknown;
}

export interface CommonOptions<P, Surface extends string = string> {
  /** Answers, after every check, for operations that have no handler. Its reply is sent as it is. */
  fallback?: (input: FallbackInput<P>) => Awaitable<Response>;
  /** What comes before each path of the spec. The path of the spec's first server URL by default. */
  basePath?: string;
  /** Holds idempotency records and rate limit counters. Bounded memory by default. */
  store?: Store;
  idempotency?: IdempotencyOptions;
  /** Changes to the declared limits, by surface. `false` turns a limit and its headers off. */
  rateLimits?: false | Partial<Record<Surface, RateLimitOverride>>;
  /** Addresses and CIDR blocks whose `X-Forwarded-For` is believed. None by default. */
  trustedProxies?: readonly string[];
  /** The spec's own limit by default, or else 1 MiB. */
  maxBodyBytes?: number;
  /** The largest body that a function in `streamHandlers` is given. 4 GiB by default. */
  maxStreamBytes?: number;
  /** Answers 500 in place of a reply that breaks the spec. */
  validateReplies?: boolean;
  /** Origins whose pages may call every operation, beside those that the spec declares. `false` allows none. */
  cors?: false | { origins: readonly string[] | ((origin: string) => boolean) };
  hooks?: ServerHooks;
  /** Hears of each fault that the caller is told nothing about. `console.error` by default. */
  onError?: (error: unknown, context: { operation: string | undefined; requestId: string }) => void;
  /** The time in Unix milliseconds. */
  now?: () => number;
  /** Called once for each request. */
  requestId?: () => string;
}

export interface Server {
  fetch(request: Request, connection?: Connection): Promise<Response>;
  /** Takes what the global `fetch` takes, or a bare path, and answers in process. */
  request(input: Request | URL | string, init?: RequestInit, connection?: Connection): Promise<Response>;
}
