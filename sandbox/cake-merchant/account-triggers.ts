import { ControlError, defineTrigger } from '../core/control-input.js';
import type { Keyring } from './keyring.js';
import { RATE_DIGITS, unitsWithin, WHOLE_RATE } from './money.js';
import type { State } from './state.js';
import { codeAt, isCurrentCode } from './totp.js';

const TOKEN_LIFE_MS = 15 * 60_000;

/** What the merchant does in the dashboard, and what the instance's operator does to the account. */
export function accountTriggers({ account, clock, logins }: State, keyring: Keyring) {
  const expectAccount = (): void => {
    if (account.standing === 'deleted') throw new ControlError('The account was deleted');
  };
  const objectionTo = (password: string, code = ''): string | undefined => {
    const { enabled, secret = '' } = account.twoFactor;
    if (logins.isLocked || logins.isBlocked) return 'there were too many failed logins';
    if (password !== account.password) return 'the password is wrong';
    return enabled && !isCurrentCode(secret, code, clock.now()) ? 'code is not a current code' : undefined;
  };

  return {
    logIn: defineTrigger(
      'The merchant logs in to the dashboard and gets a JWT for 15 minutes. It takes a code while two-factor is on',
      { password: 'string', code: 'string?' },
      ({ password, code }) => {
        expectAccount();
        const objection = objectionTo(password, code);
        if (objection === undefined) return { jwt: keyring.issueToken(clock.now() + TOKEN_LIFE_MS) };
        logins.fail();
        throw new ControlError(`logIn: ${objection}`);
      },
    ),

    readAuthenticator: defineTrigger("Reads the code that the merchant's authenticator app shows now", {}, () => {
      const { secret } = account.twoFactor;
      if (secret === undefined) throw new ControlError('There is no two-factor secret: call setUpTwoFactor first');
      return { code: codeAt(secret, clock.now()) };
    }),

    verifyEmail: defineTrigger('The merchant follows the link that was sent to a new email address', {}, () => {
      account.email.verified = true;
    }),

    readSettings: defineTrigger('Reads the settings that only the dashboard shows', {}, () => {
      const { id: merchantId, email, profile, payoutAddress, reporting, autoConvert } = account;
      return structuredClone({ merchantId, email, profile, payoutAddress, reporting, autoConvert });
    }),

    setFeeRate: defineTrigger("The operator sets the platform's fee; 0.01 is 1%", { rate: 'number' }, ({ rate }) => {
      const millionths = unitsWithin(rate, RATE_DIGITS, 0n, WHOLE_RATE);
      if (millionths === undefined) {
        throw new ControlError(`setFeeRate: rate must be from 0 to 1, with at most ${RATE_DIGITS} decimal places`);
      }
      account.feeRate = millionths;
    }),

    suspendAccount: defineTrigger(
      'The operator suspends the account, or with suspended false restores it',
      { suspended: 'boolean?' },
      ({ suspended = true }) => {
        expectAccount();
        account.standing = suspended ? 'suspended' : 'active';
      },
    ),
  };
}
