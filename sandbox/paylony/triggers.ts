import { ControlError, defineTrigger, oneOf } from '../core/control-input.js';
import { type Access, STANDINGS } from './access.js';
import type { Business } from './business.js';
import { payIntoAccount, payOrder } from './collections.js';
import { AMOUNT_RULE, toKobo } from './naira.js';
import { endTransfer } from './transfers.js';

function find<Item>(records: { get(id: string): Item | undefined }, kind: string, id: string): Item {
  const record = records.get(id);
  if (!record) throw new ControlError(`There is no ${kind} ${JSON.stringify(id)}`);
  return record;
}

export function createTriggers(business: Business, access: Access) {
  return {
    payAccount: defineTrigger(
      'A customer transfers naira into a reserved account',
      { accountNumber: 'string', amount: 'string' },
      ({ accountNumber, amount }) => {
        const kobo = toKobo(amount);
        if (!kobo) throw new ControlError(`amount must be ${AMOUNT_RULE}`);
        return payIntoAccount(business, find(business.accounts, 'reserved account', accountNumber), kobo);
      },
    ),

    payCheckout: defineTrigger(
      'A customer pays a checkout account or completes a card tap',
      { reference: 'string' },
      ({ reference }) => {
        const order = find(business.orders, 'checkout or card tap', reference);
        if (order.trx) throw new ControlError('It is paid already');
        return payOrder(business, order);
      },
    ),

    settleTransfer: defineTrigger(
      'The bank pays a pending payout, or with failed: true turns it down',
      { reference: 'string', failed: 'boolean?' },
      ({ reference, failed }) => {
        const record = find(business.transfers, 'transfer', reference);
        const { status } = record.transfer;
        if (status !== 'pending') throw new ControlError(`The transfer has ended already, as ${status}`);
        return endTransfer(business, record, failed ? 'failed' : 'success');
      },
    ),

    resendWebhook: defineTrigger('A webhook is sent again from the dashboard', { trx: 'string' }, ({ trx }) =>
      business.announce(find(business.notifications, 'transaction', trx)),
    ),

    setStanding: defineTrigger(
      'Paylony makes the business active, blocked or inactive',
      { standing: 'string' },
      (input) => {
        const standing = oneOf('standing', input.standing, STANDINGS);
        access.standing = standing;
        return { standing };
      },
    ),
  };
}
