// No reference shows these lists, so the client must take whichever shape a real server sends.
import { expect, test } from 'vitest';

const ITEM = { id: 'one', status: 'finished' };
const AUTH = { apiKey: 'cm_test_fake', jwt: 'fake', oauth: 'fake', secretKey: 'sk_test_fake' };

async function answering(api, body, init?) {
  const { createClient, validateWith } = await import(`../generated/${api}/index.ts`);
  const { operationChecks } = await import(`../generated/${api}/validators.ts`);
  const schemes = { 'cake-merchant': ['apiKey', 'jwt'], inopay: ['oauth'] }[api] ?? ['secretKey'];
  const warnings = [];
  const client = createClient({
    baseUrl: 'http://127.0.0.1',
    auth: Object.fromEntries(schemes.map((scheme) => [scheme, AUTH[scheme]])),
    fetch: async () => Response.json(body, init),
    validate: validateWith(operationChecks, { responses: 'error' }),
    hooks: { onWarning: (warning) => warnings.push(warning) },
  });
  return { client, warnings };
}

test.each([
  ['cake-merchant', 'listSwaps', [ITEM]],
  ['cake-merchant', 'listSwaps', { data: [ITEM] }],
  ['cake-merchant', 'listPaymentRequests', { requests: [ITEM], total: 1 }],
  ['cake-merchant', 'listAllWebhookDeliveries', [ITEM]],
  ['inopay', 'listOrders', { data: [ITEM] }],
  ['paylony', 'listTransfers', { success: true, status: '00', data: [ITEM] }],
  ['paylony', 'listAccounts', { success: true, status: '00', data: { accounts: [ITEM] } }],
  ['baynoy', 'listCustomers', { ok: true, data: [ITEM] }],
])("%s's %s takes the only list of %j, and warns once", async (api, operation, body) => {
  const { client, warnings } = await answering(api, body);
  expect((await client[operation]()).items).toEqual([ITEM]);
  await client[operation]();
  expect(warnings).toHaveLength(1);
});

test('a list that the reference shows must have its shape', async () => {
  const { client } = await answering('cake-merchant', [{ ...ITEM, amount: 10 }]);
  await expect(client.listCharges()).rejects.toThrow();
});

test('a guessed status of success is not insisted on', async () => {
  const { client } = await answering('baynoy', { ok: true, data: { id: 'cus_1' } }, { status: 200 });
  expect(await client.createCustomer({ body: { name: 'Test Customer' } })).toEqual({ id: 'cus_1' });
});
