import * as baynoy from '@paycontracts/apis/baynoy';
import * as bbpay from '@paycontracts/apis/bbpay';
import * as cake from '@paycontracts/apis/cake-merchant';
import * as inopay from '@paycontracts/apis/inopay';
import * as paylony from '@paycontracts/apis/paylony';
import { stubFetch } from './replies.js';

export const CREDENTIALS = {
  baynoy: { auth: { secretKey: 'sk_test_fake_baynoy' } },
  bbpay: { auth: { BearerAuth: 'fake-bbpay-key' } },
  cake: { auth: { apiKey: 'fake-cake-key', jwt: 'fake.cake.jwt' } },
  inopay: { auth: { oauth: 'fake-inopay-token' } },
  paylony: { auth: { secretKey: 'sk_test_fake_paylony' }, signingKey: 'fake-encryption-key' },
};

export const BASE_URL = 'http://127.0.0.1:4010';

export const ORDER = {
  rcpt_to: 'sgi_1',
  kyc_attestation_id: 'att_1',
  instrument: 'TEST',
  side: 'buy',
  qty: 10,
  limit_price_cents: 1250,
};

export const TRANSFER = {
  account_number: '0000000001',
  amount: '5000',
  bank_code: '999999',
  narration: 'Test payout',
  reference: 'payout-1',
  sender_name: 'Test Business',
};

export const DEPOSIT = { referenceId: 'order-1', paymentType: 'DEPOSIT', amount: 11.12, currency: 'EUR' };

const MODULES = { baynoy, bbpay, cake, inopay, paylony };

/** A generated client whose `fetch` gives these answers, and the requests that it has sent. */
export function stubClient(api, answers, options = {}, create = MODULES[api].createClient) {
  const { fetch, sent } = stubFetch(answers);
  const client = create({ ...CREDENTIALS[api], baseUrl: BASE_URL, retryDelayMs: 0, fetch, ...options });
  return { client, sent };
}
