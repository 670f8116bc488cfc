import type { Idempotency } from '../../conventions.js';
import type { Claim, ClaimResult, Store, StoredReply } from '../../stores/store.js';
import { digest } from '../../values/digest.js';
import { stringifyJson } from '../../values/json.js';
import { valueAt } from '../../values/pointer.js';
import { positive } from '../../values/settings.js';
import { inBackground } from '../../values/timers.js';
import { Refusal } from '../contracts/refusal.js';
import type { Exchange, Report, WireReply } from '../contracts/request-state.js';
import type { Awaitable, IdempotencyOptions } from '../contracts/types.js';
import type { ParsedBody } from '../input/body.js';
import { unreadableField } from '../input/issues.js';

const RETRY_SOON = { headers: { 'Retry-After': 1 } };
const FIRST_POLL_MS = 5;
const SLOWEST_POLL_MS = 200;
const encoder = new TextEncoder();

export interface Outcome {
  reply: WireReply;
  /** The same key may run the write again. */
  retryable: boolean;
}

export interface KeyedWrite {
  exchange: Exchange;
  rule: Idempotency;
  key: string;
  principalId: string | undefined;
  /** The path below the base path, so that instances mounted in different places agree. */
  route: string;
  /** The body, as `comparableBody` gives it. */
  bytes: Uint8Array;
  /** Never throws. */
  run(attempt: number): Promise<Outcome>;
}

/** Reads the caller's key, if it sent one in a header. */
export function createKeyReader({ header, field, required }: Idempotency): (request: Request) => string | undefined {
  if (field !== undefined) return () => undefined;
  const name = header.toLowerCase();
  return (request) => {
    const key = request.headers.get(name);
    if (key) return key;
    if (required) {
      const message = `The ${header} header is required`;
      throw new Refusal('idempotencyKeyMissing', message, { issues: [{ field: header, rule: 'required', message }] });
    }
    // A caller who sends the header counts on it, so an empty one must not pass for none.
    if (key === '') throw unreadableField(header, 'minLength', 'must not be empty');
    return undefined;
  };
}

/** The key in a body that has passed validation, which is what refuses a missing one. */
export function keyInBody({ header, field }: Idempotency, body: unknown): string | undefined {
  const key = field === undefined ? undefined : valueAt(body, field);
  if (key === '') throw unreadableField(header, 'minLength', 'must not be empty');
  if (key == null) return undefined;
  return typeof key === 'string' ? key : stringifyJson(key);
}

/** A retry that writes the same JSON with other spacing or key order is the same request, unless the API says not. */
export function comparableBody({ compare }: Idempotency, { body, kind }: ParsedBody, rawBody: Uint8Array): Uint8Array {
  if (kind !== 'json' || compare === 'bytes') return rawBody;
  return encoder.encode(stringifyJson(body, { sortKeys: true }));
}

/** Runs each keyed write once, and gives its duplicates the same reply. */
export function createKeyedRunner(
  apiName: string,
  store: Store,
  options: IdempotencyOptions,
  report: Report,
): (write: KeyedWrite) => Promise<WireReply> {
  const leaseMs = positive('idempotency.leaseMs', options.leaseMs ?? 30_000);
  const waitMs = positive('idempotency.waitMs', options.waitMs ?? 5000, { orZero: true });
  // Fingerprints of what this process is running. Whatever a clock or the store says, these are alive.
  const running = new Map<string, string>();

  const succeeds = async (step: () => Awaitable<void>, exchange: Exchange): Promise<boolean> => {
    try {
      await step();
      return true;
    } catch (error) {
      report(error, exchange);
      return false;
    }
  };

  const take = async (claim: Claim, exchange: Exchange): Promise<ClaimResult> => {
    const local = running.get(claim.id);
    if (local) return { state: local === claim.fingerprint ? 'running' : 'mismatch' };
    try {
      return await store.claim(claim);
    } catch (error) {
      report(error, exchange);
      // A claim that timed out may still arrive, and nobody would be running under it.
      (async () => store.release(claim))().catch(() => {});
      throw new Refusal('unavailable', 'The request was not started. Retry with the same key.', RETRY_SOON);
    }
  };

  /** The write has happened, so its reply is sent whether or not the store is there, and stored as soon as it is. */
  const keep = async (claim: Claim, reply: StoredReply, exchange: Exchange, until: number): Promise<void> => {
    const stored = await succeeds(() => store.complete(claim, reply), exchange);
    if (stored || performance.now() > until) running.delete(claim.id);
    else inBackground(setTimeout(() => keep(claim, reply, exchange, until), Math.min(1000, leaseMs / 3)));
  };

  const hold = async (claim: Claim, attempt: number, { exchange, run }: KeyedWrite): Promise<WireReply> => {
    running.set(claim.id, claim.fingerprint);
    const heartbeat = inBackground(setInterval(() => succeeds(() => store.renew(claim), exchange), leaseMs / 3));
    const { reply, retryable } = await run(attempt).finally(() => clearInterval(heartbeat));
    if (retryable) {
      running.delete(claim.id);
      await succeeds(() => store.release(claim), exchange);
    } else {
      const { status, headers, body } = reply;
      await keep(claim, { status, headers, body }, exchange, performance.now() + claim.ttlMs);
    }
    return reply;
  };

  return async (write) => {
    const { exchange, rule, key } = write;
    const [id, fingerprint] = await Promise.all([
      digest([apiName, write.principalId ?? null, key]),
      // The key salts the digest, so that a stored one cannot be used to guess a card number.
      digest([key, exchange.request.method, write.route, exchange.search], write.bytes),
    ]);
    const claim = { id, fingerprint, holder: crypto.randomUUID(), leaseMs, ttlMs: rule.ttlSeconds * 1000 };
    const deadline = performance.now() + waitMs;

    for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 2, SLOWEST_POLL_MS)) {
      const result = await take(claim, exchange);
      if (result.state === 'claimed') return hold(claim, result.attempt, write);
      if (result.state === 'mismatch') {
        throw new Refusal('idempotencyKeyReused', `This ${rule.header} was used for a different request`);
      }
      if (result.state === 'done') {
        if (rule.replayHeader) exchange.replyHeaders[rule.replayHeader.toLowerCase()] = 'true';
        return result.reply;
      }
      if (performance.now() >= deadline) {
        throw new Refusal('idempotencyInProgress', `A request with this ${rule.header} is still running`, RETRY_SOON);
      }
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  };
}
