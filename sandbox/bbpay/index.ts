import { createServer } from '../../generated/bbpay/server.js';
import { signWebhook, webhookDelivery } from '../../generated/bbpay/webhooks.js';
import type { Provider, World } from '../core/provider.js';
import { WebhookSender } from '../core/webhook-sender.js';
import { Billing } from './billing.js';
import { Gateway } from './gateway.js';
import { Ledger } from './ledger.js';
import { payPages } from './pages.js';
import { paymentHandlers } from './payments.js';
import { emitSamples, seedPayments } from './samples.js';
import { subscriptionHandlers } from './subscriptions.js';
import { createTriggers } from './triggers.js';

/** A guess: no source gives bbpay's schedule. */
const RETRY_SECONDS = [60, 300, 1800, 7200, 21_600];

export default (world: World) => {
  const apiKey = `test_fake_${world.random.hex(24)}`;
  const webhooks = new WebhookSender(world, { signWebhook, webhookDelivery, retrySeconds: RETRY_SECONDS });
  const ledger = new Ledger(world, webhooks);
  const gateway = new Gateway(ledger, world);
  const billing = new Billing(gateway, world.clock);
  const triggers = createTriggers(ledger, gateway, billing);
  if (!world.empty) seedPayments(ledger, gateway);

  return {
    server: createServer({
      ...world.serverOptions,
      authenticate: ({ value }) => (value === apiKey ? { id: 'shop' } : undefined),
      handlers: world.withFaults({ ...paymentHandlers(ledger, gateway, billing), ...subscriptionHandlers(billing) }),
    }),
    basePath: '',
    clientOptions: { auth: { BearerAuth: apiKey } },
    credentials: [{ label: 'full', scheme: 'BearerAuth', value: apiKey }],
    webhooks,
    triggers,
    pages: payPages(ledger, triggers),
    emitSamples: () => emitSamples(ledger, gateway),
    firstCall: { path: '/api/v1/payments?limit=1', headers: { Authorization: `Bearer ${apiKey}` } },
  } satisfies Provider;
};
