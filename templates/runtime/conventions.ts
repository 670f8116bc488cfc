/** What a spec declares about an API, in the form that clients, servers and checks share. */

/** A JSON Pointer. The empty string is the whole value. */
export type Pointer = string;

export type Scalar = string | number | boolean | null;

/** A JSON body in which a string such as `$data` stands for a value. */
export type Template = Scalar | Template[] | { [key: string]: Template };

export interface Envelope {
  /** Placeholders: `$data`, `$status`, `$now`, `$requestId`. */
  body: Template;
  /** Where `$data` stands in `body`; empty when the payload sits beside the envelope's own fields. */
  data: Pointer;
  /** The values these fields hold in a success. A 2xx reply in which one holds another value is no success. */
  success?: Record<Pointer, Scalar[]>;
}

/** Where a client finds each part of an error body. */
export interface ErrorFields {
  code?: Pointer;
  message?: Pointer;
  details?: Pointer;
  requestId?: Pointer;
  /** Codes that do not prove that a write had no effect. */
  uncertainCodes?: string[];
}

export type RefusalKind =
  | 'unauthenticated'
  | 'insufficientScope'
  | 'ipNotAllowed'
  | 'invalidSignature'
  | 'unsupportedVersion'
  | 'invalidRequest'
  | 'malformedBody'
  | 'bodyTooLarge'
  | 'unsupportedMediaType'
  | 'notFound'
  | 'methodNotAllowed'
  | 'rateLimited'
  | 'idempotencyKeyMissing'
  | 'idempotencyKeyReused'
  | 'idempotencyInProgress'
  | 'notImplemented'
  | 'unavailable'
  | 'internal';

export interface RefusalRule {
  status: number;
  code: string;
  /** The `$details` of this refusal. Placeholder: `$scope`. */
  details?: Template;
  /** Another code for a fault in one of these request body fields. */
  fieldCodes?: Record<Pointer, string>;
}

/** How a server writes an error. */
export interface ErrorShape {
  /** Placeholders: `$code`, `$message`, `$details`, `$requestId`, `$status`, `$reason`, `$path`, `$now`. */
  body: Template;
  /** One validation issue. Placeholders: `$field`, `$rule`, `$value`, `$message`. */
  issue?: Template;
  /** Where the list of issues goes in `$details`. Placeholder: `$issues`. The list itself by default. */
  issues?: Template;
  /** The provider's names for JSON Schema keywords, used for `$rule`. */
  rules?: Record<string, string>;
  refusals: Record<RefusalKind, RefusalRule>;
}

interface PagingBase {
  /** The array of items in the body as sent, envelope included. */
  items: Pointer;
  /** What tells one item from another. */
  id?: Pointer;
  order?: { by: Pointer; direction: 'asc' | 'desc' };
  limitParam?: string;
  /** From the limit parameter's schema. */
  defaultLimit?: number;
  maxLimit?: number;
  hasMore?: Pointer;
  /** The place of `items` is unconfirmed. */
  isGuess?: boolean;
  /** In a client's description: the kind of cursor, where it needs code of its own. */
  step?: 'url' | 'item';
}

/** Where a reply names the following page. */
export type NextPlace =
  | { body: Pointer }
  /** `Link` holds URLs, and any other header a cursor. */
  | { header: string }
  /** A URL in the body: by default as text, else as an `{href}` or in a list of `{rel, href}`. */
  | { url: Pointer; as?: 'link' | 'links' }
  /** A field of the page's last item. */
  | { item: Pointer };

export interface Cursor {
  next: NextPlace;
  /** Only a walk by URL can do without it. */
  cursorParam?: string;
  /** With `next.item`: the parameter that asks for the items before one. */
  backParam?: string;
}

export type Paging = PagingBase &
  (
    | ({ style: 'cursor' } & Cursor)
    | { style: 'offset'; offsetParam: string }
    /** Pages are numbered from 1. */
    | { style: 'page'; pageParam: string; pageCount?: Pointer }
    /** One reply of at most `cap` items, or of the limit parameter's value, and no way to ask for the rest. With neither, the size is unknown. */
    | { style: 'capped'; cap?: number }
  );

export interface Idempotency {
  /** What the key is called: its header or, with `field`, the name of that field. */
  header: string;
  /** The key travels here in the request body, and in no header. */
  field?: Pointer;
  required: boolean;
  ttlSeconds: number;
  /** Sent as `true` on a stored reply. */
  replayHeader?: string;
  /** With `bytes`, the same JSON in other spacing or key order is another request. `value` by default. */
  compare?: 'value' | 'bytes';
}

/** How to find a write whose reply was lost. */
export interface Lookup {
  /** The caller's own reference in the request body. */
  reference: Pointer;
  /** The name of the operation that lists or reads the records. */
  operation: string;
  /** The path or query parameter that takes the reference, if that operation can filter. */
  parameter?: { in: 'path' | 'query'; name: string };
  /** Request body field to the record field that must equal it. */
  match: Record<Pointer, Pointer>;
  /** The record's creation time. A time without a zone is UTC. */
  createdAt: Pointer;
  /** The error code with which the provider refuses a reference that it has seen. */
  duplicateCode?: string;
}

/** What a client may do when it cannot tell whether a request arrived. */
export type SafeRetry =
  | { strategy: 'repeat' }
  | { strategy: 'key' }
  | ({ strategy: 'lookup'; advice?: string } & Lookup)
  | { strategy: 'never'; advice?: string };

/** By default a hex HMAC over the body, or with `timestamp` over `<time>.<body>` and sent as `t=<time>,v1=<hex>`. */
export interface HmacScheme {
  header: string;
  algorithm: 'SHA-1' | 'SHA-256' | 'SHA-384' | 'SHA-512';
  timestamp?: 'seconds' | 'milliseconds' | 'date-time';
  toleranceSeconds?: number | undefined;
  /** What is signed. Placeholders: `$id`, `$time`, `$url`, `$body`. */
  signed?: string;
  /** The header's value. Placeholders: `$signature`, `$time`. */
  format?: string;
  /** Between the parts of the header, of which several may be signatures. */
  separator?: string;
  encoding?: 'hex' | 'base64' | 'base64url';
  idHeader?: string;
  timeHeader?: string;
  /** How a secret spells the key, when it is not the key itself. */
  secret?: { prefix?: string; encoding?: 'hex' | 'base64' };
}

export interface RequestSignature extends HmacScheme {
  /** `credential` signs with the bearer key itself; `separate` with a key of its own. */
  key: 'credential' | 'separate';
  required: boolean;
  /** The body is sent with its keys in ascending order. */
  sortKeys?: boolean;
}

export type WebhookProof =
  | ({
      kind: 'hmac' /** A date-time in the signed body that the tolerance applies to. */;
      bodyTimestamp?: Pointer;
    } & HmacScheme)
  | { kind: 'bearer' };

export interface WebhookDelivery {
  /** The event's type in the body. Absent when the API has one webhook and no such field. */
  type?: Pointer;
  /** Fields that together identify an event across deliveries. */
  dedupe?: Pointer[];
  /** Other headers of a delivery, each with the body field that it repeats. */
  headers?: Record<string, Pointer>;
  reply: { status: number; body?: string };
  /** The wait before each further attempt. */
  retrySeconds?: number[];
}

export interface Versioning {
  header: string;
  current: string;
  /** Older versions that are still served. */
  deprecated?: string[];
  deprecatedHeader?: string;
}

export interface RateLimit {
  surface: string;
  limit: number;
  windowSeconds: number;
  per: 'principal' | 'ip';
}

/** `reset` holds Unix seconds. */
export interface RateLimitHeaders {
  limit: string;
  remaining: string;
  reset: string;
}

/** Alternatives, any one of which will do. Each maps the schemes it needs to their scopes. */
export type SecurityRequirements = Record<string, string[]>[];

export type ParameterLocation = 'path' | 'query' | 'header' | 'cookie';

export type ParameterStyle = 'simple' | 'label' | 'matrix' | 'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject';

/** How a body is read and written, judged by its media type. */
export type BodyKind = 'json' | 'form' | 'multipart' | 'text' | 'binary';
