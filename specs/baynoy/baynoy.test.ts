import {
  EventPayment,
  NewCustomer,
  NewInvoiceItem,
  NewPaymentLink,
  NewProduct,
  NewRefund,
  Payment,
} from '@paycontracts/apis/baynoy/validators';
import { expect, test } from 'vitest';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';

const { api } = await loadApi('baynoy');

test('has the twelve routes, each with its scope', () => {
  const routes = api.operations.map(({ method, path, security }) => [
    `${method} ${path}`,
    security[0]?.secretKey?.join(),
  ]);
  expect(Object.fromEntries(routes)).toEqual({
    'GET /balance': 'balance:read',
    'GET /payments': 'payments:read',
    'POST /customers': 'customers:write',
    'GET /customers': 'customers:read',
    'POST /refunds': 'refunds:write',
    'GET /refunds': 'refunds:read',
    'POST /invoices': 'invoices:write',
    'POST /invoices/{id}/send': 'invoices:write',
    'POST /payment-links': 'payment_links:write',
    'POST /products': 'products:write',
    'POST /prices': 'products:write',
    'GET /payouts': 'payouts:read',
  });
  expect(api.servers[0]?.url).toBe('https://baynoy.com/api/v1');
});

test('a key has any of 17 scopes or the wildcard, and an allowlist', () => {
  const scopes = `payments:read payments:write customers:read customers:write products:read products:write invoices:read
    invoices:write refunds:read refunds:write payment_links:read payment_links:write subscriptions:read
    subscriptions:write payouts:read balance:read events:read`;
  expect(Object.keys(api.schemes[0]?.scopes ?? {})).toEqual(scopes.split(/\s+/));
  expect(api.schemes).toMatchObject([{ kind: 'bearer', wildcardScope: '*', ipAllowlist: true }]);
});

test('has the four documented errors', () => {
  expect(api.errorShape.refusals).toMatchObject({
    invalidSignature: { status: 401, code: 'signature_invalid' },
    insufficientScope: { status: 403, code: 'insufficient_scope' },
    ipNotAllowed: { status: 403, code: 'ip_not_allowed' },
    idempotencyKeyReused: { status: 409, code: 'idempotency_key_in_use' },
  });
});

test('every call is enveloped and may be signed, and every POST may have a key', () => {
  const proof = { header: 'Baynoy-Signature', algorithm: 'SHA-256', timestamp: 'milliseconds', toleranceSeconds: 300 };
  const key = { header: 'Idempotency-Key', required: false, ttlSeconds: 86_400, replayHeader: 'Idempotent-Replayed' };
  for (const { method, envelope, signature, idempotency } of api.operations) {
    expect(envelope).toMatchObject({ body: { ok: true, data: '$data' } });
    expect(signature).toMatchObject({ ...proof, required: false });
    expect(idempotency).toEqual(method === 'POST' ? expect.objectContaining(key) : undefined);
  }
  expect(api.webhookProof).toMatchObject(proof);
  expect(api.webhooks.map(({ type }) => type)).toEqual(['payment.succeeded']);
  expect(api.versioning).toMatchObject({
    header: 'Baynoy-Version',
    current: '2026-05-27',
    deprecatedHeader: 'Baynoy-Version-Deprecated',
  });
});

test('the four lists page by nextCursor, 25 at a time and at most 100', () => {
  const lists = api.operations.filter(({ paging }) => paging);
  expect(lists.map(({ path }) => path)).toEqual(['/payments', '/customers', '/refunds', '/payouts']);
  for (const { paging, parameters } of lists) {
    expect(paging).toMatchObject({ next: { body: '/data/nextCursor' } });
    const size = parameters.find(({ name }) => name === 'pageSize');
    expect(size?.schema).toMatchObject({ minimum: 1, maximum: 100, default: 25 });
  }
});

const PAYMENT = { id: 'pay_1', currency: 'USD', status: 'succeeded' };
const images = (count: number) => ({ name: 'Plan', images: Array(count).fill('https://example.com/a.png') });
const refund = (length: number) => ({ paymentId: 'pay_1', amount: 1, reason: 'x'.repeat(length) });
const link = (taxBps: number) => ({ title: 'Ticket', currency: 'USD', taxBps });
const line = (taxRate: number) => ({ description: 'Work', qty: 1, unitAmount: 1, taxRate });

test.each([
  [NewCustomer, { phoneE164: '+1202555' }, { phoneE164: '+120255' }],
  [NewCustomer, { name: 'Test Customer' }, { country: 'US' }],
  [NewRefund, refund(500), refund(501)],
  [NewProduct, images(8), images(9)],
  [NewPaymentLink, link(10_000), link(10_001)],
  [NewInvoiceItem, line(100), line(100.01)],
  [Payment, { ...PAYMENT, amount: '4900' }, { ...PAYMENT, amount: 4900 }],
  [EventPayment, { ...PAYMENT, amount: 4900 }, { ...PAYMENT, amount: '4900' }],
] as const)('keeps documented limit %#', (schema, within, beyond) => {
  expect(schema.validate(within)).toEqual({ value: within });
  expect(schema.validate(beyond).issues).toBeDefined();
});
