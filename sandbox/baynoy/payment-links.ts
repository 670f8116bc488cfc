import type { Handlers } from '../../generated/baynoy/server.js';
import type { NewPaymentLink, Payment, PaymentLink } from '../../generated/baynoy/types.js';
import { Collection } from '../core/collection.js';
import { ControlError, existing, oneOf } from '../core/control-input.js';
import type { World } from '../core/provider.js';
import { toBigInt } from '../core/whole-numbers.js';
import { basisPointsOf } from './amounts.js';
import type { Checkout, Payments } from './payments.js';

const DEFAULT_METHODS = ['card', 'apple_pay', 'google_pay'];

export interface LinkRecord extends Pick<NewPaymentLink, 'description' | 'successUrl' | 'cancelUrl'> {
  link: Required<PaymentLink> & { taxBps: number; methods: string[] };
  /** Of the latest payment through it. */
  lastStatus?: string;
}

export class PaymentLinks {
  private readonly records = new Collection<LinkRecord, 'slug'>({
    id: ({ link }) => link.id,
    indexes: { slug: ({ link }) => link.slug },
  });

  constructor(
    private readonly world: World,
    private readonly payments: Payments,
  ) {}

  readonly handlers: Handlers = {
    createPaymentLink: ({ body: { title, currency, amount, taxBps = 0, methods, ...forPage } }) => {
      const { clock, random } = this.world;
      const link = {
        id: `plnk_${random.text(16)}`,
        slug: random.hex(12),
        title,
        amount: amount === undefined ? null : String(toBigInt(amount)),
        currency,
        taxBps,
        methods: methods?.length ? methods : DEFAULT_METHODS,
        archivedAt: null,
        createdAt: clock.iso(),
      };
      this.records.add({ link, ...forPage });
      return { status: 201, body: link };
    },
  };

  withSlug(slug: string): LinkRecord | undefined {
    return this.records.all({ where: { slug } })[0];
  }

  pay(id: string, payer: Partial<Pick<Checkout, 'amount' | 'customer' | 'method' | 'status'>>): Payment {
    const record = existing(this.records.get(id), 'payment link', id);
    const { link } = record;
    if (link.amount !== null && payer.amount !== undefined) {
      throw new ControlError(`Link ${id} has a fixed amount, so give none`);
    }
    const price = link.amount === null ? payer.amount : BigInt(link.amount);
    if (price === undefined) throw new ControlError(`Link ${id} lets the payer choose, so give an amount`);
    const payment = this.payments.take({
      ...payer,
      amount: price + basisPointsOf(price, link.taxBps),
      currency: link.currency,
      method: payer.method === undefined ? link.methods[0] : oneOf('method', payer.method, link.methods),
      description: link.title,
    });
    record.lastStatus = payment.status;
    return payment;
  }
}
