import type { Handlers } from '../../generated/cake-merchant/server.js';
import { readText } from './input.js';
import { badRequest, ok } from './replies.js';
import type { State } from './state.js';
import { enrolmentUri, isCurrentCode, secretFrom } from './totp.js';

const SECRET_BYTES = 20;

export function twoFactorHandlers({ account, clock, logins, random }: State) {
  const expectCode = (secret: string, body: Record<string, unknown>): void => {
    if (!isCurrentCode(secret, readText(body, 'code'), clock.now())) throw badRequest('code is not a current code');
  };

  return {
    getTwoFactorStatus: () => ok({ enabled: account.twoFactor.enabled }),

    setUpTwoFactor() {
      if (account.twoFactor.enabled) throw badRequest('Two-factor authentication is already on');
      const secret = secretFrom(random.bytes(SECRET_BYTES));
      account.twoFactor = { enabled: false, secret };
      return ok({ secret, otpauth_url: enrolmentUri(secret) });
    },

    verifyTwoFactor({ body }) {
      logins.refuseWhileLocked();
      const { enabled, secret } = account.twoFactor;
      if (enabled || secret === undefined) throw badRequest('No two-factor enrolment is under way');
      expectCode(secret, body);
      account.twoFactor = { enabled: true, secret };
      return ok({ enabled: true });
    },

    disableTwoFactor({ body }) {
      logins.refuseWhileLocked();
      const { enabled, secret } = account.twoFactor;
      if (!enabled || secret === undefined) throw badRequest('Two-factor authentication is not on');
      expectCode(secret, body);
      account.twoFactor = { enabled: false };
      return ok({ enabled: false });
    },
  } satisfies Handlers;
}
