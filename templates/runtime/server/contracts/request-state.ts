import type { Connection } from './types.js';

/** One request, and what has been learnt of it so far. */
export interface Exchange {
  request: Request;
  connection: Connection | undefined;
  /** Still percent-encoded, base path included. */
  path: string;
  /** Still percent-encoded, without the `?`. */
  search: string;
  requestId: string;
  clientAddress: string | undefined;
  operation: string | undefined;
  /** Go out with whatever reply is made, and are never stored with it. Names are in lower case. */
  replyHeaders: Record<string, string>;
}

/** A reply ready to be sent or stored. Header names are in lower case. */
export interface WireReply {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array | null;
  /** In place of `body`. It is never stored. */
  stream?: ReadableStream<Uint8Array>;
  /** `Set-Cookie` values, which cannot be joined into one header. They are never stored. */
  cookies?: string[];
}

/** Hands a fault to the user's `onError`. */
export type Report = (error: unknown, exchange: Exchange) => void;
