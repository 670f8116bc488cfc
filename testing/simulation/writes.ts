/** The kinds of write that are simulated. A tag in a field that no look-up reads tells the ledger whose each is. */
import { DEPOSIT, ORDER, TRANSFER } from '../../templates/runtime/client/testing/stub.js';

const stamp = (record, field) => ({ ...record, [field]: new Date().toISOString() });

export const WRITES = [
  {
    api: 'baynoy',
    method: 'createRefund',
    isKeyed: true,
    amount: 500,
    input: (tag) => ({ body: { paymentId: '6c4b0b6e-1c2a-4d09-9b3a-7d1f4e5a6c2d', amount: 500, reason: tag } }),
    read: ({ body }) => ({ tag: body.reason, amount: body.amount, record: body }),
    status: 201,
  },
  {
    api: 'inopay',
    method: 'createOrder',
    isKeyed: true,
    amount: ORDER.qty,
    input: (tag) => ({ body: { ...ORDER, kyc_attestation_id: 'att_4XK9RZ', client_metadata: { tag } } }),
    read: ({ body }) => ({ tag: body.client_metadata.tag, amount: body.qty, record: body }),
    status: 201,
  },
  {
    api: 'bbpay',
    method: 'createPayment',
    list: 'listPayments',
    amount: DEPOSIT.amount,
    input: (tag, referenceId) => ({ body: { ...DEPOSIT, referenceId, description: tag } }),
    read: ({ body }) => ({ tag: body.description, amount: body.amount, record: stamp(body, 'created') }),
    select: (records, query) => records.filter(({ referenceId }) => referenceId === query['referenceId.eq']),
  },
  {
    api: 'bbpay',
    method: 'capturePayment',
    amount: 5,
    input: (tag) => ({ path: { id: tag }, body: { amount: 5 } }),
    // With no body, a capture takes all that was authorized.
    read: ({ path, body }) => ({ tag: path.id, amount: body?.amount ?? 100, record: {} }),
  },
  {
    api: 'cake-merchant',
    method: 'createCharge',
    list: 'listCharges',
    amount: 10,
    input: (tag, order_id) => ({ body: { amount: 10, currency: 'USD', metadata: { order_id, description: tag } } }),
    read: ({ body }) => ({ tag: body.metadata.description, amount: body.amount, record: stamp(body, 'created_at') }),
  },
  {
    api: 'paylony',
    method: 'createTransfer',
    list: 'listTransfers',
    amount: TRANSFER.amount,
    input: (tag, reference) => ({ body: { ...TRANSFER, reference, narration: tag } }),
    read: ({ body }) => ({ tag: body.narration, amount: body.amount, record: stamp(body, 'created_at') }),
  },
];

export const CLIENT_OPTIONS = {
  baynoy: { auth: { secretKey: 'sk_test_fake' } },
  bbpay: { auth: { BearerAuth: 'fake-key' } },
  'cake-merchant': { auth: { apiKey: 'fake-key' } },
  inopay: { auth: { oauth: 'fake-token' } },
  paylony: { auth: { secretKey: 'sk_test_fake' }, signingKey: 'fake-signing-key' },
};
