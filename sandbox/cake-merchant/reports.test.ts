import { expect, test } from 'vitest';
import { toCsv } from './csv.js';
import { openShop, statusOf } from './testing/shop.js';

async function openReportingShop(now?: string) {
  const shop = await openShop(now ? { now: Date.parse(now) } : {});
  await shop.cake.updateReporting({ body: { enabled: true } });
  return shop;
}

test('reports are refused while reporting is off, and such charges get no fiat value', async () => {
  const { cake, sell } = await openShop();
  await sell({ amount: 10 });
  expect([await statusOf(cake.getTransactionReport()), await statusOf(cake.getSummaryReport())]).toEqual([403, 403]);
  expect(await statusOf(cake.updateReporting({ body: { reporting_currency: 'XMR' } }))).toBe(400);
  await cake.updateReporting({ body: { enabled: true, reporting_currency: 'EUR' } });
  await sell({ amount: 17 });
  expect(await cake.getTransactionReport()).toMatchObject({
    transactions: [{ fiat_value: 16, fiat_currency: 'EUR', fiat_rate: 160 }, { fiat_value: null }],
  });
});

test('the fiat value is that of the confirmation', async () => {
  const { cake, control } = await openReportingShop();
  const { id } = await cake.createCharge({ body: { amount: 17 } });
  await control.trigger('setPrice', { price: 200 });
  await control.trigger('payCharge', { id });
  await control.trigger('setPrice', { price: 300 });
  expect(await cake.getTransactionReport()).toMatchObject({ transactions: [{ id, amount: 17, fiat_value: 20 }] });
  expect(await cake.getTransactionReport({ query: { include_fiat: false } })).not.toHaveProperty(
    'transactions.0.fiat_value',
  );
});

test('a range includes both ends, takes offsets, and is 30 days by default', async () => {
  const { cake, control, sell } = await openReportingShop();
  await sell({ amount: 1 });
  await control.advance(30 * 86_400 + 1);
  const count = async (query: object) =>
    ((await cake.getTransactionReport({ query })) as { transactions: unknown[] }).transactions.length;
  expect(await count({})).toBe(0);
  expect(await count({ from: '2026-05-20T17:00:00+02:00', to: '2026-05-20T15:00:00Z' })).toBe(1);
  expect(await count({ from: '2026-05-20T15:00:00.001Z' })).toBe(0);
  expect(await statusOf(count({ from: '2026-05-21T00:00:00Z', to: '2026-05-20T00:00:00Z' }))).toBe(400);
});

test('summaries divide at midnight UTC', async () => {
  const { cake, control, sell } = await openReportingShop('2026-03-31T23:59:59Z');
  await sell({ amount: 17 });
  await control.advance(1);
  await sell({ amount: 34 });
  const summary = (query: object) => cake.getSummaryReport({ query });
  expect(await summary({})).toMatchObject({ transaction_count: 1, total_xmr: 0.2 });
  expect(await summary({ month: 3 })).toMatchObject({ total_xmr: 0.1 });
  expect(await summary({ period: 'quarterly' })).toMatchObject({ total_xmr: 0.2, to: '2026-06-30T23:59:59.999Z' });
  expect(await summary({ period: 'quarterly', quarter: 1 })).toMatchObject({ total_xmr: 0.1 });
  expect(await summary({ period: 'annual' })).toMatchObject({ total_xmr: 0.3, total_fiat: { USD: 51 } });
  expect(await summary({ period: 'annual', year: 2025 })).toMatchObject({ transaction_count: 0 });
  expect(await statusOf(summary({ year: 1e9 }))).toBe(400);
});

test('the CSV report is a download in which text stays text', async () => {
  const { sandbox, sell } = await openReportingShop();
  const { id } = await sell({ amount: 10, metadata: { order_id: '=1+1', description: 'Tea, "green"\nloose' } });
  const response = await sandbox.fetch(`${sandbox.baseUrl}/api/v1/reports/transactions?format=csv`, {
    headers: { 'x-api-key': sandbox.clientOptions.auth.apiKey },
  });
  expect(response.headers.get('Content-Type')).toMatch(/^text\/csv/);
  expect(response.headers.get('Content-Disposition')).toMatch(/^attachment/);
  expect(await response.text()).toBe(
    'id,confirmed_at,order_id,description,amount,currency,amount_xmr,fiat_value,fiat_currency,fiat_rate\r\n' +
      `${id},2026-05-20T15:00:00.000Z,'=1+1,"Tea, ""green""\nloose",10,USD,0.058823529411,10,USD,170\r\n`,
  );
});

test.each([
  ['+1', "'+1"],
  ['-1+1', "'-1+1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['＝1', "'＝1"],
  ['  =1', "'  =1"],
  ['\t=1', `"\t'=1"`],
  ['\n=1', `"\n'=1"`],
  ['a\r=1', `"a\r'=1"`],
  ['a;=1', `"a;'=1"`],
  ['a-1', 'a-1'],
])('the cell %j is written %j', (cell, written) => {
  expect(toCsv(['cell'], [{ cell }])).toBe(`cell\r\n${written}\r\n`);
});
