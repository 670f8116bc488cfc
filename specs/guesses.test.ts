// A guess must never act as a fact: what a reference leaves open stays open, and what we chose says so.
import * as bbpay from '@paycontracts/apis/bbpay/validators';
import { createClient } from '@paycontracts/apis/cake-merchant';
import * as cake from '@paycontracts/apis/cake-merchant/validators';
import * as inopay from '@paycontracts/apis/inopay/validators';
import * as paylony from '@paycontracts/apis/paylony/validators';
import { describe, expect, test } from 'vitest';
import { openByHand } from '../sandbox/testing/by-hand.js';
import { evidenceAt, listMarks } from '../scripts/model/evidence.js';
import { DocumentNode } from '../scripts/model/node.js';
import { loadApi } from '../scripts/pipeline/spec-to-model.js';
import { pointerKeys } from '../templates/runtime/values/pointer.js';
import { typeErrors } from '../testing/compile.js';

const NAMES = ['baynoy', 'bbpay', 'cake-merchant', 'inopay', 'paylony'];
const apis = Object.fromEntries(await Promise.all(NAMES.map(async (name) => [name, (await loadApi(name)).api])));
const CHARGE = { id: 'ch_1', amount: 10, status: 'pending' };

test.each([
  [bbpay.Payment, { errorCode: '10.01' }],
  [bbpay.Payment, { errorCode: 'E42' }],
  [bbpay.Payment, { customer: { locale: 'en-GB' } }],
  [bbpay.Payment, { customer: { email: 'c***r@***' } }],
  [bbpay.Payment, { customer: { dateOfBirth: '****-**-**', accountType: 'CURRENT', documentType: 'PASSPORT' } }],
  [bbpay.Payment, { billingAddress: { countryCode: 'GBR' }, paymentMethodDetails: { cardExpiryYear: '40' } }],
  [bbpay.Subscription, { state: 'PAUSED', frequencyUnit: 'YEAR', cycles: [{ type: 'MANUAL' }] }],
  [cake.ListedCharge, { ...CHARGE, status: 'underpaid' }],
  [cake.ListedCharge, { ...CHARGE, metadata: { order_id: { cart: 7 }, description: 7 } }],
  [cake.SwapList, [{ id: 'swap-1' }]],
  [cake.PayoutList, []],
  [inopay.Order, { id: 'ord_1', status: 'routed', side: 'short' }],
  [inopay.Attestation, { iss: 'inopay.kyc.v2', level: 'KYC2', jurisdictions: ['NIGERIA'] }],
  [paylony.TransferListResponse, { success: true, status: '00', data: [] }],
])('reply %# is as open as the reference leaves it', (schema, reply) => {
  expect(schema.validate(reply)).toEqual({ value: reply });
});

test.each([
  [bbpay.Payment, { state: 'PAUSED' }],
  [bbpay.Payment, { errorCode: 4.01 }],
  [cake.ListedCharge, { ...CHARGE, currency: 'GBP' }],
])('reply %# is still held to what the reference says', (schema, reply) => {
  expect(schema.validate(reply).issues).toHaveLength(1);
});

test('opening a schema leaves its type as programs know it', () => {
  const program = `
    import type { Subscription } from '@paycontracts/apis/bbpay';
    import type { Charge, CreateChargeRequest, SwapList } from '@paycontracts/apis/cake-merchant';
    export const status = (charge: Charge): 'pending' | 'confirmed' | 'expired' => charge.status;
    export const order = (body: CreateChargeRequest): string | undefined => body.metadata?.order_id;
    export const count = (list: SwapList): number | undefined => list.swaps?.length;
    export const state = (each: Subscription): 'ACTIVE' | 'CANCELLED' | 'COMPLETED' | undefined => each.state;`;
  expect(typeErrors({ 'program.ts': program })).toEqual([]);
});

test.each([
  ['orders:read', 200],
  ['orders:write', 200],
  ['kyc:read', 403],
])("Inopay's sandbox answers a read of an order under %s with %i", async (scope, status) => {
  const { send, auth } = await openByHand('inopay');
  const { clientId: client_id, clientSecret: client_secret } = auth.oauth;
  const grant = { grant_type: 'client_credentials', client_id, client_secret, scope };
  const { access_token } = (await send('POST /v1/auth/token', {}, grant)).body;
  expect((await send('GET /v1/orders/ord_test01', { Authorization: `Bearer ${access_token}` })).status).toBe(status);
});

describe("Cake's sandbox", async () => {
  const { sandbox, send, auth, control } = await openByHand('cake-merchant');
  const key = { 'x-api-key': auth.apiKey };
  const charge = async (metadata = {}) => (await send('POST /api/charges', key, { amount: 10, metadata })).body;

  test('takes any metadata, and reports it', async () => {
    const metadata = { order_id: 12345, description: { text: 'Tea' } };
    const made = await charge({ ...metadata, return_url: ['https://example.com'] });
    expect(made.metadata).toEqual(metadata);
    await control.trigger('payCharge', { id: made.id });
    expect((await send('GET /api/v1/reports/transactions?format=csv', key)).body).toContain(
      '12345,"{""text"":""Tea""}"',
    );
  });

  test.each([
    ['2026-05-01', '2026-05-01T00:00:00.000Z'],
    ['2026-05-01T10:30', '2026-05-01T10:30:00.000Z'],
    ['2026-05-01T10:30:00%2B0200', '2026-05-01T08:30:00.000Z'],
    ['2026-02-30', undefined],
    ['yesterday', undefined],
  ])('reads from=%s as %s', async (text, from) => {
    const { status, body } = await send(`GET /api/v1/reports/transactions?from=${text}`, key);
    expect([status, body.from]).toEqual([from ? 200 : 400, from]);
  });

  test("takes a buyer's details as JSON, though the client sends the documented form", async () => {
    const { id } = await charge();
    const body = { email: 'customer@example.com' };
    expect((await send(`POST /api/charges/${id}/buyer-info`, {}, body)).status).toBe(200);
    expect((await send(`GET /api/charges/${id}`, key)).body.metadata.buyer_info).toEqual(body);

    const types = [];
    const fetch = (request) => types.push(request.headers.get('Content-Type')) && sandbox.fetch(request);
    await createClient({ ...sandbox.clientOptions, fetch }).submitBuyerInfo({ path: { id }, body });
    expect(types).toEqual(['application/x-www-form-urlencoded']);
  });
});

test("a payout may go to the eleven-digit account of Paylony's own sample", () => {
  expect(paylony.AccountNumber.validate('00012302099').issues).toBeUndefined();
});

const PAYMENTS = '/paths/~1api~1v1~1payments/get';
const FIELD = '/components/schemas/PaymentRequest/properties';

test.each([
  ...[2, 3, 4, 5].map((index) => ['bbpay', `${PAYMENTS}/parameters/${index}`, 'unconfirmed']),
  ['bbpay', `${PAYMENTS}/parameters/2/schema/pattern`, 'documented'],
  ['bbpay', `${FIELD}/returnUrl`, 'corroborated'],
  ['bbpay', `${FIELD}/additionalParameters`, 'corroborated'],
  ['bbpay', `${FIELD}/customer/properties/email/format`, 'unconfirmed'],
  ['cake-merchant', '/components/schemas/CreateChargeRequest/properties/metadata/properties/order_id', 'unconfirmed'],
  ['cake-merchant', '/paths/~1api~1payment-requests/get/parameters/0/schema/maximum', 'unconfirmed'],
  ['cake-merchant', '/paths/~1api~1charges/get/x-pagination/items', 'documented'],
  ['inopay', '/x-idempotency/compare', 'unconfirmed'],
  ['baynoy', '/x-idempotency/compare', 'documented'],
])('%s marks %s as %s', (name, pointer, level) => {
  expect(evidenceAt(apis[name].document, pointer).level).toBe(level);
});

describe.each(NAMES)('%s', (name) => {
  const { document } = apis[name];

  test('says that refusing an unknown field is our choice', () => {
    const closed = Object.keys(document.components.schemas)
      .filter((key) => document.components.schemas[key].additionalProperties === false)
      .map((key) => evidenceAt(document, `/components/schemas/${key}/additionalProperties`).level);
    expect(new Set(closed)).toEqual(new Set(['unconfirmed']));
  });

  test('marks only facts that it states, or leaves to a default', () => {
    const lost = listMarks(document).filter(({ pointer }) => {
      const node = pointerKeys(pointer).reduce(
        (at, key) => at.resolved().get(key),
        new DocumentNode(document, document, ''),
      );
      return (
        !node.exists &&
        !/^\/x-errors\/refusals\/\w+$|^\/x-idempotency\/compare$|\/parameters\/\d\/required$/.test(pointer)
      );
    });
    expect(lost).toEqual([]);
  });

  test('explains each refusal once', () => {
    const explained = document['x-error-codes'].map(({ code, status }) => code ?? status);
    expect(new Set(explained).size).toBe(explained.length);
    const sendsCode = JSON.stringify(document['x-errors'].body).includes('$code');
    const refusals = Object.values(document['x-errors'].refusals);
    expect(explained).toEqual(expect.arrayContaining(refusals.map(({ code, status }) => (sendsCode ? code : status))));
  });
});

test('each code of a list in a schema is explained', () => {
  const explained = (name) => apis[name].document['x-error-codes'].flatMap(({ code }) => code ?? []);
  expect(explained('bbpay')).toEqual(apis.bbpay.document.components.schemas.ErrorCode.anyOf[0].enum);
  const listed = apis.paylony.document.components.schemas.StatusCode.enum;
  expect(['00', ...explained('paylony')]).toEqual(expect.arrayContaining(listed));
});
