import { type Handlers, Refusal } from '../../generated/baynoy/server.js';
import type { NewRefund, Refund, RefundListItem } from '../../generated/baynoy/types.js';
import { Collection } from '../core/collection.js';
import { invalidField } from '../core/invalid-field.js';
import type { World } from '../core/provider.js';
import { toBigInt } from '../core/whole-numbers.js';
import type { Payments } from './payments.js';
import { type Origin, pageReply } from './records.js';

export class Refunds {
  private readonly records = new Collection<RefundListItem>({ id: ({ id }) => id });

  constructor(
    private readonly world: World,
    private readonly payments: Payments,
  ) {}

  readonly handlers: Handlers = {
    createRefund: ({ body }) => ({ status: 201, body: this.create(body) }),
    listRefunds: ({ query }) => pageReply(this.records, query, (refund) => refund),
  };

  create({ paymentId, amount: given, reason }: NewRefund, { id, time }: Origin = {}): Refund {
    const payment = this.payments.get(paymentId);
    if (!payment) throw new Refusal('notFound', 'paymentId names no payment');
    if (payment.status !== 'succeeded') {
      throw invalidField('paymentId', 'refundable', `names a ${payment.status} payment, which has nothing to refund`);
    }
    const amount = toBigInt(given);
    if (amount > payment.refundable) {
      throw invalidField('amount', 'maximum', `must be at most ${payment.refundable}, which is what is left to refund`);
    }
    this.payments.refund(payment, amount);

    const { clock, random } = this.world;
    const { currency } = payment;
    const refund = {
      id: id ?? `rfnd_${random.text(16)}`,
      amount: String(amount),
      currency,
      status: 'succeeded',
      createdAt: clock.iso(time),
    };
    this.records.add({ ...refund, payment: { id: paymentId, amount: String(payment.amount), currency } });
    return { ...refund, paymentId, reason: reason ?? null, providerRef: `test_ref_${random.hex(12)}` };
  }
}
