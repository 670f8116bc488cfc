import type { Operation } from '../../scripts/model/types.js';
import type { ParameterLocation } from '../../templates/runtime/conventions.js';
import { setValueAt, valueAt } from '../../templates/runtime/values/pointer.js';
import { copyOf } from '../inputs/sample.js';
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
  /** It is one of the search's, which checks for itself what becomes of each value. */
  searching?: boolean;
}

export interface RawRequest {
  method: string;
  url: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body?: string;
}

export function emptyDraft(operation: Operation): Draft {
  return { operation, path: {}, query: {}, header: {}, cookie: {} };
}

export function withHeader(draft: Draft, name: string, value: string | null): Draft {
  const others = Object.entries(draft.header).filter(([key]) => key.toLowerCase() !== name.toLowerCase());
  return { ...draft, header: { ...Object.fromEntries(others), [name]: value } };
}

/** The idempotency key of a draft. `null` means that none is to be sent. */
export function keyOf({ operation: { idempotency }, header, body }: Draft): unknown {
  if (idempotency?.field) return valueAt(body, idempotency.field);
  return Object.entries(header).find(([name]) => name.toLowerCase() === idempotency?.header.toLowerCase())?.[1];
}

export function withKey(draft: Draft, key: string | null): Draft {
  const { header = '', field } = draft.operation.idempotency ?? {};
  return field
    ? { ...draft, body: setValueAt(copyOf(draft.body), field, key ?? undefined) }
    : withHeader(draft, header, key);
}

/** Text for a path or query that is sent as it is, with no percent-encoding. */
export class Unencoded {
  constructor(readonly text: string) {}
}
