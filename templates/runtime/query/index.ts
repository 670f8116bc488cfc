/** What a generated `query.ts` imports in place of TanStack Query and of hey-api's client core. */
export type { DefaultError, InfiniteData, UseMutationOptions } from '@tanstack/react-query';
export { queryOptions } from '@tanstack/react-query';
export * from './binding.js';
export * from './infinite.js';
export * from './keys.js';
export * from './mutation.js';
export type * from './types.js';
