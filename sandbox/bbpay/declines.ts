import type { PaymentRequest } from '../../generated/bbpay/types.js';
import { AMOUNT_RULE, isKnownCurrency, isPayable, toAmount, toUnits } from './amounts.js';
import type { Decline } from './cards.js';
import type { Ledger, PaymentRecord } from './ledger.js';

const FIRST_DECLINED_DEPOSIT = toUnits(10_000_000);
const LARGEST_PAYOUT = toUnits(10_000);

export const decline = (errorCode: string, errorMessage: string): Decline => ({ errorCode, errorMessage });

export const refundableUnits = ({ payment, refunded }: PaymentRecord): bigint =>
  toUnits(payment.amount ?? 0) - refunded;

/** Why the gateway declines a request before any provider sees it. */
export function gatewayDecline(ledger: Ledger, request: PaymentRequest): Decline | undefined {
  const { currency, recurringToken, subscription, paymentType } = request;
  if (!isKnownCurrency(currency)) return decline('1.09', 'The currency is not known');
  if (recurringToken !== undefined && ledger.payments.count('token', recurringToken) === 0) {
    return decline('1.06', 'No payment has this recurringToken');
  }
  if (subscription?.amount !== undefined && !isPayable(subscription.amount)) {
    return decline('1.08', `subscription.amount must be ${AMOUNT_RULE}`);
  }
  if (paymentType === 'DEPOSIT') return undefined;
  return (paymentType === 'REFUND' ? refundDecline(ledger, request) : undefined) ?? payoutDecline(ledger, request);
}

export function depositDecline({ payment: { amount } }: PaymentRecord): Decline | undefined {
  if (amount === undefined) return decline('1.08', 'The deposit has no amount');
  return toUnits(amount) < FIRST_DECLINED_DEPOSIT ? undefined : decline('3.28', 'A deposit must be below 10000000');
}

function refundDecline(
  ledger: Ledger,
  { parentPaymentId = '', currency, amount }: PaymentRequest,
): Decline | undefined {
  const deposit = ledger.payments.get(parentPaymentId);
  if (!deposit) return decline('1.01', 'parentPaymentId must be the id of a payment');
  const { payment } = deposit;
  if (payment.paymentType !== 'DEPOSIT' || payment.state !== 'COMPLETED') {
    return decline('1.00', 'Only a COMPLETED deposit can be refunded');
  }
  if (payment.currency !== currency) return decline('1.09', `The deposit was made in ${payment.currency}`);
  const left = refundableUnits(deposit);
  if (amount !== undefined && toUnits(amount) <= left) return undefined;
  return decline('1.08', `${String(toAmount(left))} ${currency} of the deposit is left to refund`);
}

function payoutDecline({ balances }: Ledger, { amount, currency }: PaymentRequest): Decline | undefined {
  if (amount === undefined) return decline('1.08', 'A withdrawal needs an amount');
  const units = toUnits(amount);
  if (units > LARGEST_PAYOUT) return decline('3.28', 'A withdrawal or refund can be at most 10000');
  return units > (balances.get(currency) ?? 0n) ? decline('1.10', `The ${currency} balance is too small`) : undefined;
}
