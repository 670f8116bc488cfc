/** Small values that one stage of a call hands to the next. */

export interface WrittenParameters {
  /** Percent-encoded. */
  path(name: string): string | undefined;
  query: string[];
  headers: object | undefined;
  cookies: string[];
}

export interface EncodedBody {
  content: string | Uint8Array;
  mediaType: string;
}

export interface Token {
  value: Promise<string>;
  renewAt: number;
}

export interface TokenFields {
  grant_type: string;
  client_id: string;
  client_secret: string;
  scope: string | undefined;
}

export interface RawReply {
  status: number;
  headers: Headers;
  /** Absent when the connection broke during the body, or the body passed the limit. */
  bytes: Uint8Array | undefined;
  isTooLarge?: boolean;
  /** A body that is still arriving, as bytes or as items. `bytes` is then empty. */
  stream?: AsyncIterable<unknown>;
  /** Why the body is not the stream that was asked for. */
  flaw?: string;
  /** When the request was sent and the reply was read, by `performance.now()`. */
  sentAt: number;
  readAt: number;
}

export interface Decoded {
  body?: unknown;
  isJson?: boolean;
  /** Why the body is not what the spec promises. */
  flaw?: string | undefined;
}

export interface Opened {
  data: unknown;
  /** Some field holds a value of a success. */
  saysSuccess?: boolean;
  /** Some field holds another value. When both are true, the envelope proves nothing. */
  saysFailure?: boolean;
  flaw?: string | undefined;
}

export interface Success {
  reply: RawReply;
  /** As sent, envelope included. */
  body: unknown;
  data: unknown;
  recovered?: boolean;
  /** It comes from the journal. */
  replayed?: boolean;
}

/** What an attempt that did not succeed shows. It holds facts only: `verdictOf` draws the conclusion. */
export interface Evidence {
  /** The fault came before the first byte of the request. */
  neverLeft?: boolean;
  /** Absent when no reply came. */
  status?: number;
  /** The body is not what the spec promises for its status. */
  isUnreadable?: boolean;
  /** The envelope has a sign of success. */
  saysSuccess?: boolean;
  /** The body has the provider's error shape, which a proxy's page lacks. */
  isProviders?: boolean;
  /** The provider marks it as the stored reply to an earlier request with this key. */
  isStored?: boolean;
  /** The provider is still at work on a request with this key. */
  isRunning?: boolean;
  /** The error code is one that the spec calls uncertain, or was lost and could be. */
  hasUncertainCode?: boolean;
}

/** What a paging style makes of a reply. */
export interface Step {
  items?: unknown[];
  /** The query parameters that ask for the following page, if there is one. */
  next?: Record<string, unknown>;
  /** The following page's own URL, in place of `next`. It throws for one that must not be followed. */
  url?: () => string;
  /** The walk runs towards the start of the list. */
  backwards?: boolean;
  nextCursor?: string;
  truncated?: boolean;
}
