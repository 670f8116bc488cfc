import type * as T from '../../generated/bbpay/types.js';
import type { World } from '../core/provider.js';
import { isPayable, toAmount } from './amounts.js';
import { type CardOnFile, type Decline, readCard } from './cards.js';
import { decline, depositDecline, gatewayDecline, refundableUnits } from './declines.js';
import type { Ledger, PaymentRecord } from './ledger.js';

const PROVIDER_SECONDS = 60;
const CUSTOMER_SECONDS = 30 * 60;
export const CHECKOUT_PAGE = '/payment/';
export const THREE_D_SECURE_PAGE = '/3ds/';

export interface StartOptions {
  /** Replaces the card that the request leads to. */
  card?: CardOnFile;
  onCompleted?: (record: PaymentRecord) => void;
}

/** Takes payments from state to state. */
export class Gateway {
  constructor(
    private readonly ledger: Ledger,
    private readonly world: World,
  ) {}

  start(given: T.PaymentRequest, { card = this.cardFor(given), onCompleted }: StartOptions = {}): PaymentRecord {
    const { ledger } = this;
    const request = { ...given, amount: given.amount ?? this.restOfDeposit(given) };
    const refusal = gatewayDecline(ledger, request);
    const record = ledger.open(request);
    record.onCompleted = onCompleted && (() => onCompleted(record));
    if (card) this.attach(record, card);

    if (refusal) ledger.move(record, 'DECLINED', 'CREATE_PAYMENT', refusal);
    else if (request.paymentType !== 'DEPOSIT') this.sendToProvider(record, 'CREATE_PAYMENT');
    else if (!card) this.openCheckout(record);
    else {
      ledger.move(record, 'PENDING', 'CREATE_PAYMENT');
      this.charge(record);
    }
    return record;
  }

  payAtCheckout(record: PaymentRecord, card: T.Card): void {
    this.attach(record, readCard(card, this.ledger.now()));
    this.ledger.move(record, 'PENDING', 'CHECKOUT');
    this.charge(record);
  }

  sendToProvider(record: PaymentRecord, operation: T.PaymentOperationType): void {
    this.ledger.move(record, 'PENDING', operation);
    this.unlessMoved(record, PROVIDER_SECONDS, () => this.settle(record));
  }

  /** Ends a `PENDING` payment as its card and amount dictate, unless a decline is forced. */
  settle(record: PaymentRecord, forced?: Decline): void {
    const { paymentType, preAuth } = record.payment;
    const isDeposit = paymentType === 'DEPOSIT';
    const refusal = forced ?? record.card?.decline ?? (isDeposit ? depositDecline(record) : undefined);
    const approved = isDeposit && preAuth ? 'AUTHORIZED' : 'COMPLETED';
    this.ledger.move(record, refusal ? 'DECLINED' : approved, paymentType, { ...refusal, terminalName: 'Sandbox' });
  }

  private openCheckout(record: PaymentRecord): void {
    this.ledger.move(record, 'CHECKOUT', 'CREATE_PAYMENT', this.redirectTo(CHECKOUT_PAGE, record));
    this.unlessMoved(record, CUSTOMER_SECONDS, () =>
      this.ledger.move(record, 'DECLINED', 'CHECK_STATE', decline('1.04', 'The checkout timed out')),
    );
  }

  private charge(record: PaymentRecord): void {
    if (record.card?.needsThreeDSecure) {
      this.ledger.move(record, 'PENDING', 'REDIRECT', this.redirectTo(THREE_D_SECURE_PAGE, record));
      this.unlessMoved(record, CUSTOMER_SECONDS, () => this.settle(record, decline('5.01', '3-D Secure timed out')));
    } else this.settle(record);
  }

  private redirectTo(page: string, { payment }: PaymentRecord): T.Payment {
    return { redirectUrl: this.world.origin() + page + payment.id };
  }

  private unlessMoved(record: PaymentRecord, seconds: number, action: () => void): void {
    const steps = record.operations.length;
    this.world.clock.after(seconds, () => {
      if (record.operations.length === steps) action();
    });
  }

  private attach(record: PaymentRecord, card: CardOnFile): void {
    record.card = card;
    record.payment.paymentMethodDetails = card.details;
    if (card.details) record.payment.paymentMethod ??= 'BASIC_CARD';
  }

  private cardFor({
    card,
    recurringToken,
    paymentType,
    parentPaymentId = '',
  }: T.PaymentRequest): CardOnFile | undefined {
    const { payments } = this.ledger;
    if (paymentType === 'REFUND') return { details: payments.get(parentPaymentId)?.card?.details };
    if (recurringToken === undefined) return card && readCard(card, this.ledger.now());
    // The customer is not there for a later payment of a chain, so it has no 3-D Secure.
    return { details: payments.all({ where: { token: recurringToken } })[0]?.card?.details };
  }

  /** What a refund with no amount returns. */
  private restOfDeposit({ paymentType, parentPaymentId = '' }: T.PaymentRequest): T.Amount | undefined {
    const deposit = paymentType === 'REFUND' ? this.ledger.payments.get(parentPaymentId) : undefined;
    const rest = deposit && toAmount(refundableUnits(deposit));
    return rest !== undefined && isPayable(rest) ? rest : undefined;
  }
}
