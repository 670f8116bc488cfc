import { digest } from '../values/digest.js';
import { positive } from '../values/settings.js';
import { CLAIM, COMPLETE, COUNT, RELEASE, RENEW } from './redis-scripts.js';
import type { Claim, Store, StoredReply } from './store.js';

export interface RedisStoreOptions {
  /**
   * Sends one command through your own client.
   *
   * @example (command) => nodeRedis.sendCommand(command)
   * @example (command) => ioredis.call(...command)
   */
  sendCommand: (command: [name: string, ...args: string[]]) => Promise<unknown>;
  /** Starts every key. `paycontracts:` by default. */
  prefix?: string;
  /** How long to wait for Redis, whose clients queue commands while it is away. 2 seconds by default. */
  timeoutMs?: number;
}

/** A store that any number of instances can share. It needs Redis 5 or later, set never to evict. */
export function createRedisStore(options: RedisStoreOptions): Store {
  const { sendCommand, prefix = 'paycontracts:' } = options;
  if (typeof sendCommand !== 'function') {
    throw new TypeError('createRedisStore needs { sendCommand: (command) => client.sendCommand(command) }');
  }
  const timeoutMs = positive('timeoutMs', options.timeoutMs ?? 2000);

  const run = async (script: string, key: string, args: string[]): Promise<string[]> => {
    const answer = await within(timeoutMs, sendCommand(['EVAL', script, '1', prefix + key, ...args]));
    if (!Array.isArray(answer)) throw new TypeError("sendCommand must resolve with Redis's reply");
    return answer.map(String);
  };
  const onRecord = (script: string, claim: Claim, ...more: string[]): Promise<string[]> =>
    run(script, `key:${claim.id}`, [
      claim.fingerprint,
      claim.holder,
      whole(claim.leaseMs),
      whole(claim.ttlMs),
      ...more,
    ]);

  return {
    async claim(claim) {
      const [state, detail = ''] = await onRecord(CLAIM, claim);
      if (state === 'claimed') return { state, attempt: Number(detail) };
      if (state === 'done') return { state, reply: decodeReply(detail) };
      if (state === 'running' || state === 'mismatch') return { state };
      throw new TypeError("sendCommand must resolve with Redis's reply");
    },
    async renew(claim) {
      await onRecord(RENEW, claim);
    },
    async release(claim) {
      await onRecord(RELEASE, claim);
    },
    async complete(claim, reply) {
      await onRecord(COMPLETE, claim, encodeReply(reply));
    },
    async count(id, windowMs) {
      const [count, resetInMs] = await run(COUNT, `rate:${await digest([id])}`, [whole(windowMs)]);
      return { count: Number(count), resetInMs: Number(resetInMs) };
    },
  };
}

function whole(milliseconds: number): string {
  return String(Math.ceil(milliseconds));
}

function within<T>(timeoutMs: number, answer: Promise<T>): Promise<T> {
  let timer: ReturnType<typeof setTimeout>;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`Redis did not answer within ${timeoutMs} ms`)), timeoutMs);
  });
  return Promise.race([answer, timeout]).finally(() => clearTimeout(timer));
}

function encodeReply({ status, headers, body }: StoredReply): string {
  if (body === null || typeof body === 'string') return JSON.stringify({ status, headers, text: body });
  return JSON.stringify({
    status,
    headers,
    base64: btoa(Array.from(body, (byte) => String.fromCharCode(byte)).join('')),
  });
}

function decodeReply(stored: string): StoredReply {
  const { status, headers, text, base64 } = JSON.parse(stored);
  const body = base64 === undefined ? text : Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  return { status, headers, body };
}
