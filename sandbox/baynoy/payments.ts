import type { Handlers } from '../../generated/baynoy/server.js';
import type { CustomerSummary, Payment } from '../../generated/baynoy/types.js';
import type { WebhookPayloads } from '../../generated/baynoy/webhooks.js';
import { Collection } from '../core/collection.js';
import { ControlError, existing, oneOf } from '../core/control-input.js';
import type { World } from '../core/provider.js';
import type { WebhookSender } from '../core/webhook-sender.js';
import { feeOn } from './amounts.js';
import type { Balance } from './balance.js';
import { type Origin, pageReply } from './records.js';

const HOLD_MS = 2 * 86_400_000;
const CARD_METHODS = ['card', 'apple_pay', 'google_pay'];
export const METHODS = [...CARD_METHODS, 'usdc', 'sepa', 'ach'];

/** What a payer does at the hosted checkout. */
export interface Checkout {
  amount: bigint;
  currency: string;
  customer?: CustomerSummary | null;
  method?: string;
  description?: string;
  status?: string;
}

export interface PaymentRecord {
  id: string;
  providerRef: string;
  amount: bigint;
  currency: string;
  status: 'pending' | 'succeeded' | 'failed' | 'refunded' | 'disputed';
  method: string;
  description: string | null;
  customer: CustomerSummary | null;
  createdAt: string;
  /** Set once the payment has succeeded. */
  availableOn?: string;
  refundable: bigint;
  /** This payment's share of the pending balance. */
  held: bigint;
}

function view(payment: PaymentRecord): Payment {
  const { id, amount, currency, status, method, description, customer, availableOn, createdAt } = payment;
  const fee = availableOn === undefined ? undefined : feeOn(amount);
  const isCard = CARD_METHODS.includes(method);
  return {
    id,
    amount: String(amount),
    currency,
    feeAmount: fee === undefined ? null : String(fee),
    netAmount: fee === undefined ? null : String(amount - fee),
    status,
    method,
    cardBrand: isCard ? 'visa' : null,
    cardLast4: isCard ? '0000' : null,
    description,
    customer: customer && { ...customer },
    availableOn: availableOn ?? null,
    createdAt,
  };
}

function searchFor(text: string): (payment: PaymentRecord) => boolean {
  const wanted = text.toLowerCase();
  return ({ id, providerRef, description }) =>
    [id, providerRef, description].some((field) => field?.toLowerCase().includes(wanted));
}

export class Payments {
  private readonly records = new Collection<PaymentRecord, 'status' | 'method' | 'customerId'>({
    id: ({ id }) => id,
    indexes: {
      status: ({ status }) => status,
      method: ({ method }) => method,
      customerId: ({ customer }) => customer?.id,
    },
  });

  constructor(
    private readonly world: World,
    private readonly balance: Balance,
    private readonly webhooks: WebhookSender,
  ) {}

  readonly handlers: Handlers = {
    listPayments: ({ query: { status, method, customerId, q, ...paging } }) =>
      pageReply(this.records, paging, view, {
        where: { status, method, customerId },
        filter: q ? searchFor(q) : undefined,
      }),
  };

  get(id: string): PaymentRecord | undefined {
    return this.records.get(id);
  }

  take(checkout: Checkout, { id, time = this.world.clock.now() }: Origin = {}): Payment {
    const { amount, currency, customer = null, description = null } = checkout;
    const method = oneOf('method', checkout.method ?? 'card', METHODS);
    const status = oneOf('status', checkout.status ?? 'succeeded', ['succeeded', 'pending', 'failed']);
    if (!/^[A-Z]{3}$/.test(currency)) throw new ControlError('currency must be three capital letters, such as USD');
    this.balance.countTurnover(currency, amount);
    const { clock, random } = this.world;
    const payment = this.records.add({
      id: id ?? `pay_${random.text(16)}`,
      providerRef: `test_ref_${random.hex(12)}`,
      amount,
      currency,
      status,
      method,
      description,
      customer,
      createdAt: clock.iso(time),
      refundable: 0n,
      held: 0n,
    });
    if (status === 'succeeded') this.succeed(payment, time);
    return view(payment);
  }

  resolve(id: string, outcome = 'succeeded'): Payment {
    const status = oneOf('status', outcome, ['succeeded', 'failed']);
    const payment = this.inState(id, 'pending');
    if (status === 'succeeded') this.succeed(payment, this.world.clock.now());
    else this.records.update(payment, { status });
    return view(payment);
  }

  /** What could still be refunded moves to the reserve. */
  dispute(id: string): Payment {
    const payment = this.inState(id, 'succeeded');
    this.balance.fundsIn(payment.currency).reserve += payment.refundable;
    this.withdraw(payment, payment.refundable);
    return view(this.records.update(payment, { status: 'disputed' }));
  }

  refund(payment: PaymentRecord, amount: bigint): void {
    this.withdraw(payment, amount);
    if (payment.refundable === 0n) this.records.update(payment, { status: 'refunded' });
  }

  private succeed(payment: PaymentRecord, time: number): void {
    const { clock, random } = this.world;
    const { id, amount, currency, customer } = payment;
    const held = amount - feeOn(amount);
    const releaseAt = time + HOLD_MS;
    this.records.update(payment, { status: 'succeeded', refundable: amount, held, availableOn: clock.iso(releaseAt) });
    const funds = this.balance.fundsIn(currency);
    funds.pending += held;
    const release = (): void => {
      funds.pending -= payment.held;
      funds.available += payment.held;
      payment.held = 0n;
    };
    if (releaseAt <= clock.now()) release();
    else clock.at(releaseAt, release);

    const event: WebhookPayloads['payment.succeeded'] = {
      id: `evt_${random.text(16)}`,
      type: 'payment.succeeded',
      created: Math.floor(time / 1000),
      data: {
        object: { id, amount, currency: currency.toLowerCase(), status: 'succeeded', customer: customer?.id ?? null },
      },
    };
    this.webhooks.emit(event.type, event);
  }

  /** Takes from the payment's own pending funds first, and the rest from what is available. */
  private withdraw(payment: PaymentRecord, amount: bigint): void {
    const funds = this.balance.fundsIn(payment.currency);
    const fromHeld = amount < payment.held ? amount : payment.held;
    payment.refundable -= amount;
    payment.held -= fromHeld;
    funds.pending -= fromHeld;
    funds.available -= amount - fromHeld;
  }

  private inState(id: string, status: PaymentRecord['status']): PaymentRecord {
    const payment = existing(this.records.get(id), 'payment', id);
    if (payment.status !== status) throw new ControlError(`Payment ${id} is ${payment.status}, not ${status}`);
    return payment;
  }
}
