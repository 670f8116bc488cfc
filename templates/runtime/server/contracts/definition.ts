/** What a generated server is made from: plain data that the emitter derives from the spec. */
import type {
  BodyKind,
  Envelope,
  ErrorShape,
  Idempotency,
  Paging,
  ParameterLocation,
  ParameterStyle,
  RateLimit,
  RateLimitHeaders,
  RequestSignature,
  Scalar,
  SecurityRequirements,
  Versioning,
} from '../../conventions.js';
import type { ValuePatterns } from '../../values/path-segments.js';
import type { SequenceRule } from '../../values/sequences.js';

/** What to make of a value that travels as text. With nothing set, it stays a string. */
export interface Shape {
  number?: boolean;
  boolean?: boolean;
  /** The empty text is `null`. */
  null?: boolean;
  /** Set for an array. */
  items?: Shape;
  /** Set for an object. */
  properties?: Record<string, Shape>;
  /** An object's other properties, if it names a schema for them. */
  rest?: Shape;
  /** The array or object may be a single value instead. */
  orScalar?: boolean;
  /** Bytes, in a multipart body. */
  file?: boolean;
}

/** A parameter, or a field of a form. */
export interface Field {
  name: string;
  style: ParameterStyle;
  explode: boolean;
  /** It travels as JSON text. */
  json?: boolean;
  /** The style applies in a multipart body too. */
  styled?: boolean;
  shape?: Shape;
  default?: Scalar;
}

export interface BodyDefinition {
  mediaType: string;
  kind: BodyKind;
  /** None of its values may be shown. */
  sensitive?: boolean;
  /** Of a form or multipart body. */
  fields?: Field[];
  /** The shape of a form's other fields. */
  rest?: Shape;
  sequence?: SequenceRule;
}

export type SchemeDefinition = { wildcardScope?: string; keyPrefixes?: string[] } & (
  | { kind: 'bearer' | 'basic' | 'unsupported' }
  | { kind: 'apiKey'; in: 'header' | 'query' | 'cookie'; parameter: string }
);

export interface ResponseDefinition {
  success?: boolean;
  /** By media type; the first is the default. */
  contents?: Record<string, BodyKind>;
  /** By media type, for those made of items. */
  sequences?: Record<string, SequenceRule>;
  requiredHeaders?: string[];
}

export interface OperationDefinition {
  name: string;
  method: string;
  path: string;
  /** Set when it has a server of its own, in place of the API's `otherBasePaths`. */
  otherBasePaths?: string[];
  /** Set when values share a segment of the path. */
  segments?: ValuePatterns;
  security: SecurityRequirements;
  parameters?: Partial<Record<ParameterLocation, Field[]>>;
  body?: { required: boolean; contents: BodyDefinition[] };
  /** By `200`, `4XX` or `default`. */
  responses: Record<string, ResponseDefinition>;
  envelope?: Envelope;
  paging?: Paging;
  /** What a cursor in the body holds on the last page. Left out, so is the cursor. */
  lastCursor?: null | '';
  idempotency?: Idempotency;
  signature?: RequestSignature;
  rateLimit?: RateLimit;
  /** Whose pages may call it. `*` is any. */
  origins?: string[];
}

export interface ServerDefinition {
  name: string;
  basePath: string;
  /** What server variables can make of the base path. */
  otherBasePaths?: string[];
  schemes: Record<string, SchemeDefinition>;
  errorShape: ErrorShape;
  versioning?: Versioning;
  rateLimitHeaders?: RateLimitHeaders;
  maxBodyBytes?: number;
  sensitiveNames: string[];
  operations: OperationDefinition[];
}
