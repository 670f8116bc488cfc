/** What the transport knows of one API. */
import type {
  BodyKind,
  Envelope,
  ErrorFields,
  Lookup,
  Paging,
  ParameterStyle,
  Pointer,
  RateLimitHeaders,
  RequestSignature,
  Versioning,
} from '../../conventions.js';
import type { ValuePatterns } from '../../values/path-segments.js';
import type { SequenceRule } from '../../values/sequences.js';

export type InputPart = 'path' | 'query' | 'headers' | 'cookies';

export interface Style {
  style: ParameterStyle;
  explode: boolean;
  allowReserved?: boolean;
  /** The value travels as JSON text. */
  json?: boolean;
}

/** How one field of a form or multipart body is written. */
export interface FieldRule extends Style {
  contentType?: string;
  /** The style applies in a multipart body too. */
  styled?: boolean;
}

export interface BodyDescription {
  mediaType: string;
  kind: BodyKind;
  encoding?: Record<string, FieldRule>;
  sequence?: SequenceRule;
}

export interface StreamDescription {
  /** By media type: how the reply's items are written, or `null` for plain bytes. */
  types: Record<string, SequenceRule | null>;
  /** The statuses of successes that hold no stream. */
  except?: string[];
  byDefault?: boolean;
}

export interface RedirectDescription {
  /** What its body holds, if the spec gives it one. */
  kinds?: BodyKind[];
  /** It is a result only under `redirect: 'manual'`. */
  optIn?: boolean;
}

export interface OperationDescription {
  method: string;
  path: string;
  serverUrl?: string;
  serverTemplate?: ServerTemplate;
  /** Alternatives, each the names of the schemes that it needs. */
  security?: string[][];
  /** Parameters that are more than a single value, or a list that repeats its name in the query. */
  styles?: Partial<Record<InputPart, Record<string, Style>>>;
  /** Set when values share a segment of the path. */
  segments?: ValuePatterns;
  /** One JSON body by default. */
  bodies?: BodyDescription[];
  bodyRequired?: boolean;
  /** JSON by default. */
  accept?: string;
  /** What a success holds, by status, `2XX` or `default`. JSON by default; an empty list promises nothing. */
  replies?: Record<string, BodyKind[]>;
  /** `text/plain` holds JSON, though other text does not. */
  jsonAsText?: boolean;
  stream?: StreamDescription;
  /** The declared 3xx replies, by status or `3XX`. */
  redirects?: Record<string, RedirectDescription>;
  envelope?: (Pick<Envelope, 'data' | 'success'> & { now?: Pointer }) | undefined;
  paging?: Paging;
  signature?: RequestSignature;
  /** The whole body is a secret. */
  sensitive?: { request?: boolean; response?: boolean };
  writes?: boolean;
  /** The request carries an idempotency key. */
  keyed?: boolean;
  /** A write that is safe to send again after it may have arrived. */
  resend?: boolean;
  lookup?: Lookup;
  advice?: string;
}

export interface TokenFlow {
  /** A path that follows `baseUrl`, or with `resolve` any URL reference. */
  url: string;
  resolve?: boolean;
  /** Where the id and secret go when the request is a form. Without it, all goes as JSON. */
  form?: 'header' | 'body';
  envelope?: OperationDescription['envelope'];
}

/** Where a credential goes. With no `in` it is a bearer token, and with `in` but no `name` it is HTTP Basic. */
export interface SchemeDescription {
  in?: Exclude<InputPart, 'path'>;
  name?: string;
  flow?: TokenFlow;
}

export interface ServerTemplate {
  template: string;
  variables: Record<string, { default: string; enum?: string[] }>;
}

export interface ApiFacts {
  serverUrl?: string;
  serverTemplate?: ServerTemplate;
  schemes: Record<string, SchemeDescription>;
  operations: Record<string, OperationDescription>;
  /** How an endpoint that the spec lacks is called. */
  undeclared: Pick<OperationDescription, 'security' | 'envelope' | 'signature'>;
  errorFields: ErrorFields;
  idempotency?: {
    header?: string;
    field?: Pointer;
    replayHeader?: string;
    inProgressCode: string;
    ttlSeconds?: number;
  };
  versioning?: Versioning;
  rateLimitHeaders?: RateLimitHeaders;
  sensitiveNames: string[];
}
