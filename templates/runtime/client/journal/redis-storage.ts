import type { RedisSession } from '../../stores/redis-session.js';
import type { JournalStorage } from './storage.js';

// The braces keep all keys in one slot of a cluster, where a script can reach them together.
const ROW = '{journal}:';
const UNSETTLED = '{journal}:unsettled';

const READ = `return {redis.call('HGET', KEYS[2], ARGV[1]) or redis.call('GET', KEYS[1]) or ''}`;

// A client that lost an answer may send its command again, and must hear the same.
const REPLACE = `
local id, expected, text, isUnsettled, keepMs = unpack(ARGV)
local held = redis.call('HGET', KEYS[2], id) or redis.call('GET', KEYS[1]) or ''
if held == text then return {1} end
if held ~= expected then return {0} end
if isUnsettled == 'true' then
  redis.call('HSET', KEYS[2], id, text)
  redis.call('DEL', KEYS[1])
else
  if keepMs == '' then redis.call('SET', KEYS[1], text) else redis.call('SET', KEYS[1], text, 'PX', keepMs) end
  redis.call('HDEL', KEYS[2], id)
end
return {1}`;

const LIST = `return redis.call('HVALS', KEYS[1])`;

/** Unsettled rows are the fields of one hash that never expires. Each other row is a key of its own. */
export function createRedisStorage(redis: RedisSession): JournalStorage {
  return {
    read: async (id) => (await redis.run(READ, [ROW + id, UNSETTLED], [id]))[0] || undefined,
    async replace(id, expected, { text, isUnsettled, keepMs }) {
      const keep = keepMs === undefined ? '' : String(Math.ceil(keepMs));
      const args = [id, expected ?? '', text, String(isUnsettled), keep];
      return (await redis.run(REPLACE, [ROW + id, UNSETTLED], args))[0] === '1';
    },
    listUnsettled: () => redis.run(LIST, [UNSETTLED], []),
  };
}
