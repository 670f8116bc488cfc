import type { Handlers } from '../../generated/paylony/server.js';
import type { CreateAccountRequest } from '../../generated/paylony/types.js';
import { type Merchant, requireService } from './access.js';
import { type AccountRecord, type Business, customerKey, LIST_CAP } from './business.js';

export const DEFAULT_PROVIDER = 'vfd';

export function openAccount(
  business: Business,
  customer: Pick<CreateAccountRequest, 'firstname' | 'lastname' | 'email' | 'provider' | 'bvn'>,
): AccountRecord {
  const { firstname, lastname, email, provider = DEFAULT_PROVIDER, bvn } = customer;
  const account = {
    id: business.nextId(),
    reference: business.world.random.hex(15),
    account_name: `${firstname} ${lastname}`,
    account_number: business.nextAccountNumber(),
    provider,
    domain: 'test',
    status: 'active',
    created_at: business.timestamp(),
  };
  return business.accounts.add({ account, email, bvn: bvn || undefined, holder: { firstname, lastname } });
}

export function accountHandlers(business: Business): Handlers<Merchant> {
  const { accounts } = business;
  return {
    createAccount({ body, principal }) {
      requireService(principal, 'collections');
      const [existing] = accounts.all({
        where: { customer: customerKey(body.provider ?? DEFAULT_PROVIDER, body.email) },
      });
      if (!existing) return { status: 200, body: openAccount(business, body).account };
      const envelope = { status: '08', message: 'The customer has an account already' };
      return { status: 200, body: existing.account, envelope };
    },

    listAccounts: () => ({ status: 200, body: accounts.page({ limit: LIST_CAP }).items.map(({ account }) => account) }),
  };
}
