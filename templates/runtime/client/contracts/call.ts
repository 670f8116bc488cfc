import type { Paging } from '../../conventions.js';
import type { ApiFacts, BodyDescription, OperationDescription, SchemeDescription, TokenFlow } from './description.js';
import type { ApiError, ClientError } from './errors.js';
import type {
  EncodedBody,
  Evidence,
  Opened,
  RawReply,
  Step,
  Success,
  Token,
  TokenFields,
  WrittenParameters,
} from './stages.js';
import type { BaseClientOptions, ClientCredentials, ClientJournal, Input, KeyedCallOptions, Pages } from './types.js';

export interface ContextOptions extends BaseClientOptions {
  auth?: object;
  serverVariables?: Record<string, string | undefined>;
}

/** What the calls of one client share. */
export interface Context {
  api: ApiDescription;
  options: ContextOptions;
  /** By scheme, server and credentials. */
  tokens: Map<string, Token>;
  warned: Set<string>;
  /** The idempotency keys of writes whose outcome is still unknown, each with a checksum of its request. */
  unsettledKeys: Map<string | undefined, number>;
}

export interface AnyCallOptions extends KeyedCallOptions {
  /** `bytes` leaves the items of a sequence unread, and asks for a stream only where the operation has one. */
  stream?: boolean | 'bytes' | undefined;
  redirect?: 'manual' | 'follow' | undefined;
}

/** A call before its input is written out. */
export interface Intent {
  context: Context;
  name: string;
  operation: OperationDescription;
  input: Input;
  options: AnyCallOptions;
  /** Credentials, by scheme, that take the place of the client's, so that a write and its sequels keep to one account. */
  pinned?: Record<string, unknown> | undefined;
}

/** Where a request goes. Header names are in lower case. */
export interface Address {
  url: string;
  headers: Record<string, string>;
  /** Whether a URL has a key that was sent in the query, as a redirect that repeats the query would. */
  holdsKey?: (url: URL) => boolean;
}

export interface Authorized extends Address {
  /** Set when an access token was used: forgets it, so that the next attempt fetches another. */
  forgetToken?: () => void;
}

/** A call, ready to send. Its URL, headers and body are the same on every attempt, credentials aside. */
export interface Call extends Intent, Address {
  body?: string | Uint8Array;
  /** In place of `body`: one that can be read only once, and so is never sent again. */
  upload?: ReadableStream<Uint8Array>;
  idempotencyKey?: string;
  hasCallersKey?: boolean;
  /** For a write, from the client's journal. */
  journaled?: ReturnType<ClientJournal['open']> | undefined;
  /** The credentials of the latest attempt, by scheme. */
  credentials: Record<string, unknown>;
  /** The credentials sent so far, to be masked wherever they turn up. */
  secrets: string[];
  /** The latest reply, unmasked. */
  reply?: RawReply | undefined;
}

export interface Completed extends Success {
  call: Call;
}

export interface Failure {
  error: ClientError;
  evidence: Evidence;
  /** Another attempt may fare better. */
  passing: boolean;
}

/** Follows one write, so that it can be found again if its reply is lost. */
export interface Watch {
  reference: string;
  /** An attempt is about to leave, or left so long ago. */
  sending(agoMs?: number): void;
  /** The write's record, if exactly one can be this write's and can be no other's. It never throws. */
  recover(): Promise<Success | undefined>;
  /** A refusal of the reference as a duplicate, reworded so that nobody takes it for leave to pay again. */
  explain(error: unknown): ApiError | undefined;
  end(success: Success | undefined, inDoubt: boolean): void;
}

/** One reply in a walk through a list. */
export interface Listing extends Completed {
  items: unknown[];
  /** What the reply says, if it says. */
  hasMore: unknown;
  /** Whether an earlier page of this walk had this key. Fetching one page twice does not count. */
  metBefore(key: string): boolean;
}

type PagingSteps = { [Style in Paging['style'] as `${Style}Step`]?: (paging: never, listing: Listing) => Step };

/** The features that write values and read replies. */
export interface WireFeatures {
  checkSegments?(intent: Intent, written: WrittenParameters): void;
  chooseBody?(input: Input, bodies: BodyDescription[]): BodyDescription;
  encodeMultipart?(body: unknown, description: BodyDescription): Promise<EncodedBody>;
  writeStyledQuery?: WireFeatures['writeStyled'];
  isResult?(call: Call, status: number): boolean;
  prepareUpload?(intent: Intent, prepare: (intent: Intent) => Promise<Call>): Promise<Call> | undefined;
  readRedirect?(call: Call, reply: RawReply): Success | undefined;
  transferStream?(call: Call, target: Address): Promise<RawReply | Failure> | undefined;
  encodeBody?(intent: Intent, bodies: BodyDescription[]): Promise<EncodedBody>;
  writeStyled?(input: Input, styles: NonNullable<OperationDescription['styles']>): WrittenParameters;
}

/** Code that only some APIs need. It is handed in, so that the others' bundles leave it out. */
export interface Features extends PagingSteps, WireFeatures {
  accessToken?(call: Call, scheme: string, flow: TokenFlow, given: ClientCredentials, to: Authorized): Promise<string>;
  fillServerUrl?(intent: Intent): string | undefined;
  itemStep?(paging: never, listing: Listing): Step;
  onlyList?(completed: Completed): unknown;
  openEnvelope?(envelope: NonNullable<OperationDescription['envelope']>, body: unknown): Opened;
  paginate?(intent: Intent, paging: Paging): Pages<unknown>;
  placeCredential?(call: Call, to: Address, scheme: SchemeDescription, value: unknown, place: string): Promise<string>;
  putKeyInBody?(call: Call): void;
  signRequest?(call: Call, target: Address, credential: string | undefined): Promise<void>;
  tokenForm?(fields: TokenFields, sendIn: 'header' | 'body', secrets: string[]): Input;
  urlStep?(paging: never, listing: Listing): Step;
  warnOfOldVersion?(call: Call, reply: RawReply): void;
  watchWrite?(call: Call): Watch | undefined;
}

/** Each API's `calls.ts` is generated in this form. */
export interface ApiDescription extends ApiFacts {
  features: Features;
}
