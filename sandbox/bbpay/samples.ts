import type { PaymentRequest } from '../../generated/bbpay/types.js';
import { APPROVED_CARD, DECLINED_CARD } from './cards.js';
import type { Gateway } from './gateway.js';
import type { Ledger } from './ledger.js';

const SAMPLE_COUNT = 120;
const HOUR_MS = 3_600_000;

const deposit = (cardNumber: string): PaymentRequest => ({
  paymentType: 'DEPOSIT',
  amount: 250,
  currency: 'EUR',
  card: { cardNumber, cardholderName: 'Test Customer' },
  customer: { referenceId: 'sample-customer', email: 'customer@example.com' },
});

/** Each ten samples hold one of each of these, and completed deposits in EUR. */
const VARIATIONS: Record<number, Partial<PaymentRequest>> = {
  3: deposit(DECLINED_CARD),
  5: { currency: 'USD' },
  7: { paymentType: 'WITHDRAWAL', amount: 100 },
};

/** One finished payment an hour, up to an hour ago. */
export function seedPayments(ledger: Ledger, gateway: Gateway): void {
  const start = ledger.now() - (SAMPLE_COUNT + 1) * HOUR_MS;
  for (let number = 1; number <= SAMPLE_COUNT; number++) {
    ledger.backdate(start + number * HOUR_MS, () => {
      const request = { ...deposit(APPROVED_CARD), ...VARIATIONS[number % 10], referenceId: `sample-${number}` };
      const record = gateway.start(request);
      if (record.payment.state === 'PENDING') gateway.settle(record);
    });
  }
}

/** Reaches each state that a webhook announces. */
export function emitSamples(ledger: Ledger, gateway: Gateway): void {
  gateway.start(deposit(APPROVED_CARD));
  gateway.start(deposit(DECLINED_CARD));
  ledger.move(gateway.start({ ...deposit(APPROVED_CARD), preAuth: true }), 'CANCELLED', 'VOID');
}
