import { type Handlers, Refusal } from '../../generated/baynoy/server.js';
import type { Invoice, NewInvoice, NewInvoiceItem, Payment } from '../../generated/baynoy/types.js';
import { Collection } from '../core/collection.js';
import { ControlError, existing } from '../core/control-input.js';
import { invalidField } from '../core/invalid-field.js';
import type { World } from '../core/provider.js';
import { toBigInt } from '../core/whole-numbers.js';
import { MAX_RATE_PLACES, percentOf } from './amounts.js';
import type { Customers } from './customers.js';
import type { Payments } from './payments.js';
import type { Origin } from './records.js';

const DUE_IN_MS = 14 * 86_400_000;

/** Tax is rounded line by line. */
function totalsOf(items: NewInvoiceItem[]): Pick<Invoice, 'subtotal' | 'taxTotal' | 'total'> {
  let [subtotal, taxTotal] = [0n, 0n];
  for (const [index, { qty, unitAmount, taxRate = 0 }] of items.entries()) {
    if (!Number.isSafeInteger(qty)) {
      throw invalidField(`items[${index}].qty`, 'maximum', `must be at most ${Number.MAX_SAFE_INTEGER}`);
    }
    const line = BigInt(qty) * toBigInt(unitAmount);
    const tax = percentOf(line, taxRate);
    if (tax === undefined) {
      throw invalidField(`items[${index}].taxRate`, 'places', `must have at most ${MAX_RATE_PLACES} decimal places`);
    }
    subtotal += line;
    taxTotal += tax;
  }
  return { subtotal: String(subtotal), taxTotal: String(taxTotal), total: String(subtotal + taxTotal) };
}

/** In UTC with milliseconds, as Baynoy writes every time. */
function utcTime(field: string, time: string | number): string {
  const text = new Date(time).toJSON();
  // The format allows what has no such form: a leap second, or an offset that leaves the years 0000 to 9999.
  if (/^\d{4}-/.test(text)) return text;
  throw invalidField(field, 'format', 'must be a time such as 2026-06-01T09:00:00Z');
}

export class Invoices {
  private readonly records = new Collection<Invoice, 'number'>({
    id: ({ id }) => id,
    indexes: { number: ({ number }) => number },
  });

  constructor(
    private readonly world: World,
    private readonly customers: Customers,
    private readonly payments: Payments,
  ) {}

  readonly handlers: Handlers = {
    createInvoice: ({ body }) => ({ status: 201, body: this.create(body) }),
    sendInvoice: ({ path: { id } }) => {
      const invoice = this.records.get(id);
      if (!invoice) throw new Refusal('notFound', `Invoice ${id} not found`);
      if (invoice.status !== 'draft') throw invalidField('id', 'draft', `names an invoice that is ${invoice.status}`);
      return { status: 200, body: this.records.update(invoice, { status: 'open' }) };
    },
  };

  create({ currency, items, customerId, number, issuedAt, dueAt }: NewInvoice, { id }: Origin = {}): Invoice {
    const customer = customerId === undefined ? null : this.customers.get(customerId);
    if (customer === undefined) throw new Refusal('notFound', 'customerId names no customer');
    if (number !== undefined && this.hasNumber(number)) throw invalidField('number', 'unique', 'is already in use');
    const { clock, random } = this.world;
    const now = clock.now();
    return this.records.add({
      id: id ?? `inv_${random.text(16)}`,
      number: number ?? this.unusedNumber(),
      status: 'draft',
      currency,
      ...totalsOf(items),
      items,
      customer,
      issuedAt: utcTime('issuedAt', issuedAt ?? now),
      dueAt: utcTime('dueAt', dueAt ?? now + DUE_IN_MS),
      paidAt: null,
      createdAt: clock.iso(now),
    });
  }

  pay(id: string, method?: string): Payment {
    const invoice = existing(this.records.get(id), 'invoice', id);
    const { status, total, currency, customer, number } = invoice;
    if (status !== 'open') throw new ControlError(`Invoice ${id} is ${status}, not open`);
    if (total === '0') throw new ControlError(`Invoice ${id} has nothing to pay`);
    const description = `Invoice ${number}`;
    const payment = this.payments.take({ amount: BigInt(total), currency, customer, method, description });
    this.records.update(invoice, { status: 'paid', paidAt: payment.createdAt });
    return payment;
  }

  private hasNumber(number: string): boolean {
    return this.records.count('number', number) > 0;
  }

  private unusedNumber(): string {
    const number = this.world.random.digits(8);
    return this.hasNumber(number) ? this.unusedNumber() : number;
  }
}
