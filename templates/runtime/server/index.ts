// What every generated server.ts passes on to its users.
export { createMemoryStore, type MemoryStoreOptions } from '../stores/memory-store.js';
export { createRedisStore, type RedisStoreOptions } from '../stores/redis-store.js';
export type { Store } from '../stores/store.js';
export { Refusal, type RefusalIssue, type RefusalOptions } from './contracts/refusal.js';
export type { Connection, FallbackInput, Principal, Server, ServerHooks } from './contracts/types.js';
