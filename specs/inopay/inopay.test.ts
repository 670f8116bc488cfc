import { NewOrder, Order, ValidationErrorBody } from '@paycontracts/apis/inopay/validators';
import { expect, test } from 'vitest';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';

const { api } = await loadApi('inopay');

test('has the eight listed routes and the order list, each with its scope', () => {
  const routes = api.operations.map(({ method, path, security }) => [`${method} ${path}`, security[0]?.oauth ?? []]);
  expect(Object.fromEntries(routes)).toEqual({
    'POST /auth/token': [],
    'GET /kyc/attestations/{id}': ['kyc:read'],
    'POST /kyc/attestations': ['kyc:write'],
    'GET /sgi/partners': [],
    'POST /orders': ['orders:write'],
    'GET /orders': ['orders:read'],
    'GET /orders/{id}': ['orders:read'],
    'POST /webhooks/endpoints': ['webhooks:manage'],
    'GET /audit/snapshots/{date}': ['audit:read'],
  });
  expect(Object.keys(api.schemes[0]?.scopes ?? {})).toHaveLength(6);
  expect(api.schemes).toMatchObject([{ clientCredentials: { encoding: 'json' } }]);
  expect(api.servers[0]?.url).toBe('https://api.getinopay.com/v1');
});

test('every write but the token request needs a key that lasts 24 hours', () => {
  const keyed = api.operations.filter(({ idempotency }) => idempotency);
  expect(keyed.map(({ path }) => path).sort()).toEqual(['/kyc/attestations', '/orders', '/webhooks/endpoints']);
  for (const { idempotency } of keyed) {
    expect(idempotency).toMatchObject({ header: 'Idempotency-Key', required: true, ttlSeconds: 86_400 });
  }
});

test('pages by a header, up to 200 at a time, at 1000 requests a minute', () => {
  const list = api.operations.find(({ name }) => name === 'listOrders');
  expect(list).toMatchObject({
    paging: { next: { header: 'X-Cursor-Next' } },
    rateLimit: { limit: 1000, windowSeconds: 60 },
  });
  expect(list?.parameters.find(({ name }) => name === 'limit')?.schema).toMatchObject({ maximum: 200 });
  expect(api.rateLimitHeaders).toEqual({
    limit: 'X-RateLimit-Limit',
    remaining: 'X-RateLimit-Remaining',
    reset: 'X-RateLimit-Reset',
  });
});

test('has the six documented errors', () => {
  expect(api.errorShape.refusals).toMatchObject({
    unauthenticated: { status: 401, code: 'unauthorized' },
    insufficientScope: { status: 403, code: 'forbidden' },
    notFound: { status: 404, code: 'not_found' },
    invalidRequest: { status: 422, code: 'validation_error' },
    rateLimited: { status: 429, code: 'rate_limit_exceeded' },
    internal: { status: 500, code: 'internal_error' },
  });
  const details = [{ field: 'qty', rule: 'min', value: 0 }];
  const error = { code: 'validation_error', message: 'Bad qty', details, request_id: 'req_1' };
  expect(ValidationErrorBody.validate(error)).toEqual({ value: error });
});

test('has eight events, signed with a time in seconds', () => {
  expect(api.webhooks.map(({ type }) => type).join(' ')).toBe(
    'order.created order.routed order.executed order.failed kyc.attested kyc.revoked audit.snapshot webhook.test',
  );
  expect(api.webhookProof).toMatchObject({ header: 'X-Inopay-Signature', algorithm: 'SHA-256', timestamp: 'seconds' });
});

test('an order is sent in whole cents with known fields only, and may come back with more', () => {
  const terms = { rcpt_to: 'sgi_1', instrument: 'SNTS.BRVM', side: 'buy', qty: 10, limit_price_cents: 1_250_000 };
  const faultyField = (change = {}) =>
    NewOrder.validate({ ...terms, kyc_attestation_id: 'att_1', ...change }).issues?.[0]?.path[0];
  expect([{}, { qty: 0 }, { limit_price_cents: 12.5 }, { symbol: 'SNTS' }].map(faultyField)).toEqual([
    undefined,
    'qty',
    'limit_price_cents',
    'symbol',
  ]);
  const reply = { ...terms, id: 'ord_1', status: 'some_new_state', average_fill_price_cents: null, fills: [] };
  expect(Order.validate(reply)).toEqual({ value: reply });
});
