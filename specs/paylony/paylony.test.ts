import { readFileSync } from 'node:fs';
import { createClient } from '@paycontracts/apis/paylony';
import { CollectionNotification, PayoutNotification } from '@paycontracts/apis/paylony/validators';
import { expect, test } from 'vitest';

const spec = JSON.parse(readFileSync(new URL('../../generated/paylony/openapi.json', import.meta.url), 'utf8'));

test('has the 13 operations', () => {
  const routes = Object.entries<object>(spec.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method} ${path}`),
  );
  expect(routes.sort()).toEqual([
    'get /bank_list',
    'get /fetch_all_accounts',
    'get /fetch_all_transfers',
    'get /fetch_transfer_details/{reference}',
    'get /transaction_verify/{trx}',
    'get /verify_checkout_payment/{reference}',
    'get /wallet_balance',
    'post /account_name',
    'post /bank_transfer',
    'post /bvn_verification',
    'post /create_account',
    'post /create_checkout_account',
    'post /pay_with_cardtap',
  ]);
});

test('has the 29 status codes, which skip 08', () => {
  const upTo25 = Array.from({ length: 26 }, (_, code) => String(code).padStart(2, '0'));
  const codes = [...upTo25.filter((code) => code !== '08'), '96', '98', '99', '100'];
  expect(spec.components.schemas.StatusCode.enum).toEqual(codes);
});

test('signs a payout as `openssl dgst -sha512 -hmac` signs its sorted, compact JSON', async () => {
  let signature: string | null = null;
  const paylony = createClient({
    auth: { secretKey: 'sk_test_fake' },
    signingKey: 'enc_test_fake',
    async fetch(request) {
      signature = request.headers.get('Signature');
      return Response.json({ success: true, status: '00' });
    },
  });
  await paylony.createTransfer({
    body: {
      sender_name: 'Test Business',
      reference: 'payout-1',
      amount: '5000',
      narration: 'Test payout',
      bank_code: '999999',
      account_number: '0000000001',
    },
  });
  expect(signature).toBe(
    '321fafc0fcff0961c37ca4443a19f614478cf95af21bb7c0ef33903a23e740f859276d4eb94be2bf12b715275bc81d2ed9bd5af08298cda93c569b39977f82ea',
  );
});

test('takes a failure inside an HTTP 200 for a failure', async () => {
  const fetch = async () => Response.json({ success: false, status: '23' });
  const paylony = createClient({ auth: { secretKey: 'sk_test_fake' }, fetch });
  await expect(paylony.getWalletBalance()).rejects.toMatchObject({ name: 'ApiError', code: '23' });
});

test.each([
  ['collection', CollectionNotification, 'sessionId', '2023-08-15T19:45:09.000000Z', '2024-04-25 18:11:05'],
  ['payout', PayoutNotification, 'sessionid', '2024-04-25 18:11:05', '2023-08-15T19:45:09.000000Z'],
])('a %s has its own session field and time format, and amounts as strings', (event, schema, session, time, other) => {
  const sample = { status: '00', event, amount: '5000', trx: '202212261450837964477', reference: 'r', timestamp: time };
  const changes = [{}, { [session]: '1' }, { [session]: 1 }, { timestamp: other }, { amount: 5000 }];
  const results = changes.map((change) => !schema.validate({ ...sample, ...change }).issues);
  expect(results).toEqual([true, true, false, false, false]);
});
