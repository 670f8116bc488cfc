import {
  ChargeList,
  CreateButtonChargeRequest,
  CreateChargeRequest,
  CreateWebhookRequest,
  UpdatePayoutAddressRequest,
} from '@paycontracts/apis/cake-merchant/validators';
import { expect, test } from 'vitest';
import type { Operation } from '../../scripts/model/types.js';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';

const { api } = await loadApi('cake-merchant');
const validators = {
  ChargeList,
  CreateButtonChargeRequest,
  CreateChargeRequest,
  CreateWebhookRequest,
  UpdatePayoutAddressRequest,
};

const routeOf = ({ method, path }: Operation) => `${method} ${path.replace('/api', '')}`;
const routesWhere = (holds: (operation: Operation) => unknown) => api.operations.filter(holds).map(routeOf).sort();
const answers = (status: string) => (operation: Operation) =>
  operation.responses.some((each) => each.status === status);
const sorted = (lines: string) =>
  lines
    .trim()
    .split(/\s*[,\n]\s*/)
    .sort();

const CREDENTIALS = {
  none: `POST /charges/button, GET /charges/{id}/public, POST /charges/{id}/buyer-info
    GET /payment-requests/{id}/public, GET /swap/quote, GET /swap/rate, GET /swap/quotes, GET /price/xmr`,
  apiKey: `POST /charges, GET /charges, GET /charges/{id}, POST /charges/{id}/toggle-active, GET /charges/{id}/qr
    POST /payment-requests, GET /payment-requests, POST /payment-requests/{id}/toggle
    POST /payment-requests/{id}/delete, GET /webhooks/{id}/deliveries, GET /webhooks/deliveries
    GET /v1/reports/transactions, GET /v1/reports/summary`,
  jwt: `POST /webhooks, GET /webhooks, DELETE /webhooks/{id}, POST /swap/create, GET /swap/status/{id}, GET /swaps
    GET /payouts/balance, GET /payouts, POST /payouts/sweep, PUT /account/payout, POST /account/keys/regenerate
    PUT /merchants/auto-swap, DELETE /merchants/auto-swap/clear-address, PUT /account/password, PUT /account/email
    PUT /account/profile, PUT /account/reporting, POST /account/delete, GET /auth/2fa/status, POST /auth/2fa/setup
    POST /auth/2fa/verify, POST /auth/2fa/disable`,
};

test("the 43 operations each take the reference's credential", () => {
  expect(api.operations).toHaveLength(43);
  for (const [scheme, routes] of Object.entries(CREDENTIALS)) {
    const takesIt = ({ security }: Operation) => (security.flatMap(Object.keys).join() || 'none') === scheme;
    expect(routesWhere(takesIt)).toEqual(sorted(routes));
  }
});

test('only the two aliases of the quote are deprecated', () => {
  expect(routesWhere(({ deprecated }) => deprecated)).toEqual(['GET /swap/quotes', 'GET /swap/rate']);
});

test('three bodies are not JSON', () => {
  const others = api.operations.flatMap((operation) =>
    [...(operation.body?.contents ?? []), ...operation.responses.flatMap(({ contents }) => contents)]
      .filter(({ mediaType }) => mediaType !== 'application/json')
      .map(({ mediaType }) => [routeOf(operation), mediaType]),
  );
  expect(Object.fromEntries(others)).toEqual({
    'POST /charges/{id}/buyer-info': 'application/x-www-form-urlencoded',
    'GET /charges/{id}/qr': 'image/png',
    'GET /v1/reports/transactions': 'text/csv',
  });
});

test('dead links give 410, and a locked account 423', () => {
  expect(routesWhere(answers('410'))).toEqual(
    expect.arrayContaining(['GET /charges/{id}/public', 'GET /payment-requests/{id}/public']),
  );
  expect(routesWhere(answers('423'))).toContain('PUT /account/password');
});

test("each surface has the reference's limit for a minute", () => {
  const limitedTo = (limit: number) =>
    routesWhere(({ rateLimit }) => rateLimit?.limit === limit && rateLimit.windowSeconds === 60);
  expect(limitedTo(30)).toEqual(['POST /charges', 'POST /charges/button']);
  expect(limitedTo(60)).toEqual(['GET /charges/{id}/qr']);
  expect(limitedTo(120)).toEqual(['GET /charges/{id}/public', 'GET /payment-requests/{id}/public']);
  expect(limitedTo(500)).toHaveLength(38);
});

test('what ends a way in or changes where money goes is destructive', () => {
  expect(routesWhere(({ destructive }) => destructive)).toEqual(
    sorted(`PUT /account/payout, PUT /merchants/auto-swap, DELETE /merchants/auto-swap/clear-address
      POST /account/keys/regenerate, PUT /account/password, PUT /account/email, POST /account/delete
      POST /auth/2fa/disable`),
  );
});

test('the versioning policy gives its notice and how long old paths last', () => {
  expect(api.description).toMatch(/30 days.*\/api\/v2\/.*12 more months/s);
});

test('six events are tried three times', () => {
  expect(api.webhooks.map(({ type }) => type).sort()).toEqual(
    sorted('charge.created, charge.pending, charge.confirmed, charge.late_confirmed, charge.expired, payout.sent'),
  );
  expect(api.webhookDelivery.retrySeconds).toEqual([5, 10]);
});

test.each([
  ['CreateChargeRequest', { amount: 0.01 }, true],
  ['CreateChargeRequest', { amount: 10_000_000, currency: 'EUR' }, true],
  ['CreateChargeRequest', { amount: 10_000_000.01 }, false],
  ['CreateChargeRequest', { amount: 0.075 }, false],
  ['CreateChargeRequest', { amount: 0.075, currency: 'XMR' }, true],
  ['CreateChargeRequest', { amount: 1, currency: 'GBP' }, false],
  ['CreateButtonChargeRequest', { amount: 1 }, false],
  [
    'CreateButtonChargeRequest',
    { amount: 1, payment_request_id: 'pr_1', expires_in: 1, expires_at: '2099-01-01T00:00:00Z' },
    false,
  ],
  ['ChargeList', { charges: [{ id: 'ch_abc123', amount: 10, status: 'confirmed' }] }, true],
  ['CreateWebhookRequest', { url: 'https://example.com', use_tor: 0 }, false],
  ['UpdatePayoutAddressRequest', { address: '4'.repeat(95) }, true],
  ['UpdatePayoutAddressRequest', { address: '4'.repeat(94) }, false],
] as const)('%s %j is valid: %s', (schema, value, isValid) => {
  expect(validators[schema].validate(value).issues === undefined).toBe(isValid);
});
