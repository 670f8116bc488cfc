import { createServer } from '../../generated/baynoy/server.js';
import { scopedCredentials } from '../core/credentials.js';
import type { Provider, World } from '../core/provider.js';
import { HOME_CURRENCY } from './balance.js';
import { EVERY_SCOPE, SCOPES } from './keys.js';
import { payPages } from './pages.js';
import { productHandlers } from './products.js';
import { createResources } from './resources.js';
import { addSampleRecords } from './samples.js';
import { createTriggers } from './triggers.js';

export default (world: World) => {
  const resources = createResources(world);
  const { balance, customers, invoices, keys, links, payments, payouts, refunds, webhooks } = resources;
  const credentials = scopedCredentials('secretKey', SCOPES, (scopes) => keys.create(scopes), [EVERY_SCOPE]);
  const secretKey = credentials[0]?.value as string;
  if (!world.empty) addSampleRecords(resources, world.clock.now());

  return {
    server: createServer({
      ...world.serverOptions,
      authenticate: ({ value }) => keys.authenticate(value),
      handlers: world.withFaults({
        ...balance.handlers,
        ...payments.handlers,
        ...customers.handlers,
        ...refunds.handlers,
        ...invoices.handlers,
        ...links.handlers,
        ...productHandlers(world),
        ...payouts.handlers,
      }),
    }),
    basePath: '/api/v1',
    clientOptions: { auth: { secretKey } },
    credentials,
    webhooks,
    triggers: createTriggers(resources),
    pages: payPages(links),
    emitSamples: () => void payments.take({ amount: 4900n, currency: HOME_CURRENCY }),
    firstCall: { path: '/balance', headers: { Authorization: `Bearer ${secretKey}` } },
  } satisfies Provider;
};
