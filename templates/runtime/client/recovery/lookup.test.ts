import { Decimal } from '@paycontracts/apis/bbpay';
import { describe, expect, test } from 'vitest';
import { dropped, failureOf, json, onFakeClock, sleep } from '../testing/replies.js';
import { DEPOSIT, stubClient, TRANSFER } from '../testing/stub.js';

// The fake clock starts at 09:30:00.400.
const payment = (changes) => ({
  id: 'new',
  ...DEPOSIT,
  created: '2030-01-15T09:30:00',
  state: 'COMPLETED',
  ...changes,
});
const listOf =
  (records, skewMs = 0) =>
  () =>
    json({ timestamp: new Date(Date.now() + skewMs), hasMore: false, result: records });
const methodsOf = (sent) => sent.map(({ method }) => method).join(' ');

function lose(lists, body = DEPOSIT) {
  const { client, sent } = stubClient('bbpay', [dropped, lists].flat());
  return onFakeClock(async () => ({
    sent,
    ...(await client
      .createPayment({ body })
      .withResponse()
      .catch((error) => ({ error }))),
  }));
}

describe('a lost bbpay payment', () => {
  test('is found by its reference, beside an older one', async () => {
    const { data, recovered, sent } = await lose(
      listOf([payment(), payment({ id: 'old', created: '2030-01-15T09:29:59' })]),
    );
    expect([data, recovered]).toEqual([payment(), true]);
    expect(sent.map(({ target }) => target)).toEqual(['/api/v1/payments', '/api/v1/payments?referenceId.eq=order-1']);
  });

  test('is found when it is listed late, or the first look-up fails', async () => {
    const { data, sent } = await lose([listOf([]), json({}, 503), listOf([payment()])]);
    expect([data.id, methodsOf(sent)]).toEqual(['new', 'POST GET GET GET']);
  });

  test.each([
    ['no record', []],
    ['a record from the second before', [payment({ created: '2030-01-15T09:29:59' })]],
    ['a record from the future', [payment({ created: '2030-01-15T10:30:00' })]],
    ['a record with no time', [payment({ created: undefined })]],
    ['another amount', [payment({ amount: 11.13 })]],
    ['another currency', [payment({ currency: 'USD' })]],
    ['another type', [payment({ paymentType: 'WITHDRAWAL' })]],
    ['another reference', [payment({ referenceId: 'order-10' })]],
    ['two records that both fit', [payment(), payment({ id: 'twin' })]],
  ])('is unknown given %s', async (_, records) => {
    const { error, sent } = await lose(listOf(records));
    expect(error).toMatchObject({ name: 'OutcomeUnknownError', reference: 'order-1', cause: { name: 'NetworkError' } });
    expect(error.message).toContain('Call listPayments with referenceId.eq');
    expect(methodsOf(sent)).toMatch(/^POST( GET)+$/);
  });

  test.each([
    [3_600_000, '2030-01-15T10:30:00', '2030-01-15T10:29:30'],
    [-3_600_000, '2030-01-15T08:30:00', '2030-01-15T08:29:30'],
  ])("is dated by the server's clock when that is %i ms off", async (skewMs, now, before) => {
    expect((await lose(listOf([payment({ created: now })], skewMs))).recovered).toBe(true);
    expect((await lose(listOf([payment({ created: before })], skewMs))).error.name).toBe('OutcomeUnknownError');
  });

  test('must match to the last digit', async () => {
    const body = { ...DEPOSIT, amount: new Decimal('1.234567890123456789') };
    const listWith = (amount) => json(JSON.stringify({ result: [payment()] }).replace('11.12', amount));
    expect((await lose(listWith('1.2345678901234567890'), body)).recovered).toBe(true);
    expect((await lose(listWith('1.234567890123456788'), body)).error.name).toBe('OutcomeUnknownError');
  });

  test('is not looked for without a reference', async () => {
    const { error, sent } = await lose(listOf([payment()]), { ...DEPOSIT, referenceId: undefined });
    expect([error.name, methodsOf(sent)]).toEqual(['OutcomeUnknownError', 'POST']);
  });

  test('is not the same payment made a moment before', async () => {
    const { client } = stubClient('bbpay', [json({ result: payment() }), dropped, listOf([payment()])]);
    const error = await onFakeClock(async () => {
      await client.createPayment({ body: DEPOSIT });
      return failureOf(client.createPayment({ body: DEPOSIT }));
    });
    expect(error.name).toBe('OutcomeUnknownError');
  });

  test.each([
    ['still under way', () => sleep(1000).then(() => json({ result: payment() })), 'fulfilled'],
    ['lost as well', dropped, 'rejected'],
  ])('is not the record of an equal payment that is %s', async (_, other, status) => {
    const { client } = stubClient('bbpay', [other, dropped, listOf([payment()])]);
    const pay = () => client.createPayment({ body: DEPOSIT });
    const outcomes = await onFakeClock(() => Promise.allSettled([pay(), pay()]));
    expect(outcomes).toMatchObject([{ status }, { reason: { name: 'OutcomeUnknownError' } }]);
  });
});

test.each([
  ['2030-01-15T09:30:00.400Z', 'ch_1'],
  ['2030-01-15T09:30:00.390Z', 'OutcomeUnknownError'],
])('a lost Cake charge, with one listed at %s, gives %s', async (created_at, outcome) => {
  const body = { amount: 10, currency: 'USD', metadata: { order_id: 'order-1' } };
  const list = () => json({ charges: [{ id: 'ch_1', ...body, created_at }] }, 200, { date: new Date().toUTCString() });
  const { client } = stubClient('cake', [dropped, list]);
  const result = await onFakeClock(() => client.createCharge({ body }).catch((error) => error));
  expect(result.id ?? result.name).toBe(outcome);
});

describe('a Paylony payout', () => {
  const record = { id: 7, ...TRANSFER, amount: '5000.00', created_at: '2030-01-15T09:30:00.400000Z' };
  const list = json({ success: true, status: '00', data: { data: [record] } });

  test('is looked for after a code that proves nothing', async () => {
    const { client, sent } = stubClient('paylony', [json({ success: false, status: '98' }), list]);
    expect(await onFakeClock(() => client.createTransfer({ body: TRANSFER }))).toEqual(record);
    expect(methodsOf(sent)).toBe('POST GET');
  });

  test('that gets code 09 is refused, with a warning that the earlier one may stand', async () => {
    const { client, sent } = stubClient('paylony', [json({ success: false, status: '09', message: 'Exists' }), list]);
    const error = await failureOf(client.createTransfer({ body: TRANSFER }));
    expect(error).toMatchObject({ name: 'ApiError', operation: 'createTransfer', status: 200, code: '09' });
    expect(error.message).toMatch(/an earlier one with the same reference may have.*Never send this payout again/);
    expect(methodsOf(sent)).toBe('POST');
  });
});
