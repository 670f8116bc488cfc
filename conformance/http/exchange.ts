export * from './draft.js';
export * from './read-reply.js';
