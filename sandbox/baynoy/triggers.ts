import type { CustomerSummary } from '../../generated/baynoy/types.js';
import { defineTrigger, existing } from '../core/control-input.js';
import { readMinorUnits } from '../core/whole-numbers.js';
import { HOME_CURRENCY } from './balance.js';
import type { Resources } from './resources.js';

const PAYER_FIELDS = { customerId: 'string?', method: 'string?', status: 'string?' } as const;

/** What payers, banks and the merchant's dashboard do. */
export function createTriggers({ customers, invoices, keys, links, payments, payouts }: Resources) {
  const customerOf = (id: string | undefined): CustomerSummary | null =>
    id === undefined ? null : existing(customers.get(id), 'customer', id);
  return {
    pay: defineTrigger(
      'A customer pays at the hosted checkout; status is succeeded, pending or failed',
      { amount: 'number', currency: 'string?', description: 'string?', ...PAYER_FIELDS },
      ({ amount, currency = HOME_CURRENCY, customerId, ...rest }) =>
        payments.take({
          ...rest,
          amount: readMinorUnits('amount', amount),
          currency,
          customer: customerOf(customerId),
        }),
    ),
    payLink: defineTrigger(
      'A customer pays a payment link, with its tax on top; amount is for a link that has none',
      { id: 'string', amount: 'number?', ...PAYER_FIELDS },
      ({ id, amount, customerId, ...rest }) =>
        links.pay(id, {
          ...rest,
          amount: amount === undefined ? undefined : readMinorUnits('amount', amount),
          customer: customerOf(customerId),
        }),
    ),
    payInvoice: defineTrigger('A customer pays an open invoice', { id: 'string', method: 'string?' }, (input) =>
      invoices.pay(input.id, input.method),
    ),
    resolvePayment: defineTrigger(
      'A pending payment ends; status is succeeded or failed',
      { id: 'string', status: 'string?' },
      ({ id, status }) => payments.resolve(id, status),
    ),
    disputePayment: defineTrigger('A payer disputes a payment that succeeded', { id: 'string' }, ({ id }) =>
      payments.dispute(id),
    ),
    createPayout: defineTrigger(
      'The merchant asks for a payout of available funds',
      { amount: 'number', currency: 'string?' },
      ({ amount, currency = HOME_CURRENCY }) => payouts.create(readMinorUnits('amount', amount), currency),
    ),
    movePayout: defineTrigger(
      'A payout becomes in_transit, paid, failed or cancelled',
      { id: 'string', status: 'string' },
      ({ id, status }) => payouts.move(id, status),
    ),
    createKey: defineTrigger(
      'The merchant makes a secret key, for every scope and address by default',
      { scopes: 'strings?', ipAllowlist: 'strings?' },
      ({ scopes, ipAllowlist }) => ({ key: keys.create(scopes, ipAllowlist) }),
    ),
    revokeKey: defineTrigger('The merchant withdraws a secret key', { key: 'string' }, ({ key }) => keys.revoke(key)),
  };
}
