import { parseJson } from '../../generated/_runtime/values/json.js';
import type { Handlers } from '../../generated/cake-merchant/server.js';
import type { WebhookDeliveryRecord } from '../../generated/cake-merchant/types.js';
import type { Delivery } from '../core/webhook-types.js';
import { badRequest, found, ok } from './replies.js';
import type { State } from './state.js';

const MAX_WEBHOOKS = 10;

export function webhookHandlers(state: State) {
  const { clock, random, sender, webhooks } = state;
  const describe = ({
    id,
    endpointId,
    type,
    body,
    state: status,
    attempts,
    createdAt,
  }: Delivery): WebhookDeliveryRecord => ({
    id,
    webhook_id: endpointId,
    event: type,
    payload: parseJson(body),
    status,
    attempts: attempts.length,
    status_code: attempts.at(-1)?.status ?? null,
    error: attempts.at(-1)?.error ?? null,
    created_at: clock.iso(createdAt),
  });
  const log = (limit: number, endpoint?: string): WebhookDeliveryRecord[] =>
    sender.deliveries
      .page({ limit, where: { endpoint } })
      .items.filter(({ createdAt }) => createdAt >= state.keptSince)
      .map(describe);

  return {
    createWebhook({ body: { url, events = ['charge.confirmed', 'charge.expired'], use_tor = false } }) {
      if (webhooks.size >= MAX_WEBHOOKS) throw badRequest(`A merchant can have at most ${MAX_WEBHOOKS} webhooks`);
      if (sender.isFull) throw badRequest('The sandbox has no room for another webhook endpoint');
      const { id, secret } = sender.subscribe({ id: `wh_${random.hex(24)}`, secret: random.hex(64), url, events });
      const webhook = { id, url, events, status: 'active', use_tor: Number(use_tor), created_at: clock.iso() };
      webhooks.set(id, webhook);
      return ok({ ...webhook, secret });
    },

    listWebhooks: () => ok({ webhooks: [...webhooks.values()].reverse() }),

    deleteWebhook({ path }) {
      const { id } = found(webhooks.get(path.id), 'Webhook');
      webhooks.delete(id);
      sender.unsubscribe(id);
      return ok({});
    },

    listWebhookDeliveries: ({ path, query }) => ok(log(query.limit, found(webhooks.get(path.id), 'Webhook').id)),

    listAllWebhookDeliveries: ({ query }) => ok(log(query.limit)),
  } satisfies Handlers;
}
