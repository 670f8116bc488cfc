import { createPublicKey } from 'node:crypto';
import { createServer } from '../../generated/inopay/server.js';
import { byAccount, ofTwoAccounts } from '../core/accounts.js';
import { defineTrigger } from '../core/control-input.js';
import { type ClientCredentials, scopedCredentials } from '../core/credentials.js';
import type { Provider, World } from '../core/provider.js';
import { readMinorUnits } from '../core/whole-numbers.js';
import { createSigningKey } from './attestations.js';
import { Auth, SCOPES } from './auth.js';
import { createResources } from './resources.js';
import { addSampleRecords, emitSamples } from './samples.js';

const PUBLIC_KEY_PATH = '/.well-known/inopay';

export default (world: World) => {
  const auth = new Auth(world);
  const credentials = scopedCredentials('oauth', SCOPES, (scopes) => auth.addClient(scopes));
  const full = credentials[0]?.value as ClientCredentials;
  const stranger = auth.addClient(SCOPES, world.secondRandom);
  const signingKey = createSigningKey(world);
  const publicKey = createPublicKey(signingKey).export({ format: 'jwk' });
  const resources = createResources(world, signingKey);
  const second = createResources({ ...world, random: world.secondRandom }, signingKey);
  const { attestations, audit, events, orders } = resources;
  if (!world.empty) addSampleRecords(resources, world.clock.now());

  const api = createServer({
    ...world.serverOptions,
    authenticate: ({ value }) => auth.authenticate(value),
    handlers: world.withFaults({
      ...auth.handlers,
      ...byAccount(resources.handlers, second.handlers, (id) => id === stranger.clientId),
    }),
  });

  return {
    server: {
      fetch: (request, connection) =>
        request.method === 'GET' &&
        request.url.includes(PUBLIC_KEY_PATH) &&
        new URL(request.url).pathname === PUBLIC_KEY_PATH
          ? Promise.resolve(Response.json({ keys: [publicKey] }))
          : api.fetch(request, connection),
    },
    basePath: '/v1',
    clientOptions: { auth: { oauth: full } },
    credentials: ofTwoAccounts(credentials, stranger),
    webhooks: events.webhooks,
    triggers: {
      fillOrder: defineTrigger(
        'The exchange fills an order: all that is left, at its limit price, by default',
        { id: 'string', qty: 'count?', priceCents: 'number?' },
        ({ id, qty, priceCents }) =>
          orders.fill(id, qty, priceCents === undefined ? undefined : readMinorUnits('priceCents', priceCents)),
      ),
      failOrder: defineTrigger('The SGI gives up on an open order', { id: 'string', reason: 'string?' }, (input) =>
        orders.fail(input.id, input.reason),
      ),
      revokeAttestation: defineTrigger('Inopay withdraws an attestation', { id: 'string' }, ({ id }) =>
        attestations.revoke(id),
      ),
      rotateSecret: defineTrigger(
        'A client, the full one by default, gets a new secret; its old one works for 24 more hours',
        { clientId: 'string?' },
        ({ clientId = full.clientId }) => auth.rotateSecret(clientId),
      ),
      anchorSnapshot: defineTrigger("Anchors today's audit snapshot without waiting for midnight", {}, () =>
        audit.anchor(),
      ),
      sendTestEvent: defineTrigger('Sends webhook.test', {}, () => events.emit('webhook.test', {})),
    },
    emitSamples: () => emitSamples(resources),
    firstCall: {
      path: '/auth/token',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({
        grant_type: 'client_credentials',
        client_id: full.clientId,
        client_secret: full.clientSecret,
      }),
    },
  } satisfies Provider;
};
