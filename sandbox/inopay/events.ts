import type { Handlers } from '../../generated/inopay/server.js';
import { signWebhook, type WebhookPayloads, webhookDelivery } from '../../generated/inopay/webhooks.js';
import { invalidField } from '../core/invalid-field.js';
import type { World } from '../core/provider.js';
import { isWebUrl } from '../core/web-url.js';
import { WebhookSender } from '../core/webhook-sender.js';

type EventType = keyof WebhookPayloads;

const EVENT_TYPES: readonly EventType[] = [
  'order.created',
  'order.routed',
  'order.executed',
  'order.failed',
  'kyc.attested',
  'kyc.revoked',
  'audit.snapshot',
  'webhook.test',
];

function isEventList(value: unknown): value is EventType[] {
  return Array.isArray(value) && value.every((type) => EVENT_TYPES.includes(type));
}

/** Events, and the endpoints that receive them. */
export class Events {
  readonly webhooks: WebhookSender;
  /** Hears of every event, whether or not an endpoint wants it. */
  onEvent?: (event: object) => void;

  constructor(private readonly world: World) {
    this.webhooks = new WebhookSender(world, {
      signWebhook,
      webhookDelivery,
      headers: () => ({ 'User-Agent': 'Inopay-Webhooks/1.0', 'X-Inopay-Idempotency-Key': world.random.uuid() }),
    });
  }

  readonly handlers: Handlers = {
    createWebhookEndpoint: ({ body: { url, events = EVENT_TYPES } }) => {
      if (!isEventList(events)) throw invalidField('events', 'enum', `must be a list of ${EVENT_TYPES.join(', ')}`);
      const { random } = this.world;
      const endpoint = { id: `we_${random.hex(16)}`, secret: `whsec_test_fake_${random.hex(24)}`, events };
      if (url === undefined) return { status: 201, body: { ...endpoint, url: null } };
      if (!isWebUrl(url)) throw invalidField('url', 'format', 'must be an http or https URL');
      if (this.webhooks.isFull)
        throw invalidField('url', 'max', 'cannot be added: the sandbox takes no more endpoints');
      this.webhooks.subscribe({ ...endpoint, url });
      return { status: 201, body: { ...endpoint, url } };
    },
  };

  emit<Type extends EventType>(type: Type, data: WebhookPayloads[Type]['data']): void {
    const { clock, random } = this.world;
    const event = { id: `evt_${random.text(16)}`, type, created_at: clock.iso(), livemode: false, data };
    this.onEvent?.(event);
    this.webhooks.emit(type, event);
  }
}
