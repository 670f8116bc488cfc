import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Decimal } from '@paycontracts/apis/bbpay';
import { ExecuteDepositRequest, LocalDateTime, Payment, PaymentRequest } from '@paycontracts/apis/bbpay/validators';
import { expect, test } from 'vitest';

const spec = JSON.parse(readFileSync(new URL('../../generated/bbpay/openapi.json', import.meta.url), 'utf8'));
const passes = (schema: { validate(value: unknown): { issues?: unknown } }, value: unknown) =>
  !schema.validate(value).issues;

test('has the ten operations', () => {
  const routes = Object.entries<object>(spec.paths).flatMap(([path, item]) =>
    Object.keys(item).map((method) => `${method} ${path.replace('/api/v1', '')}`),
  );
  expect(routes.sort()).toEqual([
    'get /available-withdrawal-balances',
    'get /payments',
    'get /payments/{id}',
    'get /payments/{id}/operations',
    'get /subscriptions/{id}',
    'patch /payments/{id}',
    'patch /subscriptions/{id}',
    'post /payments',
    'post /payments/{id}/capture',
    'post /payments/{id}/void',
  ]);
  expect(spec.paths['/api/v1/available-withdrawal-balances'].get['x-evidence'].level).toBe('unconfirmed');
});

test("has the reference's enums", () => {
  const { PaymentType, PaymentState, PaymentMethod } = spec.components.schemas;
  expect(PaymentType.enum).toEqual(['DEPOSIT', 'WITHDRAWAL', 'REFUND']);
  expect(PaymentState.enum).toEqual(['CHECKOUT', 'PENDING', 'AUTHORIZED', 'CANCELLED', 'DECLINED', 'COMPLETED']);
  // The digest of the reference's 202 methods, in its order and with spaces between them.
  expect(createHash('sha256').update(PaymentMethod.enum.join(' ')).digest('hex')).toBe(
    'b4169bf1bcf2abf9b6e3196bb6dc20749b91b413fd29c6b5cda74918b22abac3',
  );
});

test('pages by offset and filters by dotted names', () => {
  expect(spec.paths['/api/v1/payments'].get.parameters).toMatchObject([
    { name: 'offset', schema: { minimum: 0, maximum: 1_000_000, default: 0 } },
    { name: 'limit', schema: { minimum: 1, maximum: 1000, default: 50 } },
    ...['created.gte', 'created.lt', 'updated.gte', 'updated.lt', 'referenceId.eq'].map((name) => ({ name })),
  ]);
});

test.each([
  ['amount', 0.00001, 0.000009],
  ['amount', 1_000_000_000, 1_000_000_000.01],
  ['amount', new Decimal('1.000000000000000001'), new Decimal('1.0000000000000000001')],
  ['referenceId', 'x'.repeat(256), 'x'.repeat(257)],
  ['parentPaymentId', 'x'.repeat(32), 'x'.repeat(33)],
  ['description', 'x'.repeat(512), 'x'.repeat(513)],
  ['returnUrl', '{id}'.repeat(64), 'x'.repeat(257)],
  ['customer', { locale: 'en' }, { local: 'en' }],
  ['billingAddress', { countryCode: 'DE' }, { countryCode: 'de' }],
  ['subscription', { frequency: 1 }, { frequencyUnit: 'DAY' }],
])('a payment request keeps to the rule for %s (%#)', (field, good, bad) => {
  const results = [good, bad].map((value) =>
    passes(PaymentRequest, { paymentType: 'DEPOSIT', currency: 'EUR', [field]: value }),
  );
  expect(results).toEqual([true, false]);
});

test('times have no zone, and only a reply may add a fraction', () => {
  const times = ['2021-10-13T10:26:18', '2021-10-13T10:26:18.123', '2021-10-13T10:26:18Z'];
  expect(times.map((time) => passes(LocalDateTime, time))).toEqual([true, false, false]);
  expect(times.map((created) => passes(Payment, { created }))).toEqual([true, true, false]);
});

test('browserJavaEnabled is a plain boolean', () => {
  const results = [true, 'true'].map((browserJavaEnabled) =>
    passes(ExecuteDepositRequest, { customerIp: '203.0.113.10', browserJavaEnabled }),
  );
  expect(results).toEqual([true, false]);
});

test('a payment starts no recurring chain by default', () => {
  expect(spec.components.schemas.PaymentRequest.properties.startRecurring.default).toBe(false);
});
