/**
 * The Lua behind the Redis store. A record is a hash: `v` (the format), `fingerprint` and `attempt`, then `holder` and
 * `leaseUntil` while it runs and `reply` once it is done. Leases go by Redis's clock, so instances need not agree.
 */

// A record in another format is neither trusted nor overwritten, so two versions can share a Redis during a deploy.
const READ_RECORD = `
local key, fingerprint, holder, leaseMs, ttlMs = KEYS[1], ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
local record = {}
local fields = redis.call('HGETALL', key)
for i = 1, #fields, 2 do record[fields[i]] = fields[i + 1] end
if #fields > 0 and record.v ~= '1' then
  return {'unreadable'}
end
local function lease()
  redis.call('HSET', key, 'v', '1', 'fingerprint', fingerprint, 'holder', holder,
    'leaseUntil', string.format('%.0f', now + leaseMs))
  redis.call('PEXPIRE', key, string.format('%.0f', math.max(ttlMs, leaseMs)))
end`;

export const CLAIM = `${READ_RECORD}
if record.v and record.fingerprint ~= fingerprint then return {'mismatch'} end
if record.reply then return {'done', record.reply} end
if record.holder == holder then return {'claimed', record.attempt} end
if record.holder and tonumber(record.leaseUntil) > now then return {'running'} end
lease()
return {'claimed', redis.call('HINCRBY', key, 'attempt', 1)}`;

export const RENEW = `${READ_RECORD}
if record.holder == holder then lease() end
return {}`;

export const RELEASE = `${READ_RECORD}
if record.holder == holder then redis.call('HDEL', key, 'holder', 'leaseUntil') end
return {}`;

// Takes back a claim under which nothing ran, so that it counts as no attempt.
export const UNCLAIM = `${READ_RECORD}
if record.holder ~= holder then return {} end
redis.call('HDEL', key, 'holder', 'leaseUntil')
if redis.call('HINCRBY', key, 'attempt', -1) == 0 then redis.call('DEL', key) end
return {}`;

export const COMPLETE = `${READ_RECORD}
if record.v and (record.reply or record.fingerprint ~= fingerprint) then return {} end
redis.call('HSET', key, 'v', '1', 'fingerprint', fingerprint, 'attempt', record.attempt or '1', 'reply', ARGV[5])
redis.call('HDEL', key, 'holder', 'leaseUntil')
redis.call('PEXPIRE', key, ARGV[4])
return {}`;

export const COUNT = `
local count = redis.call('INCR', KEYS[1])
local left = redis.call('PTTL', KEYS[1])
if left < 0 then
  redis.call('PEXPIRE', KEYS[1], ARGV[1])
  left = tonumber(ARGV[1])
end
return {count, left}`;
