import { createHmac } from 'node:crypto';
import { createClient } from '@paycontracts/apis/baynoy';
import { expect, test } from 'vitest';
import { START, start } from './testing/start.js';

async function startWithKey(grant = {}) {
  const { sandbox, control } = await start();
  const { key } = await control.trigger('createKey', grant);
  return { sandbox, control, key, baynoy: createClient({ ...sandbox.clientOptions, auth: { secretKey: key } }) };
}

test('a key does what its scopes allow until it is revoked', async () => {
  const { control, key, baynoy } = await startWithKey({ scopes: ['balance:read'] });
  expect((await baynoy.getBalance()).livemode).toBe(false);
  await expect(baynoy.listPayouts()).rejects.toMatchObject({
    status: 403,
    code: 'insufficient_scope',
    details: { required: 'payouts:read' },
  });
  await control.trigger('revokeKey', { key });
  await expect(baynoy.getBalance()).rejects.toMatchObject({ status: 401 });
});

test.each([
  [[], 'balance'],
  [['127.0.0.1'], 'balance'],
  [['203.0.113.42', '127.0.0.0/8'], 'balance'],
  [['203.0.113.42', '198.51.100.0/24', '2001:db8::1'], 'ip_not_allowed'],
])('a call from 127.0.0.1 under the allowlist %j gives %s', async (ipAllowlist, expected) => {
  const { baynoy } = await startWithKey({ ipAllowlist });
  const outcome = await baynoy.getBalance().then(
    ({ object }) => object,
    ({ code }) => code,
  );
  expect(outcome).toBe(expected);
});

test.each([
  { scopes: ['payouts:write'] },
  { ipAllowlist: ['203.0.113'] },
  { ipAllowlist: ['198.51.100.0/33'] },
  { ipAllowlist: ['2001:db8::/32'] },
])('no key is made with %j', async (grant) => {
  await expect(startWithKey(grant)).rejects.toThrow(`${Object.keys(grant)[0]} holds`);
});

test("a signature is good for five minutes of the sandbox's time", async () => {
  const { sandbox, control, key } = await startWithKey();
  const signature = `t=${START},v1=${createHmac('sha256', key).update(`${START}.`).digest('hex')}`;
  const headers = { Authorization: `Bearer ${key}`, 'Baynoy-Signature': signature };
  const read = async () => (await sandbox.fetch(`${sandbox.baseUrl}/balance`, { headers })).json();
  await control.advance(300);
  expect(await read()).toMatchObject({ ok: true });
  await control.advance(1);
  expect(await read()).toMatchObject({ ok: false, error: { code: 'signature_invalid' } });
});
