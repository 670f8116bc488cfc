/** What a generated `zod.ts` needs beyond Zod itself. None of it changes a value. */
export * from './conditions.js';
export * from './members.js';
export * from './objects.js';
export * from './values.js';
