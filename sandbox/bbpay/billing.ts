import { formatUtc } from '../../generated/_runtime/values/money.js';
import type * as T from '../../generated/bbpay/types.js';
import type { Clock } from '../core/clock.js';
import { Collection } from '../core/collection.js';
import { percentOf } from './amounts.js';
import { NO_FUNDS } from './cards.js';
import type { Gateway } from './gateway.js';
import type { PaymentRecord } from './ledger.js';
import { addInterval } from './times.js';

/** Bounds both a subscription's size and the work of one long `advance`. */
const MAX_CHARGES = 1000;

/** The spec sets no maximum, and a whole number past 2^53 arrives as a bigint or a Decimal. */
const asNumber = (count: number): number => Number(String(count));

export interface SubscriptionRecord {
  subscription: T.Subscription & Required<Pick<T.Subscription, 'id' | 'amount' | 'frequency' | 'cycles'>>;
  deposit: PaymentRecord;
  /** Regular charges are counted from here, so that a short month does not shift the later ones. */
  anchor: { time: number; intervalsToFirst: number };
  paidCycles: number;
  chargesToDecline: number;
}

/** Charges subscriptions as the clock reaches them. */
export class Billing {
  readonly subscriptions = new Collection<SubscriptionRecord>({ id: ({ subscription }) => subscription.id });

  constructor(
    private readonly gateway: Gateway,
    private readonly clock: Clock,
  ) {}

  begin(deposit: PaymentRecord, plan: T.SubscriptionRequest, startTime: number | undefined): void {
    const { payment } = deposit;
    const now = this.clock.now();
    const record = this.subscriptions.add({
      subscription: {
        id: payment.id,
        customerReferenceId: payment.customer?.referenceId,
        description: plan.description,
        amount: plan.amount ?? payment.amount ?? 0,
        currency: payment.currency,
        recurringToken: payment.recurringToken,
        createTime: formatUtc(now),
        frequency: plan.frequency,
        frequencyUnit: plan.frequencyUnit ?? 'DAY',
        requestedNumberOfCycles: plan.numberOfCycles,
        state: 'ACTIVE',
        retryStrategy: plan.retryStrategy,
        cycles: [],
      },
      deposit,
      anchor: { time: Math.max(startTime ?? now, now), intervalsToFirst: startTime === undefined ? 1 : 0 },
      paidCycles: 0,
      chargesToDecline: 0,
    });
    record.subscription.startTime = formatUtc(nextRegularTime(record));
    this.schedule(record, nextRegularTime(record), 0);
  }

  /** @param retry Which retry of the cycle this is; 0 for the regular charge. */
  private schedule(record: SubscriptionRecord, time: number, retry: number): void {
    const { subscription } = record;
    if (subscription.cycles.length >= MAX_CHARGES) subscription.state = 'COMPLETED';
    this.clock.at(time, () => {
      if (subscription.state !== 'ACTIVE') return;
      if (this.charge(record, retry) === 'COMPLETED') this.afterPayment(record);
      else this.afterDecline(record, retry);
    });
  }

  private afterPayment(record: SubscriptionRecord): void {
    if (++record.paidCycles === record.subscription.requestedNumberOfCycles) record.subscription.state = 'COMPLETED';
    else this.schedule(record, nextRegularTime(record), 0);
  }

  private afterDecline(record: SubscriptionRecord, retry: number): void {
    const strategy = record.subscription.retryStrategy;
    if (strategy && retry < asNumber(strategy.numberOfCycles)) {
      const time = addInterval(this.clock.now(), asNumber(strategy.frequency), strategy.frequencyUnit);
      this.schedule(record, time, retry + 1);
    } else record.subscription.state = 'CANCELLED';
  }

  private charge(record: SubscriptionRecord, retry: number): T.PaymentState | undefined {
    const { subscription, deposit } = record;
    const percent = subscription.retryStrategy?.amountAdjustments?.[retry - 1] ?? 100;
    const isDeclined = record.chargesToDecline > 0;
    if (isDeclined) record.chargesToDecline--;
    const { payment } = this.gateway.start(
      {
        paymentType: 'DEPOSIT',
        parentPaymentId: subscription.id,
        amount: percentOf(subscription.amount, asNumber(percent)),
        currency: deposit.payment.currency,
        description: subscription.description,
        customer: deposit.payment.customer,
        webhookUrl: deposit.webhookUrl,
      },
      { card: { details: deposit.card?.details, decline: isDeclined ? NO_FUNDS : undefined } },
    );
    subscription.cycles.push({
      sequence: subscription.cycles.length + 1,
      type: retry === 0 ? 'REGULAR' : 'RETRY',
      startTime: payment.created,
      paymentId: payment.id,
      paymentState: payment.state,
      amount: payment.amount,
    });
    return payment.state;
  }
}

function nextRegularTime({ subscription, anchor, paidCycles }: SubscriptionRecord): number {
  const units = (anchor.intervalsToFirst + paidCycles) * asNumber(subscription.frequency);
  return addInterval(anchor.time, units, subscription.frequencyUnit);
}
