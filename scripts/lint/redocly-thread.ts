/** Loading Redocly and running its rules is a quarter of `generate`, so it gets a thread beside our own rules. */
import { Thread } from '../support/thread.js';
import type { Finding } from './redocly.js';

const thread = new Thread<{ json?: string }>(new URL('./redocly-worker.js', import.meta.url));

export function warmUpRedocly(): void {
  thread.warmUp({});
}

/** What the rules of specs/redocly.yaml find. */
export function findWithOurConfig(json: string): Promise<Finding[]> {
  return thread.run({ json });
}
