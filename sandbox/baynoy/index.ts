import { createServer } from '../../generated/baynoy/server.js';
import { byAccount, ofTwoAccounts } from '../core/accounts.js';
import { scopedCredentials } from '../core/credentials.js';
import type { Provider, World } from '../core/provider.js';
import { HOME_CURRENCY } from './balance.js';
import { EVERY_SCOPE, SCOPES } from './keys.js';
import { payPages } from './pages.js';
import { createResources } from './resources.js';
import { addSampleRecords } from './samples.js';
import { createTriggers } from './triggers.js';

const SECOND_MERCHANT = 'second-test-merchant';

export default (world: World) => {
  const resources = createResources(world, 'test-merchant');
  const second = createResources({ ...world, random: world.secondRandom }, SECOND_MERCHANT);
  const { keys, links, payments, webhooks } = resources;
  const credentials = scopedCredentials('secretKey', SCOPES, (scopes) => keys.create(scopes), [EVERY_SCOPE]);
  const secretKey = credentials[0]?.value as string;
  if (!world.empty) addSampleRecords(resources, world.clock.now());

  return {
    server: createServer({
      ...world.serverOptions,
      authenticate: ({ value }) => keys.authenticate(value) ?? second.keys.authenticate(value),
      handlers: world.withFaults(byAccount(resources.handlers, second.handlers, (id) => id === SECOND_MERCHANT)),
    }),
    basePath: '/api/v1',
    clientOptions: { auth: { secretKey } },
    credentials: ofTwoAccounts(credentials, second.keys.create()),
    webhooks,
    triggers: createTriggers(resources),
    pages: payPages([links, second.links]),
    emitSamples: () => void payments.take({ amount: 4900n, currency: HOME_CURRENCY }),
    firstCall: { path: '/balance', headers: { Authorization: `Bearer ${secretKey}` } },
  } satisfies Provider;
};
