import { HOME_CURRENCY } from './balance.js';
import { METHODS } from './payments.js';
import type { Resources } from './resources.js';

const DAY_MS = 86_400_000;
const SAMPLE_DAYS = 80;

const sampleId = (prefix: string, index: number): string => `${prefix}_test${String(index).padStart(2, '0')}`;

/** A customer and a payment a day, several pages of each list, and the records that the spec's examples name. */
export function addSampleRecords({ customers, invoices, payments, payouts, refunds }: Resources, now: number): void {
  const currency = HOME_CURRENCY;
  let [refundCount, payoutCount] = [0, 0];
  for (let day = 1; day <= SAMPLE_DAYS; day++) {
    const time = now - (SAMPLE_DAYS + 1 - day) * DAY_MS;
    const person = { name: `Test Customer ${day}`, email: `customer${day}@example.com` };
    const customer = customers.get(customers.create(person, { id: sampleId('cus', day), time }).id);
    const status = { 3: 'failed', 7: 'pending' }[day % 10] ?? 'succeeded';
    const method = METHODS[day % METHODS.length];
    const amount = BigInt(day) * 2450n;
    const checkout = { amount, currency, customer, method, status, description: `Test order ${day}` };
    const { id: paymentId } = payments.take(checkout, { id: sampleId('pay', day), time });
    if (status !== 'succeeded') continue;

    const refunded = day % 10 === 5 ? amount : 100;
    refunds.create({ paymentId, amount: refunded }, { id: sampleId('rfnd', ++refundCount), time });
    if (day % 20 === 9) payments.dispute(paymentId);
    // The first payments have to clear before there is anything to pay out.
    if (day < 3) continue;
    const { id } = payouts.create(1000n, currency, { id: sampleId('po', ++payoutCount), time });
    if (day < SAMPLE_DAYS) payouts.move(id, { 4: 'failed', 8: 'cancelled', 19: 'in_transit' }[day % 20] ?? 'paid');
  }
  const items = [{ description: 'Test service', qty: 2, unitAmount: 5000, taxRate: 20 }];
  invoices.create({ currency, customerId: 'cus_test02', items }, { id: 'inv_test01' });
}
