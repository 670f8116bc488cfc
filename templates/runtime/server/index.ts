// What every generated server.ts passes on to its users.
export { createMemoryStore, type MemoryStoreOptions } from './memory-store.js';
export { createRedisStore, type RedisStoreOptions } from './redis-store.js';
export { Refusal, type RefusalIssue, type RefusalOptions } from './refusal.js';
export type { Store } from './store.js';
export type { Connection, FallbackInput, Principal, Server } from './types.js';
