import type { Principal } from '../../generated/paylony/server.js';
import type { Random } from '../../scripts/support/random.js';
import type { Credential } from '../core/credentials.js';
import { refusal } from './refusals.js';

export const STANDINGS = ['active', 'blocked', 'inactive'] as const;

type Service = 'transfers' | 'collections';

export interface Merchant extends Principal {
  denied?: Service;
}

/** The keys of the one business, and whether Paylony lets it trade. */
export class Access {
  standing: (typeof STANDINGS)[number] = 'active';
  readonly credentials: Credential<string>[] = [];
  readonly secretKey: string;
  readonly encryptionKey: string;
  private readonly merchants = new Map<string, Merchant>();

  constructor(private readonly random: Random) {
    this.encryptionKey = `enc_test_fake_${random.hex(24)}`;
    this.secretKey = this.issue('full');
    this.issue('no transfers', 'transfers');
    this.issue('no collections', 'collections');
  }

  authenticate(key: string): Merchant | undefined {
    const merchant = this.merchants.get(key);
    if (merchant && this.standing !== 'active') throw refusal(this.standing, `The business is ${this.standing}`);
    return merchant;
  }

  private issue(label: string, denied?: Service): string {
    const value = `sk_test_fake_${this.random.hex(24)}`;
    this.merchants.set(value, { id: 'business', signingKey: this.encryptionKey, denied });
    this.credentials.push({ label, scheme: 'secretKey', value });
    return value;
  }
}

export function requireService({ denied }: Merchant, service: Service): void {
  if (denied === service) throw refusal(`${service}Denied`, `This key may not make ${service}`);
}
