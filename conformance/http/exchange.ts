import type { Operation } from '../../scripts/model/types.js';
import type { ParameterLocation } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Credential } from '../run/credentials.js';

/** How a signature departs from the right one. An empty object asks for a correct signature. */
export interface SignatureChange {
  omit?: boolean;
  ageSeconds?: number;
  key?: string;
  /** Changes the text that is signed, but not the text that is sent. */
  signedBody?(body: string): string;
  header?(value: string): string;
}

/** A request before it is written out. Nothing in it is validated, so that it can break any rule. */
export interface Draft extends Record<ParameterLocation, Record<string, unknown>> {
  operation: Operation;
  body?: unknown;
  mediaType?: string;
  /** Sent in place of `body`. */
  rawBody?: string;
  /** The widest that the operation takes, by default. */
  credentials?: Credential[];
  /** By default a request is signed only where that is required. */
  signature?: SignatureChange;
}

export interface RawRequest {
  method: string;
  url: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body?: string;
}

export interface Exchange {
  draft: Draft;
  request: RawRequest;
  /** When it was sent, in Unix milliseconds on the target's clock. */
  time: number;
  status: number;
  headers: Headers;
  text: string;
  /** `undefined` when the text is not JSON. */
  json: unknown;
}

export function emptyDraft(operation: Operation): Draft {
  return { operation, path: {}, query: {}, header: {}, cookie: {} };
}

export function withHeader(draft: Draft, name: string, value: string | null): Draft {
  const others = Object.entries(draft.header).filter(([key]) => key.toLowerCase() !== name.toLowerCase());
  return { ...draft, header: { ...Object.fromEntries(others), [name]: value } };
}

/** The success flags of the envelope that the body holds, each with whether it says success. */
export function successFlags({ draft, json }: Exchange): { pointer: string; value: unknown; success: boolean }[] {
  return Object.entries(draft.operation.envelope?.success ?? {})
    .map(([pointer, values]) => {
      const value = valueAt(json, pointer);
      return { pointer, value, success: values.some((allowed) => allowed === value) };
    })
    .filter(({ value }) => value !== undefined);
}

/** A redirect counts only where the operation documents it. */
export function succeeded(exchange: Exchange): boolean {
  const { status, draft } = exchange;
  if (status >= 300) return status < 400 && draft.operation.responses.some((each) => each.status === String(status));
  return successFlags(exchange).every((flag) => flag.success);
}

/** The body without its envelope. */
export function payloadOf({ draft, json }: Exchange): unknown {
  return valueAt(json, draft.operation.envelope?.data ?? '');
}

/** The items of a page, or `undefined` when the reply holds no list where the spec says. */
export function itemsOf(exchange: Exchange): unknown[] | undefined {
  const { paging } = exchange.draft.operation;
  const items = paging ? valueAt(exchange.json, paging.items) : payloadOf(exchange);
  return Array.isArray(items) ? items : undefined;
}

export function mediaTypeOf(headers: Headers): string {
  return (headers.get('content-type') ?? '').replace(/;.*/, '').trim().toLowerCase();
}
