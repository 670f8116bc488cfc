import type { Api, Operation, SecurityScheme } from '../../scripts/model/types.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Credential } from '../run/credentials.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { type Draft, emptyDraft } from './draft.js';
import { basicToken, flowOf, schemeNamed } from './keyring.js';
import { type Exchange, payloadOf } from './read-reply.js';

const FORM = 'application/x-www-form-urlencoded';

/** The request that trades a client's id and secret for a token. */
export function tokenDraft(api: Api, credential: Credential, scopes = credential.scopes): Draft {
  const scheme = schemeNamed(api, credential.scheme);
  const flow = flowOf(scheme);
  if (!flow || typeof credential.value === 'string' || !('clientId' in credential.value)) {
    throw new Skip('the credentials file has no client id and secret');
  }
  const { clientId, clientSecret } = credential.value;
  const declared = api.operations.find(({ name }) => name === flow.operation);
  const draft: Draft = { ...emptyDraft(declared ?? outsideOperation(scheme, flow.tokenUrl)), credentials: [] };
  const scope = scopes.filter((each) => each !== scheme.wildcardScope).join(' ');
  const grant = { grant_type: 'client_credentials', ...(scope && { scope }) };
  if (flow.encoding === 'json') {
    return {
      ...draft,
      mediaType: 'application/json',
      body: { ...grant, client_id: clientId, client_secret: clientSecret },
    };
  }
  const authorization = `Basic ${basicToken(encodeURIComponent(clientId), encodeURIComponent(clientSecret))}`;
  return {
    ...draft,
    mediaType: FORM,
    rawBody: String(new URLSearchParams(grant)),
    body: grant,
    header: { authorization },
  };
}

/** A token endpoint that the API does not list among its operations. */
function outsideOperation(scheme: SecurityScheme, tokenUrl: string): Operation {
  return {
    ...{
      name: `token of ${scheme.name}`,
      method: 'POST',
      path: '',
      server: { url: tokenUrl, template: tokenUrl, variables: {} },
      pointer: '/components/securitySchemes',
    },
    ...{ tags: [], parameters: [], responses: [], security: [], inputSources: [], safeRetry: { strategy: 'repeat' } },
    ...{ deprecated: false, writes: false, destructive: false },
  };
}

interface Token {
  value: string;
  /** Unix milliseconds. */
  renewAt: number;
}

/** Fetches each client's token once, and again when half of its life has passed. */
export class Tokens {
  private readonly known = new Map<Credential, Token | undefined>();

  constructor(
    private readonly api: Api,
    private readonly send: (draft: Draft) => Promise<Exchange>,
    private readonly onRefusal: (mismatch: Mismatch) => void,
  ) {}

  async for(credential: Credential): Promise<string> {
    const token = this.known.get(credential);
    if (token && Date.now() < token.renewAt) return token.value;
    if (token || !this.known.has(credential)) this.known.set(credential, await this.fetch(credential));
    const fetched = this.known.get(credential);
    if (!fetched) throw new Skip(`no token was issued for the credential "${credential.label}"`);
    return fetched.value;
  }

  forget(): void {
    this.known.clear();
  }

  private async fetch(credential: Credential): Promise<Token | undefined> {
    const exchange = await this.send(tokenDraft(this.api, credential));
    const value = valueAt(payloadOf(exchange), '/access_token');
    if (exchange.status >= 300 || typeof value !== 'string' || !/^[\x21-\x7e]+$/.test(value)) {
      this.onRefusal(new Mismatch(`an access token for the credential "${credential.label}"`, exchange));
      return undefined;
    }
    const seconds = Number(String(valueAt(payloadOf(exchange), '/expires_in'))) || 3600;
    return { value, renewAt: Date.now() + seconds * 500 };
  }
}
