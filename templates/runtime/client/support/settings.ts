import type { Intent } from '../contracts/call.js';
import type { Settings } from '../contracts/types.js';

export const LIMITS = {
  timeoutMs: 30_000,
  maxRetries: 2,
  retryDelayMs: 500,
  maxRetryDelayMs: 60_000,
  maxReplyBytes: 2 ** 28,
};

export function setting<Name extends keyof Settings>({ options, context }: Intent, name: Name): Settings[Name] {
  return options[name] ?? context.options[name];
}

export function limit(intent: Intent, name: keyof typeof LIMITS): number {
  // setTimeout fires at once when given more than this.
  return Math.min(setting(intent, name) ?? LIMITS[name], 2 ** 31 - 1);
}

export function now({ context }: Intent): number {
  return context.options.now?.() ?? Date.now();
}
