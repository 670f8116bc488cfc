import { createHash } from 'node:crypto';
import type { Api, SecurityScheme } from '../../scripts/model/types.js';
import type { Credential as Presented, Principal } from '../../templates/runtime/server/contracts/types.js';
import { flowOf } from '../http/keyring.js';
import { type Credential, grants } from '../run/credentials.js';
import type { MockCredentials } from './accounts.js';

export type TokenReply =
  | { access_token: string; token_type: 'Bearer'; expires_in: number; scope: string }
  | { error: 'invalid_request' | 'invalid_client' | 'invalid_scope'; error_description: string };

const TOKEN_SECONDS = 3600;

/** Knows the mock's credentials, and the tokens that it has given for them. */
export class Issuer {
  private readonly tokens = new Map<string, { scheme: string; scopes: string[] }>();

  constructor(private readonly file: MockCredentials) {}

  readonly authenticate = ({ scheme, value, username }: Presented): Principal | undefined => {
    const held =
      this.tokens.get(value) ??
      this.file.credentials.find(({ scheme: own, value: known }) => {
        if (own !== scheme) return false;
        if (typeof known === 'string') return known === value;
        return 'username' in known && known.username === username && known.password === value;
      });
    return held && { id: 'mock', scheme: held.scheme, scopes: held.scopes, signingKey: this.file.signingKey };
  };

  /** The same client and scopes always get the same token, so asking again takes no more memory. */
  tokenFor({ scheme, label }: Credential, scopes: readonly string[]): string {
    const granted = [...new Set(scopes)].sort();
    const digest = createHash('sha256')
      .update(JSON.stringify([scheme, label, granted]))
      .digest('hex');
    const token = `mock_token_${digest.slice(0, 16)}`;
    this.tokens.set(token, { scheme, scopes: granted });
    return token;
  }

  /** OAuth's client credentials grant. The id and secret may be in the fields or in a Basic header. */
  exchange(schemes: SecurityScheme[], fields: Record<string, unknown>, headers: Headers): TokenReply {
    if (fields.grant_type !== 'client_credentials')
      return { error: 'invalid_request', error_description: 'grant_type must be client_credentials' };
    const [id, secret] = basicPair(headers) ?? [fields.client_id, fields.client_secret];
    const client = this.file.credentials.find(
      ({ value }) =>
        typeof value === 'object' && 'clientId' in value && value.clientId === id && value.clientSecret === secret,
    );
    const scheme = schemes.find(({ name }) => name === client?.scheme);
    if (!client || !scheme)
      return { error: 'invalid_client', error_description: 'The client id or secret is not valid' };

    const asked = typeof fields.scope === 'string' ? fields.scope.split(' ').filter(Boolean) : [];
    if (!grants(scheme, client, asked))
      return { error: 'invalid_scope', error_description: 'The client does not hold every scope that it asks for' };
    const scopes = asked.length > 0 ? asked : client.scopes;
    const token = this.tokenFor(client, scopes);
    return { access_token: token, token_type: 'Bearer', expires_in: TOKEN_SECONDS, scope: scopes.join(' ') };
  }
}

function basicPair(headers: Headers): string[] | undefined {
  const encoded = /^Basic (.+)/i.exec(headers.get('authorization') ?? '')?.[1];
  // Each half is form-encoded.
  const decode = (half: string): string => new URLSearchParams(`half=${half}`).get('half') ?? '';
  return encoded ? Buffer.from(encoded, 'base64').toString().split(':').map(decode) : undefined;
}

/** Where the mock serves a scheme's token endpoint, below its origin. */
export function tokenPath(api: Api, scheme: SecurityScheme): string | undefined {
  const flow = flowOf(scheme);
  if (!flow) return undefined;
  const operation = api.operations.find(({ name }) => name === flow.operation);
  if (operation) return api.basePath + operation.path;
  const base = `http://localhost${api.basePath}/`;
  return URL.canParse(flow.tokenUrl, base) ? new URL(flow.tokenUrl, base).pathname : '/token';
}
