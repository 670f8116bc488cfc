import { type Handlers, type Principal, Refusal } from '../../generated/inopay/server.js';
import { Collection } from '../core/collection.js';
import { existing } from '../core/control-input.js';
import type { ClientCredentials } from '../core/credentials.js';
import { invalidField } from '../core/invalid-field.js';
import type { World } from '../core/provider.js';

export const SCOPES = ['kyc:read', 'kyc:write', 'orders:read', 'orders:write', 'audit:read', 'webhooks:manage'];

const TOKEN_SECONDS = 900;
const OLD_SECRET_MS = 24 * 3_600_000;

interface Client {
  scopes: string[];
  secret: string;
}

interface OldSecret extends ClientCredentials {
  expiresAt: number;
}

interface Token {
  value: string;
  principal: Principal;
  expiresAt: number;
}

/** Clients, their secrets and the tokens that they are issued. */
export class Auth {
  private readonly clients = new Map<string, Client>();
  private readonly oldSecrets = new Collection<OldSecret>({ id: ({ clientSecret }) => clientSecret });
  private readonly tokens = new Collection<Token>({ id: ({ value }) => value });

  constructor(private readonly world: World) {}

  readonly handlers: Handlers = {
    getAccessToken: ({ body }) => {
      const client = this.clientOf(body.client_id, body.client_secret);
      const asked = [...new Set(body.scope?.split(' ').filter(Boolean))];
      if (asked.some((scope) => !client.scopes.includes(scope))) {
        throw invalidField('scope', 'enum', `may hold only this client's scopes: ${client.scopes.join(' ')}`);
      }
      const scopes = asked.length > 0 ? asked : client.scopes;
      const { value } = this.tokens.add({
        value: `fake_token_${this.world.random.text(32)}`,
        principal: { id: body.client_id, scopes },
        expiresAt: this.world.clock.now() + TOKEN_SECONDS * 1000,
      });
      return {
        status: 200,
        body: { access_token: value, token_type: 'Bearer', expires_in: TOKEN_SECONDS, scope: scopes.join(' ') },
      };
    },
  };

  addClient(scopes: string[], random = this.world.random): ClientCredentials {
    const clientId = `ino_client_${random.text(8)}`;
    const clientSecret = this.newSecret(random);
    this.clients.set(clientId, { scopes, secret: clientSecret });
    return { clientId, clientSecret };
  }

  rotateSecret(clientId: string): ClientCredentials {
    const client = existing(this.clients.get(clientId), 'client', clientId);
    this.oldSecrets.add({ clientId, clientSecret: client.secret, expiresAt: this.world.clock.now() + OLD_SECRET_MS });
    client.secret = this.newSecret();
    return { clientId, clientSecret: client.secret };
  }

  authenticate(value: string): Principal | undefined {
    const token = this.tokens.get(value);
    if (token && this.world.clock.now() >= token.expiresAt) {
      throw new Refusal('unauthenticated', 'Access token expired', { headers: { 'WWW-Authenticate': 'Bearer' } });
    }
    return token?.principal;
  }

  private clientOf(clientId: string, secret: string): Client {
    const client = this.clients.get(clientId);
    const old = this.oldSecrets.get(secret);
    const isStillGood = old?.clientId === clientId && this.world.clock.now() < old.expiresAt;
    if (client && (client.secret === secret || isStillGood)) return client;
    throw new Refusal('unauthenticated', 'The client id or secret is not valid');
  }

  private newSecret(random = this.world.random): string {
    return `sk_test_fake_${random.text(24)}`;
  }
}
