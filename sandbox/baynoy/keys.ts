import ipaddr from 'ipaddr.js';
import type { Principal } from '../../generated/baynoy/server.js';
import type { Random } from '../../scripts/support/random.js';
import { Collection } from '../core/collection.js';
import { ControlError } from '../core/control-input.js';

export const EVERY_SCOPE = '*';
export const SCOPES = [
  ...['payments', 'customers', 'products', 'invoices', 'refunds', 'payment_links', 'subscriptions'].flatMap(
    (resource) => [`${resource}:read`, `${resource}:write`],
  ),
  'payouts:read',
  'balance:read',
  'events:read',
];

/** IPv4 by address or CIDR block; IPv6 by address alone. */
function isAllowlistEntry(entry: string): boolean {
  const { IPv4, IPv6 } = ipaddr;
  return IPv4.isValidFourPartDecimal(entry) || IPv4.isValidCIDRFourPartDecimal(entry) || IPv6.isValid(entry);
}

/** The merchant's secret keys. */
export class Keys {
  private readonly keys = new Collection<{ secret: string; principal: Principal }>({ id: ({ secret }) => secret });

  constructor(
    private readonly random: Random,
    private readonly merchantId: string,
  ) {}

  create(scopes: string[] = [EVERY_SCOPE], ipAllowlist: string[] = []): string {
    const unknown = scopes.find((scope) => scope !== EVERY_SCOPE && !SCOPES.includes(scope));
    if (unknown !== undefined) {
      throw new ControlError(`scopes holds ${JSON.stringify(unknown)}. Give * or any of ${SCOPES.join(', ')}`);
    }
    const unreadable = ipAllowlist.find((entry) => !isAllowlistEntry(entry));
    if (unreadable !== undefined) {
      throw new ControlError(`ipAllowlist holds ${JSON.stringify(unreadable)}, which is no IP address or IPv4 block`);
    }
    const principal = { id: this.merchantId, scopes: [...scopes], ipAllowlist: [...ipAllowlist] };
    return this.keys.add({ secret: `sk_test_fake_${this.random.text(24)}`, principal }).secret;
  }

  revoke(secret: string): void {
    if (!this.keys.get(secret)) throw new ControlError('key is not a key of this sandbox');
    this.keys.delete(secret);
  }

  authenticate(secret: string): Principal | undefined {
    return this.keys.get(secret)?.principal;
  }
}
