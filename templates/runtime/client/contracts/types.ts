import type { ClientError, RateLimitState } from './errors.js';

/** The options and results that users of a generated client see. */

/** A value, or a function that is asked for it before every attempt. `undefined` and `''` count as not given. */
export type Credential<Value = string> = Value | undefined | (() => Value | undefined | Promise<Value | undefined>);

export interface BasicCredentials {
  username: string;
  password: string;
}

export interface ClientCredentials {
  clientId: Credential;
  clientSecret: Credential;
  /** Left to the server by default. */
  scopes?: readonly string[] | undefined;
  /** Replaces the spec's token URL. */
  tokenUrl?: string | undefined;
  /** Whether the id and secret go as HTTP Basic or in the form. A JSON token request always has them in its body. */
  sendIn?: 'header' | 'body' | undefined;
}

/** Secrets and card data are masked. */
export interface RequestEvent {
  operation: string;
  method: string;
  url: string;
  /** Counted from 1. */
  attempt: number;
  headers: Record<string, string>;
  body: unknown;
}

export interface ResponseEvent extends RequestEvent {
  status: number;
  durationMs: number;
}

/** An attempt that failed, timed out or was aborted before a reply. */
export interface NoReplyEvent extends RequestEvent {
  error: ClientError;
  durationMs: number;
}

export interface RetryEvent {
  operation: string;
  attempt: number;
  delayMs: number;
  error: ClientError;
}

export interface WarningEvent {
  kind:
    | 'deprecatedVersion'
    | 'truncatedList'
    | 'invalidRequest'
    | 'invalidResponse'
    | 'unknownOption'
    | 'journal'
    | 'unconfirmedShape';
  operation: string;
  message: string;
}

/** Observers. What one throws is ignored, so that a broken logger cannot hide a payment. */
export interface Hooks {
  onRequest?(event: RequestEvent): unknown;
  onResponse?(event: ResponseEvent): unknown;
  onNoReply?(event: NoReplyEvent): unknown;
  onRetry?(event: RetryEvent): unknown;
  /** Without it, each distinct warning goes to `console.warn` once. */
  onWarning?(event: WarningEvent): unknown;
}

/** Made by `validateWith`. */
export interface Validation {
  request(call: object): void;
  response(call: object, success: object): void;
}

/** Made by the `journal` entry point. */
export interface ClientJournal {
  /** Reads a write while its input is still as the caller gave it, and returns what delivers it under the journal. */
  open(call: object): (deliver: object) => Promise<object>;
}

/** Set for a client, and replaced for one call. */
export interface Settings {
  /** Replaces the spec's server URL, base path included. */
  baseUrl?: string | undefined;
  /** The limit for one attempt, body included. 30 seconds by default. */
  timeoutMs?: number | undefined;
  /** Further attempts, where they are safe. 2 by default. */
  maxRetries?: number | undefined;
  /** The first wait, which doubles up to 16 times itself and is jittered. 500 by default. */
  retryDelayMs?: number | undefined;
  /** The longest wait. A longer `Retry-After` ends the call instead. 60 seconds by default. */
  maxRetryDelayMs?: number | undefined;
  /** The largest reply that is read into memory. 256 MiB by default. */
  maxReplyBytes?: number | undefined;
  headers?: Record<string, string | undefined> | undefined;
  /** Adds the request signature where the API makes it optional. */
  sign?: boolean | undefined;
  /** `false` never looks for a write whose reply was lost. */
  lookup?: boolean | undefined;
}

/** It names a field of a generated server's second argument, so that TypeScript takes `fetch: app.fetch` too. */
type FetchInit = RequestInit & { clientAddress?: never };

export interface BaseClientOptions extends Settings {
  /** `request` is complete. For code written as `(url, init)`, `String(request)` is its URL and `init` repeats the rest. */
  fetch?(request: Request, init: FetchInit): Response | Promise<Response>;
  /** For an API that signs with a key other than the credential. */
  signingKey?: Credential;
  /** Your own proxy at `baseUrl` adds the credentials and the signature, so none is needed here. For browsers. */
  externalAuth?: boolean | undefined;
  /** Replaces the API version that the spec pins. */
  version?: string | undefined;
  hooks?: Hooks | undefined;
  /** Makes a call's `idempotencyKey` work on every write, across processes and crashes. */
  journal?: ClientJournal | undefined;
  validate?: Validation | undefined;
  /** The time in Unix milliseconds, for signatures and token lifetimes. */
  now?(): number;
}

export interface CallOptions extends Settings {
  signal?: AbortSignal | undefined;
}

export interface KeyedCallOptions extends CallOptions {
  /**
   * Calls with one key make one write. Where the provider takes no key, the client needs a `journal`.
   * Pass the key of an `OutcomeUnknownError` to resume its call.
   */
  idempotencyKey?: string | undefined;
}

export interface Reply<Data> {
  data: Data;
  status: number;
  headers: Headers;
  /** The body as sent, envelope included. */
  body: unknown;
  /** A copy of the response, with its body still to be read. */
  response: Response;
  requestId?: string | undefined;
  rateLimit?: RateLimitState | undefined;
  idempotencyKey?: string | undefined;
  /** The server or the journal says that this is the stored reply to an earlier request with the same key. */
  replayed: boolean;
  /** The write's own reply was lost. `data` is the record that the look-up found, and the rest describes the look-up. */
  recovered: boolean;
  /** The server says that the API version in use is deprecated. */
  deprecated: boolean;
}

export type { StatusClass } from '../../values/status-class.js';

/** A reply whose status tells the type of its data. */
export interface StatusReply<Status extends number, Data> extends Reply<Data> {
  status: Status;
}

export interface Result<Data, Whole extends Reply<Data> = Reply<Data>> extends Promise<Data> {
  /** The same call's data with its status, headers and rate limit. */
  withResponse(): Promise<Whole>;
}

/** A reply's bytes as they arrive. Read it to its end or cancel it, or its connection stays open. */
export type ByteStream = ReadableStream<Uint8Array> & AsyncIterable<Uint8Array>;

/** A reply's items as they arrive. It can be read once, and leaving the loop closes its connection. */
export type ItemStream<Item> = AsyncIterable<Item>;

export interface Page<Item, Data = unknown> {
  items: Item[];
  /** The unwrapped payload, with whatever sits beside the items. */
  data: Data;
  hasMore: boolean;
  nextCursor?: string | undefined;
  /** The query parameters that, laid over the call's own, ask for the following page. */
  nextQuery?: Record<string, unknown> | undefined;
  /** There may be more items, and the API gives no way to ask for them. */
  truncated: boolean;
  /** Fetches the following page, or gives `undefined` after the last. */
  next(): Promise<Page<Item, Data> | undefined>;
}

/** `for await` gives the items of every page, and `await` the first page. Nothing is sent until then. */
export interface Pages<Item, Data = unknown> extends Result<Page<Item, Data>>, AsyncIterable<Item> {
  pages(): AsyncIterable<Page<Item, Data>>;
  /** The items of every page, or the first `limit` of them. No page is fetched that is not needed. */
  toArray(options?: { limit?: number | undefined }): Promise<Item[]>;
}

export interface Input {
  path?: Record<string, unknown> | undefined;
  query?: Record<string, unknown> | undefined;
  headers?: Record<string, unknown> | undefined;
  cookies?: Record<string, unknown> | undefined;
  body?: unknown;
  /** The body's media type, when it is not the first that the operation declares. */
  mediaType?: string | undefined;
}

export interface UndeclaredOptions<Scheme extends string = string> extends KeyedCallOptions {
  /** The schemes whose credentials to send. By default, those that most operations use. */
  security?: Scheme[] | undefined;
}

/** Calls an endpoint that the spec lacks, with the API's credentials, signature, envelope and errors. */
export type UndeclaredCall<Scheme extends string> = <Data = unknown>(
  method: string,
  path: string,
  input?: Input,
  options?: UndeclaredOptions<Scheme>,
) => Result<Data>;

/** A request body that is sent as it is read, and never sent again. */
export type UploadStream<Item = Uint8Array | string> = ReadableStream<Item> | AsyncIterable<Item>;

/** A file or other binary request body. */
export type Upload = Uint8Array | ArrayBuffer | Blob;
