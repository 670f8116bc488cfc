import type { Api } from '../../scripts/model/types.js';
import { quote, RUNTIME } from '../source-text.js';

/** The part of `webhooks.ts` that holds the handler. It uses that file's `contract` and `WebhookEvent`. */
export function handlerSource(api: Api): string {
  return `import { buildWebhookHandler } from '${RUNTIME}/webhooks/handler.js';
import type { HandlerOptions, WebhookHandler } from '${RUNTIME}/webhooks/handler-types.js';

export { createMemoryStore } from '${RUNTIME}/stores/memory-store.js';
export { createRedisStore } from '${RUNTIME}/stores/redis-store.js';
export { keepRawBody, sendReply } from '${RUNTIME}/webhooks/handler-node.js';
export type { WebhookHandler };

export type WebhookHandlerOptions = HandlerOptions<WebhookEvent> & Parameters<typeof verifyWebhook>[1];

/** Verifies each delivery, runs your function for its event, and answers as the provider expects. */
export function createWebhookHandler(options: WebhookHandlerOptions): WebhookHandler {
  return buildWebhookHandler<WebhookEvent>(${quote(api.name)}, contract, options);
}`;
}
