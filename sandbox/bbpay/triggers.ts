import type { ExactNumber } from '../../generated/_runtime/values/decimal.js';
import type { Payment, PaymentState } from '../../generated/bbpay/types.js';
import { ControlError, defineTrigger, existing } from '../core/control-input.js';
import { AMOUNT_RULE, isPayable } from './amounts.js';
import type { Billing } from './billing.js';
import { APPROVED_CARD } from './cards.js';
import { decline } from './declines.js';
import type { Gateway } from './gateway.js';
import type { Ledger, PaymentRecord } from './ledger.js';

export function createTriggers(ledger: Ledger, gateway: Gateway, billing: Billing) {
  const change = (id: string, wanted: PaymentState, action: (record: PaymentRecord) => void): Payment => {
    const record = existing(ledger.payments.get(id), 'payment', id);
    if (record.payment.state !== wanted)
      throw new ControlError(`The payment is ${record.payment.state}, not ${wanted}`);
    action(record);
    return { ...record.payment };
  };
  return {
    payCheckout: defineTrigger(
      'The customer pays a CHECKOUT deposit with a test card, an approved one by default',
      { id: 'string', cardNumber: 'string?', amount: 'number?' },
      ({ id, cardNumber = APPROVED_CARD, amount }) =>
        change(id, 'CHECKOUT', (record) => {
          record.payment.amount = amountAtCheckout(record.payment.amount, amount);
          gateway.payAtCheckout(record, { cardNumber });
        }),
    ),

    cancelCheckout: defineTrigger('The customer cancels a CHECKOUT deposit', { id: 'string' }, ({ id }) =>
      change(id, 'CHECKOUT', (record) =>
        ledger.move(record, 'CANCELLED', 'CANCEL', decline('2.00', 'Cancelled by the customer')),
      ),
    ),

    settlePayment: defineTrigger(
      'A PENDING payment gets its answer from 3-D Secure or the provider. An errorCode declines it',
      { id: 'string', errorCode: 'string?' },
      ({ id, errorCode }) => {
        if (errorCode !== undefined && !/^\d\.\d\d$/.test(errorCode)) {
          throw new ControlError('errorCode must be a digit, a dot and two digits, such as "4.01"');
        }
        const forced = errorCode === undefined ? undefined : decline(errorCode, 'Declined through the sandbox control');
        return change(id, 'PENDING', (record) => gateway.settle(record, forced));
      },
    ),

    declineCharges: defineTrigger(
      "The issuer will decline a subscription's next charges, one by default",
      { id: 'string', count: 'count?' },
      ({ id, count = 1 }) => {
        const record = existing(billing.subscriptions.get(id), 'subscription', id);
        record.chargesToDecline = count;
        return { id, count };
      },
    ),
  };
}

function amountAtCheckout(fixed: ExactNumber | undefined, chosen: ExactNumber | undefined): ExactNumber {
  if (fixed !== undefined && chosen !== undefined) throw new ControlError('The deposit has an amount already');
  const amount = fixed ?? chosen;
  if (amount === undefined || !isPayable(amount)) throw new ControlError(`This deposit needs an amount ${AMOUNT_RULE}`);
  return amount;
}
