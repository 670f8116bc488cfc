import { type Handlers, Refusal } from '../../generated/bbpay/server.js';
import type { PaymentState } from '../../generated/bbpay/types.js';
import { toAmount, toUnits } from './amounts.js';
import type { Billing } from './billing.js';
import type { Gateway } from './gateway.js';
import type { Ledger, PaymentRecord } from './ledger.js';
import { findPayments } from './payment-list.js';
import { readTime } from './times.js';

export function paymentHandlers(ledger: Ledger, gateway: Gateway, billing: Billing): Handlers {
  const find = (id: string, wanted?: PaymentState): PaymentRecord => {
    const record = ledger.payments.get(id);
    if (!record) throw new Refusal('notFound', 'No payment has this id');
    const { state } = record.payment;
    if (wanted && state !== wanted) throw new Refusal('invalidRequest', `The payment is ${state}, not ${wanted}`);
    return record;
  };
  return {
    listPayments({ query }) {
      const { items, hasMore } = findPayments(ledger, query);
      return { status: 200, body: items.map(({ payment }) => payment), page: { hasMore } };
    },

    createPayment({ body }) {
      const plan = body.paymentType === 'DEPOSIT' && body.startRecurring ? body.subscription : undefined;
      const startTime = readTime('subscription.startTime', plan?.startTime);
      const onCompleted = plan && ((deposit: PaymentRecord): void => billing.begin(deposit, plan, startTime));
      return { status: 200, body: gateway.start(body, { onCompleted }).payment };
    },

    getPayment: ({ path }) => ({ status: 200, body: find(path.id).payment }),

    executeDeposit({ path }) {
      const record = find(path.id, 'CHECKOUT');
      gateway.sendToProvider(record, 'CHECKOUT');
      return { status: 200, body: record.payment };
    },

    capturePayment({ path, body }) {
      const record = find(path.id, 'AUTHORIZED');
      const { amount: held = 0, currency } = record.payment;
      const amount = body?.amount ?? held;
      if (toUnits(amount) > toUnits(held)) {
        throw new Refusal('invalidRequest', `amount is more than the ${String(held)} ${currency} that is authorized`);
      }
      ledger.move(record, 'COMPLETED', 'CAPTURE', { amount });
      return { status: 200, body: record.payment };
    },

    voidPayment({ path }) {
      const record = find(path.id, 'AUTHORIZED');
      ledger.move(record, 'CANCELLED', 'VOID');
      return { status: 200, body: record.payment };
    },

    listPaymentOperations: ({ path }) => ({ status: 200, body: find(path.id).operations }),

    listWithdrawalBalances: () => ({
      status: 200,
      body: Array.from(ledger.balances, ([currency, units]) => ({ currency, amount: toAmount(units) })),
    }),
  };
}
