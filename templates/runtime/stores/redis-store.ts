import { digest } from '../values/digest.js';
import { CLAIM, COMPLETE, COUNT, RELEASE, RENEW, UNCLAIM } from './redis-scripts.js';
import { createRedisSession, type RedisOptions } from './redis-session.js';
import type { Claim, Store, StoredReply } from './store.js';

export type RedisStoreOptions = RedisOptions;

/** A store that any number of instances can share. It needs Redis 5 or later, set never to evict. */
export function createRedisStore(options: RedisStoreOptions): Store {
  const redis = createRedisSession('createRedisStore', options);
  const keysOf = ({ id }: Claim): string[] => [`key:${id}`];
  const argsOf = ({ fingerprint, holder, leaseMs, ttlMs }: Claim): string[] => [
    fingerprint,
    holder,
    whole(leaseMs),
    whole(ttlMs),
  ];
  const onRecord = async (script: string, claim: Claim, ...more: string[]): Promise<string[]> => {
    const answer = await redis.run(script, keysOf(claim), [...argsOf(claim), ...more]);
    if (answer[0] === 'unreadable')
      throw new Error('The idempotency record has a format that this version cannot read');
    return answer;
  };

  return {
    async claim(claim) {
      const [state, detail = ''] = await onRecord(CLAIM, claim).catch((error) => {
        redis.runWhenever(UNCLAIM, keysOf(claim), argsOf(claim));
        throw error;
      });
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
      const [count, resetInMs] = await redis.run(COUNT, [`rate:${await digest([id])}`], [whole(windowMs)]);
      return { count: Number(count), resetInMs: Number(resetInMs) };
    },
  };
}

function whole(milliseconds: number): string {
  return String(Math.ceil(milliseconds));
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
