import { createHmac } from 'node:crypto';
import { type Credential, type Principal, Refusal } from '../../generated/cake-merchant/server.js';
import type { RegenerateApiKeyRequest } from '../../generated/cake-merchant/types.js';
import { found } from './replies.js';
import type { State } from './state.js';

type KeyType = RegenerateApiKeyRequest['type'];

const PREFIXES: Record<KeyType, string> = { production: 'cm_live_', sandbox: 'cm_test_' };

const base64url = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url');

/** Refuses on behalf of a merchant who is gone or suspended, in operations that take no credential. */
export function expectOpenAccount({ account }: State): void {
  found(account.standing === 'deleted' ? undefined : account, 'Merchant');
  if (account.standing === 'suspended') throw new Refusal({ status: 403 }, 'The account is suspended');
}

/** The merchant's API keys and dashboard tokens. */
export class Keyring {
  private readonly keys = new Map<KeyType, string>();
  private readonly tokenKey: string;

  constructor(private readonly state: State) {
    this.tokenKey = state.random.hex(64);
  }

  /** Replaces the key of that type. The zeros show that it is no real one. */
  issueKey(type: KeyType): string {
    const key = `${PREFIXES[type]}${'0'.repeat(24)}${this.state.random.hex(24)}`;
    this.keys.set(type, key);
    return key;
  }

  /** A JWT that lasts until that time in Unix milliseconds, or else for ever. */
  issueToken(expiresAt?: number): string {
    const exp = expiresAt === undefined ? undefined : Math.ceil(expiresAt / 1000);
    const claims = { iss: 'fake-test-sandbox', sub: this.state.account.id, exp };
    return this.signed(base64url({ alg: 'HS256', typ: 'JWT' }), base64url(claims));
  }

  readonly authenticate = ({ scheme, value }: Credential): Principal | undefined => {
    const { id, standing } = this.state.account;
    const isKnown = scheme === 'apiKey' ? [...this.keys.values()].includes(value) : this.isLiveToken(value);
    if (!isKnown || standing === 'deleted') return undefined;
    expectOpenAccount(this.state);
    return { id };
  };

  private signed(header: string, claims: string): string {
    const text = `${header}.${claims}`;
    return `${text}.${createHmac('sha256', this.tokenKey).update(text).digest('base64url')}`;
  }

  private isLiveToken(token: string): boolean {
    const [header = '', claims = ''] = token.split('.');
    if (token !== this.signed(header, claims)) return false;
    const { exp }: { exp?: number } = JSON.parse(Buffer.from(claims, 'base64url').toString());
    return exp === undefined || this.state.clock.now() < exp * 1000;
  }
}
