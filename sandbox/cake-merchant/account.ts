import type { Handlers } from '../../generated/cake-merchant/server.js';
import { readText } from './input.js';
import type { Keyring } from './keyring.js';
import { isFiat } from './market.js';
import { badRequest, ok } from './replies.js';
import type { State } from './state.js';

const EMAIL = /^[^\s@]+@[^\s@]+$/;

export function accountHandlers({ account, logins }: State, keyring: Keyring) {
  const expectPassword = (body: Record<string, unknown>, field: string): void => {
    logins.refuseWhileLocked();
    if (readText(body, field) !== account.password) throw badRequest(`${field} is not the account's password`);
  };

  return {
    updatePayoutAddress({ body }) {
      account.payoutAddress = body.address;
      return ok({});
    },

    regenerateApiKey: ({ body: { type } }) => ok({ type, api_key: keyring.issueKey(type) }),

    updatePassword({ body }) {
      expectPassword(body, 'current_password');
      account.password = readText(body, 'new_password');
      return ok({});
    },

    updateEmail({ body }) {
      logins.refuseWhileLocked();
      const email = readText(body, 'email');
      if (!EMAIL.test(email)) throw badRequest('email must be an email address');
      account.email = { address: email, verified: false };
      return ok({});
    },

    updateProfile({ body }) {
      account.profile = body;
      return ok({});
    },

    updateReporting({ body }) {
      const { enabled = account.reporting.enabled, reporting_currency = account.reporting.currency } = body;
      if (typeof enabled !== 'boolean') throw badRequest('enabled must be true or false');
      if (!isFiat(reporting_currency)) throw badRequest('reporting_currency must be USD or EUR');
      account.reporting = { enabled, currency: reporting_currency };
      return ok({ enabled, reporting_currency });
    },

    deleteAccount({ body }) {
      expectPassword(body, 'password');
      account.standing = 'deleted';
      return ok({});
    },
  } satisfies Handlers;
}
