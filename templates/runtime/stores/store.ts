import type { Awaitable } from '../values/awaitable.js';

export interface StoredReply {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array | null;
}

/** One attempt to run a keyed write. */
export interface Claim {
  /** A digest of the API, the principal and the idempotency key. */
  id: string;
  /** A digest of the request. */
  fingerprint: string;
  /** Unique to this attempt. */
  holder: string;
  leaseMs: number;
  ttlMs: number;
}

export type ClaimResult =
  /** `attempt` counts the holders that this key has had. */
  | { state: 'claimed'; attempt: number }
  | { state: 'running' }
  | { state: 'done'; reply: StoredReply }
  /** The key belongs to another request. */
  | { state: 'mismatch' };

/** Shared state of a server's instances. Each method is atomic, and throws if it cannot tell that it worked. */
export interface Store {
  /** Takes a key that is new, was released, or whose lease has run out. */
  claim(claim: Claim): Awaitable<ClaimResult>;
  /** Starts the lease afresh, if this holder still has the key. */
  renew(claim: Claim): Awaitable<void>;
  /** Lets the same request try again, if this holder still has the key. */
  release(claim: Claim): Awaitable<void>;
  /** Keeps the reply for `ttlMs`, even from a holder that lost its lease. The first reply is never replaced. */
  complete(claim: Claim, reply: StoredReply): Awaitable<void>;
  /** Counts a request in a window that opens with its first request. */
  count(id: string, windowMs: number): Awaitable<{ count: number; resetInMs: number }>;
}
