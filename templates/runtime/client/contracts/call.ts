import type { Token } from '../oauth/access-token.js';
import type { ApiDescription, OperationDescription } from './description.js';
import { callError, InvalidRequestError } from './errors.js';
import type { BaseClientOptions, Input, KeyedCallOptions, Settings } from './types.js';

export interface ContextOptions extends BaseClientOptions {
  auth?: object;
  serverVariables?: Record<string, string | undefined>;
}

/** What the calls of one client share. */
export interface Context {
  api: ApiDescription;
  options: ContextOptions;
  /** By scheme. */
  tokens: Map<string, Token>;
  warned: Set<string>;
  /** The idempotency keys of writes whose outcome is still unknown. */
  unsettledKeys: Set<string | undefined>;
}

/** A call before its input is written out. */
export interface Intent {
  context: Context;
  name: string;
  operation: OperationDescription;
  input: Input;
  options: KeyedCallOptions;
}

/** Where a request goes. Header names are in lower case. */
export interface Address {
  url: string;
  headers: Record<string, string>;
  /** Whether a URL has a key that was sent in the query, as a redirect that repeats the query would. */
  holdsKey?: (url: URL) => boolean;
}

/** A call, ready to send. Its URL, headers and body are the same on every attempt, credentials aside. */
export interface Call extends Intent, Address {
  body?: string | Uint8Array;
  idempotencyKey?: string;
  /** The credentials sent so far, to be masked wherever they turn up. */
  secrets: string[];
  /** The latest reply, unmasked. */
  reply?: RawReply | undefined;
}

export interface RawReply {
  status: number;
  headers: Headers;
  /** Absent when the connection broke during the body. */
  bytes: Uint8Array | undefined;
  /** When the request was sent and the reply was read, by `performance.now()`. */
  sentAt: number;
  readAt: number;
}

export function createContext(api: ApiDescription, options: ContextOptions = {}): Context {
  return { api, options, tokens: new Map(), warned: new Set(), unsettledKeys: new Set() };
}

export function setting<Name extends keyof Settings>({ options, context }: Intent, name: Name): Settings[Name] {
  return options[name] ?? context.options[name];
}

export const LIMITS = { timeoutMs: 30_000, maxRetries: 2, retryDelayMs: 500, maxRetryDelayMs: 60_000 };

export function limit(intent: Intent, name: keyof typeof LIMITS): number {
  // setTimeout fires at once when given more than this.
  return Math.min(setting(intent, name) ?? LIMITS[name], 2 ** 31 - 1);
}

export function now({ context }: Intent): number {
  return context.options.now?.() ?? Date.now();
}

export function refuse({ name }: Intent, message: string): never {
  throw callError(InvalidRequestError, name, message);
}

/** An entry of a record whose keys come from a spec or a caller, and may be `constructor` or the like. */
export function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
