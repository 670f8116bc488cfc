import type { WebhookDelivery } from '../../generated/_runtime/conventions.js';
import type { SignedWebhook, SignOptions } from '../../generated/_runtime/webhooks/types.js';

/** Stands in for an HTTP server in a test with no socket. */
export type Receiver = (request: Request) => Response | Promise<Response>;

export interface Endpoint {
  id: string;
  secret: string;
  url?: string;
  receiver?: Receiver;
  /** Every type when absent. */
  events?: readonly string[];
}

export interface Outcome {
  status?: number;
  error?: string;
}

export interface Delivery {
  id: string;
  endpointId: string;
  type: string;
  body: string;
  state: 'pending' | 'delivered' | 'failed';
  createdAt: number;
  attempts: ({ at: number } & Outcome)[];
}

/** The API's generated `webhooks.ts`, and what the provider adds to it. */
export interface WebhookRules {
  signWebhook(payload: string, options: SignOptions): Promise<SignedWebhook>;
  webhookDelivery: WebhookDelivery;
  /** The sandbox's guess, for a provider that gives no schedule. */
  retrySeconds?: number[];
  /** More headers. They stay the same on each attempt of a delivery. */
  headers?(): Record<string, string>;
}
