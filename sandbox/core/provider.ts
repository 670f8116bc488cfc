import type { Store } from '../../generated/_runtime/stores/store.js';
import type { Random } from '../../scripts/support/random.js';
import type { Clock } from './clock.js';
import type { Trigger } from './control-input.js';
import type { Credential } from './credentials.js';
import type { PayPages } from './pages/page.js';
import type { WebhookSender } from './webhook-sender.js';

/** What a provider's imitation is given. It reads no other clock and no other randomness. */
export interface World {
  clock: Clock;
  random: Random;
  /** For a second account, whose records must not shift the ids of the first's. */
  secondRandom: Random;
  /** Where a browser reaches this sandbox. */
  origin(): string;
  allowRemoteWebhooks: boolean;
  /** Start with no records. */
  empty: boolean;
  /** Spread into `createServer`. */
  serverOptions: {
    now: () => number;
    requestId: () => string;
    store: Store;
    validateReplies: boolean;
    rateLimits?: false;
    cors: { origins: (origin: string) => boolean };
  };
  /** Wraps the handlers so that injected faults reach them. */
  withFaults<Handlers extends object>(handlers: Handlers): Handlers;
}

/** An imitation of one provider. Each `sandbox/<api>/index.ts` default-exports a function from `World` to this. */
export interface Provider {
  server: { fetch(request: Request, connection?: { clientAddress?: string }): Promise<Response> };
  /** The path of the spec's server URL. */
  basePath: string;
  /** The full credentials, as `createClient` takes them. */
  clientOptions: object;
  credentials: Credential[];
  signingKey?: string;
  webhooks: WebhookSender;
  triggers: Record<string, Trigger>;
  /** Where the provider sends a buyer. */
  pages?: PayPages;
  /** Makes the sandbox produce every type of webhook that it can. */
  emitSamples(): void | Promise<void>;
  /** A first request that succeeds, which the command prints as a `curl` line. */
  firstCall: { path: string; headers: Record<string, string>; body?: string };
}
