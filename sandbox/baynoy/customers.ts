import { stringifyJson } from '../../generated/_runtime/values/json.js';
import type { Handlers } from '../../generated/baynoy/server.js';
import type { Customer, CustomerSummary, NewCustomer } from '../../generated/baynoy/types.js';
import { Collection } from '../core/collection.js';
import { invalidField } from '../core/invalid-field.js';
import type { World } from '../core/provider.js';
import { type Origin, pageReply } from './records.js';

const MAX_METADATA_BYTES = 16 * 1024;

export class Customers {
  private readonly records = new Collection<Customer>({ id: ({ id }) => id });

  constructor(
    private readonly world: World,
    private readonly merchantId: string,
  ) {}

  readonly handlers: Handlers = {
    createCustomer: ({ body }) => ({ status: 201, body: this.create(body) }),
    listCustomers: ({ query }) => pageReply(this.records, query, (customer) => customer),
  };

  create(given: NewCustomer, { id, time }: Origin = {}): Customer {
    if (given.metadata && Buffer.byteLength(stringifyJson(given.metadata)) > MAX_METADATA_BYTES) {
      throw invalidField('metadata', 'maxBytes', `must be at most ${MAX_METADATA_BYTES} bytes of JSON`);
    }
    const createdAt = this.world.clock.iso(time);
    return this.records.add({
      id: id ?? `cus_${this.world.random.text(16)}`,
      merchantId: this.merchantId,
      name: given.name ?? null,
      email: given.email?.toLowerCase() ?? null,
      phoneE164: given.phoneE164 ?? null,
      country: given.country ?? null,
      city: given.city ?? null,
      legalName: given.legalName ?? null,
      taxId: given.taxId ?? null,
      taxOffice: given.taxOffice ?? null,
      metadata: given.metadata ?? null,
      createdAt,
      updatedAt: createdAt,
      deletedAt: null,
    });
  }

  /** The customer as a payment or an invoice shows it. */
  get(id: string): CustomerSummary | undefined {
    const customer = this.records.get(id);
    return customer && { id, name: customer.name, email: customer.email };
  }
}
