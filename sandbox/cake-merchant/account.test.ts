import { describe, expect, test } from 'vitest';
import { openShop, PASSWORD, PAYOUT_ADDRESS, statusOf } from './testing/shop.js';
import { codeAt, isCurrentCode, secretFrom } from './totp.js';

describe('credentials', () => {
  test('a key and a token do not stand in for each other', async () => {
    const { clientWith, sandbox } = await openShop();
    const { apiKey, jwt } = sandbox.clientOptions.auth;
    const swapped = clientWith({ apiKey: jwt, jwt: apiKey });
    expect([await statusOf(swapped.listCharges()), await statusOf(swapped.sweepPayout())]).toEqual([401, 401]);
  });

  test('a new key ends the old one of its type at once', async () => {
    const { cake, clientWith } = await openShop();
    const live = String((await cake.regenerateApiKey({ body: { type: 'production' } })).api_key);
    expect(await statusOf(cake.listCharges())).toBe(200);
    const fresh = String((await cake.regenerateApiKey({ body: { type: 'sandbox' } })).api_key);
    expect(`${live} ${fresh}`).toMatch(/^cm_live_[0-9a-f]{48} cm_test_[0-9a-f]{48}$/);
    expect(await statusOf(cake.listCharges())).toBe(401);
    for (const apiKey of [live, fresh]) expect(await statusOf(clientWith({ apiKey }).listCharges())).toBe(200);
  });

  test('a token from a login lasts 15 minutes and cannot be extended; the given one lasts', async () => {
    const { cake, clientWith, control, sandbox } = await openShop();
    const { jwt } = await control.trigger('logIn', { password: PASSWORD });
    await control.advance(899);
    expect(await statusOf(clientWith({ jwt }).listSwaps())).toBe(200);
    await control.advance(1);
    expect(await statusOf(clientWith({ jwt }).listSwaps())).toBe(401);
    const altered = jwt.split('.').with(1, String(sandbox.clientOptions.auth.jwt.split('.')[1]));
    expect(await statusOf(clientWith({ jwt: altered.join('.') }).listSwaps())).toBe(401);
    await control.advance(5 * 365 * 86_400);
    expect(await statusOf(cake.listSwaps())).toBe(200);
  });

  test('failed logins lock the account, and 20 block the address for an hour', async () => {
    const { cake, control } = await openShop();
    const failLogins = async (times: number) => {
      for (let count = 0; count < times; count++) {
        await expect(control.trigger('logIn', { password: 'wrong' })).rejects.toThrow('logIn');
      }
    };
    const changeEmail = () => statusOf(cake.updateEmail({ body: { email: 'new@example.com' } }));
    await failLogins(4);
    expect(await changeEmail()).toBe(200);
    await failLogins(15);
    expect([await changeEmail(), await statusOf(cake.getXmrPrice())]).toEqual([423, 200]);
    await failLogins(1);
    await control.advance(3599);
    expect(await statusOf(cake.getXmrPrice())).toBe(403);
    await control.advance(1);
    expect(await changeEmail()).toBe(200);
  });
});

describe('the account', () => {
  test('keeps its settings', async () => {
    const { cake, control } = await openShop();
    expect(await statusOf(cake.updateEmail({ body: { email: 'nobody' } }))).toBe(400);
    await cake.updateEmail({ body: { email: 'new@example.com' } });
    await cake.updateProfile({ body: { business_name: 'Test Shop' } });
    await cake.updatePayoutAddress({ body: { address: PAYOUT_ADDRESS } });
    expect(await control.trigger('readSettings')).toMatchObject({
      email: { address: 'new@example.com', verified: false },
      profile: { business_name: 'Test Shop' },
      payoutAddress: PAYOUT_ADDRESS,
    });
    await control.trigger('verifyEmail');
    expect(await control.trigger('readSettings')).toHaveProperty('email.verified', true);
  });

  test('is deleted only with the present password, and then nothing of it answers', async () => {
    const { cake, control, events } = await openShop();
    const { id } = await cake.createCharge({ body: { amount: 1 } });
    expect(await statusOf(cake.updatePassword({ body: { current_password: 'wrong', new_password: 'fake-2' } }))).toBe(
      400,
    );
    await cake.updatePassword({ body: { current_password: PASSWORD, new_password: 'fake-2' } });
    expect(await statusOf(cake.deleteAccount({ body: { password: PASSWORD } }))).toBe(400);
    await cake.deleteAccount({ body: { password: 'fake-2' } });
    expect([await statusOf(cake.listCharges()), await statusOf(cake.listSwaps())]).toEqual([401, 401]);
    expect(await statusOf(cake.getPublicCharge({ path: { id } }))).toBe(404);
    await control.advance(3600);
    expect(events.map(({ type }) => type)).toEqual(['charge.created']);
  });

  test('gives 403 while it is suspended', async () => {
    const { cake, control, merchantId } = await openShop();
    await control.trigger('suspendAccount');
    expect(await statusOf(cake.listCharges())).toBe(403);
    expect(await statusOf(cake.createButtonCharge({ body: { merchant_id: merchantId, amount: 1 } }))).toBe(403);
    await control.trigger('suspendAccount', { suspended: false });
    expect(await statusOf(cake.listCharges())).toBe(200);
  });
});

describe('two-factor authentication', () => {
  const rfcSecret = secretFrom(Buffer.from('12345678901234567890'));

  // RFC 6238, appendix B, for SHA-1. A six-digit code is the last six of these eight.
  test.each([
    [59, '94287082'],
    [1111111109, '07081804'],
    [1111111111, '14050471'],
    [1234567890, '89005924'],
    [2000000000, '69279037'],
    [20000000000, '65353130'],
  ])('at %i seconds the code is the end of %s', (seconds, code) => {
    expect(codeAt(rfcSecret, seconds * 1000)).toBe(code.slice(2));
  });

  test('a code holds for one step on either side', () => {
    const holds = (steps: number) => isCurrentCode(rfcSecret, '005924', (1234567890 + 30 * steps) * 1000);
    expect([-2, -1, 0, 1, 2].map(holds)).toEqual([false, true, true, true, false]);
    expect(isCurrentCode(rfcSecret, '００５９２４', 1234567890_000)).toBe(false);
  });

  test('is set up, guards the login, and is turned off with a current code', async () => {
    const { cake, control } = await openShop();
    expect(await statusOf(cake.verifyTwoFactor({ body: { code: '000000' } }))).toBe(400);
    const { secret, otpauth_url } = await cake.setUpTwoFactor();
    expect(new URL(String(otpauth_url)).searchParams.get('secret')).toBe(secret);
    expect(await statusOf(cake.verifyTwoFactor({ body: { code: '000000' } }))).toBe(400);
    expect(await cake.getTwoFactorStatus()).toEqual({ enabled: false });
    const code = codeAt(String(secret), control.now());
    await cake.verifyTwoFactor({ body: { code } });
    expect(await cake.getTwoFactorStatus()).toEqual({ enabled: true });
    expect(await statusOf(cake.setUpTwoFactor())).toBe(400);

    await expect(control.trigger('logIn', { password: PASSWORD })).rejects.toThrow('code');
    expect(await control.trigger('logIn', { password: PASSWORD, code })).toHaveProperty('jwt');
    await control.advance(60);
    expect(await statusOf(cake.disableTwoFactor({ body: { code } }))).toBe(400);
    await cake.disableTwoFactor({ body: await control.trigger('readAuthenticator') });
    expect(await cake.getTwoFactorStatus()).toEqual({ enabled: false });
  });
});
