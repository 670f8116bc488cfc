import { createServer, type Handlers } from '../../generated/cake-merchant/server.js';
import type { Provider, World } from '../core/provider.js';
import { accountHandlers } from './account.js';
import { accountTriggers } from './account-triggers.js';
import { buttonHandlers } from './buttons.js';
import { chargeHandlers } from './charges.js';
import { Keyring } from './keyring.js';
import { moneyTriggers } from './money-triggers.js';
import { payPages } from './pages.js';
import { paymentRequestHandlers } from './payment-requests.js';
import { payoutHandlers } from './payouts.js';
import { ok } from './replies.js';
import { reportHandlers } from './reports.js';
import { emitSamples, seed } from './samples.js';
import { State } from './state.js';
import { swapHandlers } from './swaps.js';
import { twoFactorHandlers } from './two-factor.js';
import { webhookHandlers } from './webhooks.js';

export default (world: World) => {
  const state = new State(world);
  const keyring = new Keyring(state);
  const auth = { apiKey: keyring.issueKey('sandbox'), jwt: keyring.issueToken() };
  if (!world.empty) seed(state);

  const handlers: Required<Handlers> = {
    ...chargeHandlers(state),
    ...buttonHandlers(state),
    ...paymentRequestHandlers(state),
    ...webhookHandlers(state),
    ...swapHandlers(state),
    ...payoutHandlers(state),
    ...reportHandlers(state),
    ...accountHandlers(state, keyring),
    ...twoFactorHandlers(state),
    getXmrPrice: ({ query }) => ok(state.market.ticker(query.currency)),
  };
  const server = createServer({
    ...world.serverOptions,
    authenticate: keyring.authenticate,
    handlers: world.withFaults(handlers),
  });

  return {
    server: {
      // The provider blocks at the network layer, before any route is looked at.
      fetch: async (request, connection) =>
        state.logins.isBlocked
          ? Response.json({ error: 'This address is blocked for an hour after failed logins' }, { status: 403 })
          : server.fetch(request, connection),
    },
    basePath: '',
    clientOptions: { auth },
    credentials: Object.entries(auth).map(([scheme, value]) => ({ label: 'full', scheme, value })),
    webhooks: state.sender,
    triggers: { ...moneyTriggers(state), ...accountTriggers(state, keyring) },
    pages: payPages(state),
    emitSamples: () => emitSamples(state),
    firstCall: {
      path: '/api/charges',
      headers: { 'x-api-key': auth.apiKey, 'Content-Type': 'application/json' },
      body: '{"amount": 10, "currency": "USD"}',
    },
  } satisfies Provider;
};
