import { formatUtc } from '../../generated/_runtime/values/money.js';
import type * as T from '../../generated/bbpay/types.js';
import { Collection } from '../core/collection.js';
import type { World } from '../core/provider.js';
import type { WebhookSender } from '../core/webhook-sender.js';
import { toUnits } from './amounts.js';
import type { CardOnFile } from './cards.js';

export interface PaymentRecord {
  payment: T.Payment & Required<Pick<T.Payment, 'id' | 'paymentType' | 'currency'>>;
  createdAt: number;
  updatedAt: number;
  /** Newest first. */
  operations: T.PaymentOperation[];
  card?: CardOnFile;
  webhookUrl?: string;
  returnUrl?: string;
  /** Of a deposit: the units in its pending and completed refunds. */
  refunded: bigint;
  onCompleted?: () => void;
}

const idOf = ({ payment }: PaymentRecord): string => payment.id;

/** The shop's payments and balances. Every change of state passes through `move`, so money always follows it. */
export class Ledger {
  readonly payments = new Collection<PaymentRecord, 'reference' | 'token'>({
    id: idOf,
    indexes: { reference: ({ payment }) => payment.referenceId, token: ({ payment }) => payment.recurringToken },
    time: ({ createdAt }) => createdAt,
  });
  /** The same payments in the order of their last change. */
  readonly changes = new Collection<PaymentRecord>({ id: idOf, time: ({ updatedAt }) => updatedAt });
  /** Units by currency. */
  readonly balances = new Map<string, bigint>();
  private lastOperationId = 1000;
  private backdatedTo: number | undefined;

  constructor(
    private readonly world: World,
    private readonly webhooks: WebhookSender,
  ) {}

  now(): number {
    return this.backdatedTo ?? this.world.clock.now();
  }

  /** Records history, oldest first. */
  backdate(time: number, action: () => void): void {
    this.backdatedTo = time;
    action();
    this.backdatedTo = undefined;
  }

  /** The payment has no state until its first `move`. */
  open(request: T.PaymentRequest): PaymentRecord {
    const now = this.now();
    const payment = {
      id: this.world.random.hex(32),
      referenceId: request.referenceId,
      created: formatUtc(now),
      paymentType: request.paymentType,
      description: request.description,
      parentPaymentId: request.parentPaymentId,
      paymentMethod: request.paymentMethod,
      amount: request.amount,
      currency: request.currency,
      // The account to pay out to can be a card number.
      customer: request.customer && { ...request.customer, accountNumber: undefined },
      billingAddress: request.billingAddress,
      startRecurring: request.startRecurring,
      preAuth: request.preAuth,
    };
    const { webhookUrl, returnUrl } = request;
    return this.payments.add({
      payment,
      createdAt: now,
      updatedAt: now,
      operations: [],
      webhookUrl,
      returnUrl,
      refunded: 0n,
    });
  }

  move(record: PaymentRecord, state: T.PaymentState, operation: T.PaymentOperationType, fields?: T.Payment): void {
    const { payment } = record;
    const before = effectOnBalance(payment);
    Object.assign(payment, { state, redirectUrl: undefined }, fields);
    this.book(payment, effectOnBalance(payment) - before);
    if (state === 'COMPLETED' && payment.paymentType === 'DEPOSIT' && payment.startRecurring) {
      payment.recurringToken = `rt_test_fake_${this.world.random.hex(24)}`;
    }
    this.log(record, operation);
    if (state === 'COMPLETED') record.onCompleted?.();
    if (state !== 'CHECKOUT' && state !== 'PENDING') {
      this.webhooks.emit('paymentProcessed', payment, record.webhookUrl || undefined);
    }
  }

  private book({ currency, paymentType, parentPaymentId = '' }: PaymentRecord['payment'], change: bigint): void {
    if (change === 0n) return;
    this.balances.set(currency, (this.balances.get(currency) ?? 0n) + change);
    const deposit = paymentType === 'REFUND' ? this.payments.get(parentPaymentId) : undefined;
    if (deposit) deposit.refunded -= change;
  }

  private log(record: PaymentRecord, operation: T.PaymentOperationType): void {
    const updatedAt = this.now();
    const time = this.world.clock.iso(updatedAt).replace('Z', '+00:00');
    const paymentState = record.payment.state;
    record.operations.unshift({ id: ++this.lastOperationId, operation, started: time, completed: time, paymentState });
    this.changes.delete(idOf(record));
    this.changes.add(this.payments.update(record, { updatedAt }));
  }
}

/** Money on its way out is held from the start, so that it cannot be spent twice. */
function effectOnBalance({ paymentType, state, amount = 0 }: T.Payment): bigint {
  if (paymentType === 'DEPOSIT') return state === 'COMPLETED' ? toUnits(amount) : 0n;
  return state === 'PENDING' || state === 'COMPLETED' ? -toUnits(amount) : 0n;
}
