import type {
  BodyKind,
  Envelope,
  ErrorFields,
  ErrorShape,
  Idempotency,
  Paging,
  ParameterLocation,
  ParameterStyle,
  Pointer,
  RateLimit,
  RateLimitHeaders,
  RequestSignature,
  SafeRetry,
  Scalar,
  SecurityRequirements,
  Versioning,
  WebhookDelivery,
  WebhookProof,
} from '../../templates/runtime/conventions.js';
import type { SequenceRule } from '../../templates/runtime/values/sequences.js';

/** A bundled OpenAPI 3.1 document. Every `$ref` is a local JSON Pointer; a long number is a `bigint` or `Decimal`. */
export type Document = Record<string, unknown>;

/** JSON Schema 2020-12. Its `$ref`s point into the API's document. */
export type Schema = boolean | SchemaObject;

export interface SchemaObject {
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: unknown[];
  const?: unknown;
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  additionalProperties?: Schema;
  required?: string[];
  items?: Schema;
  prefixItems?: Schema[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  discriminator?: { propertyName: string; mapping?: Record<string, string> };
  readOnly?: boolean;
  writeOnly?: boolean;
  deprecated?: boolean;
  [keyword: string]: unknown;
}

/** Which way a value travels, which decides what `readOnly` and `writeOnly` mean. */
export type Direction = 'request' | 'response';

export interface Evidence {
  level: 'documented' | 'corroborated' | 'unconfirmed';
  source: string;
}

export interface NamedSchema {
  /** The key under `components.schemas`. */
  key: string;
  /** A unique, legal identifier: the key itself wherever that is one. */
  name: string;
  /** The type of the schema in a request. It differs from `name` when `readOnly` or `writeOnly` is within reach. */
  requestName: string;
  schema: Schema;
}

export interface Parameter {
  name: string;
  in: ParameterLocation;
  required: boolean;
  style: ParameterStyle;
  explode: boolean;
  allowReserved: boolean;
  /** Declared with `content`: the value travels as JSON text. */
  json: boolean;
  schema: Schema;
  description?: string;
  deprecated: boolean;
  example?: unknown;
  /** The client fills it in: an idempotency key, a signature or a version. */
  managed: boolean;
  pointer: Pointer;
}

export interface FieldEncoding {
  style: ParameterStyle;
  explode: boolean;
  contentType?: string;
  /** Set in a multipart body where the style applies. Other fields there are a part for each item, objects as JSON. */
  styled?: boolean;
}

/** A body of server-sent events or JSON lines. */
export interface Sequence extends SequenceRule {
  /** One item as a program sees it. An event is `{ data, event, id, retry }`, with JSON data parsed. */
  item: Schema;
  /** Nobody would wait for its end: it is of events, or is declared with `itemSchema`. */
  isOpenEnded: boolean;
}

export interface Content {
  mediaType: string;
  kind: BodyKind;
  /** The body as sent, envelope included. */
  schema: Schema;
  /** The whole body must never be shown. */
  sensitive: boolean;
  /** By name; a lone `example` is named `default`. */
  examples: Record<string, unknown>;
  /** How single fields of a form or multipart body are written. */
  encoding: Record<string, FieldEncoding>;
  /** Set beside a `kind` of text or binary, which is what the body is when it is read whole. */
  sequence?: Sequence;
  pointer: Pointer;
}

export interface ResponseContent extends Content {
  /** What is inside the envelope of a JSON success; otherwise the same as `schema`. */
  payload: Schema;
}

export interface ResponseHeader {
  name: string;
  required: boolean;
  schema: Schema;
}

export interface Response {
  /** `200`, `4XX` or `default`. */
  status: string;
  /** A 2xx. Where none is declared, a redirect; where there is none of those either, `default`. */
  success: boolean;
  description: string;
  headers: ResponseHeader[];
  /** JSON comes first. */
  contents: ResponseContent[];
  pointer: Pointer;
}

export interface RequestBody {
  required: boolean;
  /** JSON comes first. */
  contents: Content[];
}

/** Where a check finds a real value for an input that names a record. */
export interface InputSource {
  in: 'path' | 'query' | 'body';
  /** A parameter's name, or a pointer into the request body. */
  name: string;
  /** The name of the operation that lists or makes such records. */
  from: string;
  /** The request example to call it with; its first by default. */
  example?: string;
  /** The value's place in an item of a paged list, or else in the unwrapped payload. */
  pointer: Pointer;
  /** Fields that the record must hold. */
  where?: Record<Pointer, Scalar>;
}

export interface Endpoint {
  /** Upper case. */
  method: string;
  summary?: string;
  description?: string;
  tags: string[];
  deprecated: boolean;
  evidence?: Evidence;
  parameters: Parameter[];
  body?: RequestBody;
  responses: Response[];
  pointer: Pointer;
}

export interface Operation extends Endpoint {
  /** A unique, legal method name: the `operationId` itself wherever that is one. */
  name: string;
  operationId?: string;
  path: string;
  /** Set when the operation has a server of its own. */
  server?: Server;
  /** Whose pages may call it, from `x-cors`. `*` is any. */
  origins?: string[];
  /** Empty when the operation is public; an empty alternative makes credentials optional. */
  security: SecurityRequirements;
  /** Whether a call may change something. */
  writes: boolean;
  /** It removes an account, ends a credential or changes where money goes. */
  destructive: boolean;
  envelope?: Envelope;
  paging?: Paging;
  /** One item of a paged list. */
  itemSchema?: Schema;
  idempotency?: Idempotency;
  safeRetry: SafeRetry;
  signature?: RequestSignature;
  rateLimit?: RateLimit;
  inputSources: InputSource[];
}

export interface Webhook extends Endpoint {
  /** The key under `webhooks`, which is the event's type. */
  type: string;
  /** A unique identifier for its payload's type and validator. */
  payloadName: string;
  dedupe: Pointer[];
  /** It is declared under an operation's `callbacks`. */
  isCallback?: boolean;
}

interface SchemeBase {
  name: string;
  description?: string;
  /** Every scope that the scheme declares, with its description. */
  scopes: Record<string, string>;
  /** The scope that grants all others. */
  wildcardScope?: string;
  ipAllowlist: boolean;
  keyPrefixes?: { live: string; test: string };
}

export interface ClientCredentialsFlow {
  tokenUrl: string;
  encoding: 'form' | 'json';
  /** The name of the operation that issues tokens, when the API itself has it. Its path follows `baseUrl`. */
  operation?: string;
}

export type SecurityScheme = SchemeBase &
  (
    | { kind: 'bearer' }
    | { kind: 'basic' }
    | { kind: 'apiKey'; in: 'header' | 'query' | 'cookie'; parameter: string }
    /** Without `clientCredentials` the caller supplies the access token. */
    | { kind: 'oauth'; clientCredentials?: ClientCredentialsFlow }
    /** Mutual TLS, another HTTP scheme or an undeclared one. The model warns of it, and it is never satisfied. */
    | { kind: 'unsupported' }
  );

export interface Server {
  /** With every variable at its default. It may be relative. */
  url: string;
  template: string;
  variables: Record<string, { default: string; enum?: string[] }>;
  description?: string;
}

export interface Api {
  /** The folder's name. */
  name: string;
  title: string;
  version: string;
  description?: string;
  servers: Server[];
  /** The path of the first server's URL with no slash at its end, such as `/v1`; or empty. */
  basePath: string;
  schemes: SecurityScheme[];
  operations: Operation[];
  webhooks: Webhook[];
  schemas: NamedSchema[];
  /** The default envelope, which an operation may replace. */
  envelope?: Envelope;
  errorFields: ErrorFields;
  errorShape: ErrorShape;
  /** False when the spec has no `x-errors`, so that the two above are our defaults. */
  declaresErrors: boolean;
  idempotency?: Idempotency;
  signature?: RequestSignature;
  versioning?: Versioning;
  rateLimitHeaders?: RateLimitHeaders;
  maxBodyBytes?: number;
  webhookProof?: WebhookProof;
  webhookDelivery: WebhookDelivery;
  /** Names of properties and parameters whose values must never be shown. */
  sensitiveNames: string[];
  document: Document;
}

/** Something in a document that is unsupported or was read generously. */
export interface Warning {
  message: string;
  pointer: Pointer;
}
