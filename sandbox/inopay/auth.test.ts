import { createClient } from '@paycontracts/apis/inopay';
import { expect, test } from 'vitest';
import { ORDER, start } from './testing/start.js';

async function startWithTokens() {
  const { sandbox, control, inopay } = await start();
  const { clientId, clientSecret } = sandbox.clientOptions.auth.oauth;
  const getToken = (fields = {}) =>
    inopay.getAccessToken({
      body: { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret, ...fields },
    });
  const clientWith = (oauth: string) => createClient({ ...sandbox.clientOptions, auth: { oauth }, maxRetries: 0 });
  return { sandbox, control, inopay, getToken, clientWith };
}

test('a token works for 900 seconds', async () => {
  const { control, getToken, clientWith } = await startWithTokens();
  const token = await getToken();
  expect(token).toMatchObject({ token_type: 'Bearer', expires_in: 900 });
  const read = () => clientWith(token.access_token).getOrder({ path: { id: 'ord_test03' } });
  await control.advance(899.999);
  expect((await read()).id).toBe('ord_test03');
  await control.advance(0.001);
  await expect(read()).rejects.toMatchObject({ status: 401, body: { message: 'Access token expired' } });
});

test("a token has the scopes asked for, or else all of its client's", async () => {
  const { getToken, clientWith } = await startWithTokens();
  expect((await getToken()).scope).toBe('kyc:read kyc:write orders:read orders:write audit:read webhooks:manage');
  const narrow = await getToken({ scope: 'kyc:read  audit:read kyc:read' });
  expect(narrow.scope).toBe('kyc:read audit:read');
  await expect(clientWith(narrow.access_token).createOrder({ body: ORDER })).rejects.toMatchObject({
    status: 403,
    body: { code: 'forbidden', message: 'Missing scope: orders:write' },
  });
});

test("a client gets no scope beyond its own, and no token for another's secret", async () => {
  const { sandbox, getToken } = await startWithTokens();
  const reader = sandbox.credentials.credentials.find(({ label }) => label === 'only kyc:read');
  const { clientId, clientSecret } = Object(reader?.value);
  const own = { client_id: clientId, client_secret: clientSecret };
  expect((await getToken(own)).scope).toBe('kyc:read');
  await expect(getToken({ ...own, scope: 'orders:write' })).rejects.toMatchObject({
    status: 422,
    details: [{ field: 'scope' }],
  });
  await expect(getToken({ client_secret: clientSecret })).rejects.toMatchObject({ status: 401, code: 'unauthorized' });
  await expect(getToken({ client_id: 'ino_client_unknown' })).rejects.toMatchObject({ status: 401 });
});

test('each old secret works for 24 hours after it is replaced, for its own client alone', async () => {
  const { sandbox, control, getToken } = await startWithTokens();
  const statusWith = (fields = {}) =>
    getToken(fields).then(
      () => 200,
      ({ status }) => status,
    );
  const second = await control.trigger('rotateSecret');
  await control.advance(3600);
  const third = await control.trigger('rotateSecret');
  const statuses = () =>
    Promise.all([{}, { client_secret: second.clientSecret }, { client_secret: third.clientSecret }].map(statusWith));
  expect(await statusWith({ client_id: Object(sandbox.credentials.credentials[1]?.value).clientId })).toBe(401);

  await control.advance(23 * 3600 - 1);
  expect(await statuses()).toEqual([200, 200, 200]);
  await control.advance(1);
  expect(await statuses()).toEqual([401, 200, 200]);
  await control.advance(3600);
  expect(await statuses()).toEqual([401, 401, 200]);
});

test('a client has 1000 requests a minute, whichever token it uses', async () => {
  const { control, getToken, clientWith } = await startWithTokens();
  const [first, second] = [clientWith((await getToken()).access_token), clientWith((await getToken()).access_token)];
  const path = { id: 'ord_test01' };
  for (let count = 0; count < 1000; count++) await first.getOrder({ path });
  await expect(second.getOrder({ path })).rejects.toMatchObject({ code: 'rate_limit_exceeded', retryAfterMs: 60_000 });
  await control.advance(60);
  expect((await second.getOrder({ path })).id).toBe('ord_test01');
});

test('replies pass validation with the rate limits off', async () => {
  const { inopay } = await start({ rateLimits: false });
  expect((await inopay.getOrder({ path: { id: 'ord_test01' } })).id).toBe('ord_test01');
});
