import { createServer } from '../../generated/paylony/server.js';
import { signWebhook, webhookDelivery } from '../../generated/paylony/webhooks.js';
import type { Provider, World } from '../core/provider.js';
import { WebhookSender } from '../core/webhook-sender.js';
import { Access } from './access.js';
import { accountHandlers } from './accounts.js';
import { Business } from './business.js';
import { collectionHandlers } from './collections.js';
import { directoryHandlers } from './directory.js';
import { emitSamples, seedRecords } from './samples.js';
import { transferHandlers } from './transfers.js';
import { createTriggers } from './triggers.js';

/** Paylony makes ten attempts. The nine waits between them are a guess. */
const RETRY_SECONDS = [60, 120, 240, 480, 960, 1920, 3840, 7680, 15_360];

export default (world: World) => {
  const access = new Access(world.random);
  const webhooks = new WebhookSender(world, { signWebhook, webhookDelivery, retrySeconds: RETRY_SECONDS });
  const business = new Business(world, webhooks);
  if (!world.empty) seedRecords(business);

  return {
    server: createServer({
      ...world.serverOptions,
      authenticate: ({ value }) => access.authenticate(value),
      handlers: world.withFaults({
        ...accountHandlers(business),
        ...collectionHandlers(business),
        ...directoryHandlers(business),
        ...transferHandlers(business),
      }),
    }),
    basePath: '/api/v1',
    clientOptions: { auth: { secretKey: access.secretKey }, signingKey: access.encryptionKey },
    credentials: access.credentials,
    signingKey: access.encryptionKey,
    webhooks,
    triggers: createTriggers(business, access),
    emitSamples: () => emitSamples(business),
    firstCall: { path: '/wallet_balance', headers: { Authorization: `Bearer ${access.secretKey}` } },
  } satisfies Provider;
};
