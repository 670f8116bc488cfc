import type { Handlers } from '../../generated/paylony/server.js';
import type { CollectionNotification } from '../../generated/paylony/types.js';
import { type Merchant, requireService } from './access.js';
import { DEFAULT_PROVIDER } from './accounts.js';
import type { AccountRecord, Business, Order } from './business.js';
import { TEST_BANK } from './directory.js';
import { AMOUNT_RULE, toKobo, toNaira } from './naira.js';
import { refusal } from './refusals.js';

/** Paylony's sample takes 50 from 5,000. */
const FEE_PERCENT = 1n;

type Details = Partial<CollectionNotification>;

function collect(business: Business, kobo: bigint, details: Details): CollectionNotification {
  const fee = (kobo * FEE_PERCENT) / 100n;
  business.wallet.balance += kobo - fee;
  return business.announce({
    status: '00',
    event: 'collection',
    currency: 'NGN',
    amount: toNaira(kobo),
    fee: toNaira(fee),
    trx: business.nextTrx(),
    reference: `Sandbox-${business.world.random.hex(14)}`,
    domain: 'test',
    timestamp: business.timestamp(),
    ...details,
  });
}

function bankTransferTo({ world }: Business, accountNumber: string, gateway: string): Details {
  return {
    stamp_duty: '0',
    receiving_account: accountNumber,
    sender_account_name: 'Test Sender',
    sender_account_number: '0000000002',
    sender_bank_code: TEST_BANK.code,
    sender_narration: 'Test transfer',
    sessionId: world.random.digits(22),
    channel: 'bank_transfer',
    gateway,
  };
}

export function payIntoAccount(
  business: Business,
  { account, email }: AccountRecord,
  kobo: bigint,
  details?: Details,
): CollectionNotification {
  return collect(business, kobo, {
    ...bankTransferTo(business, account.account_number, account.provider),
    type: 'reserved_account',
    customer_email: email,
    customer_reference: account.reference,
    ...details,
  });
}

export function payOrder(business: Business, order: Order): CollectionNotification {
  const { accountNumber, provider = DEFAULT_PROVIDER } = order;
  const notification = collect(business, order.kobo, {
    ...(accountNumber === undefined ? {} : bankTransferTo(business, accountNumber, provider)),
    customer_email: order.email,
    customer_reference: order.reference,
  });
  order.trx = notification.trx;
  return notification;
}

export function collectionHandlers(business: Business): Handlers<Merchant> {
  const { orders, notifications } = business;
  const openOrder = (merchant: Merchant, amount: string, order: Omit<Order, 'kobo'>): Order => {
    requireService(merchant, 'collections');
    const kobo = toKobo(amount);
    if (!kobo) throw refusal('invalidAmount', `amount must be ${AMOUNT_RULE}`);
    if (orders.get(order.reference)) throw refusal('referenceUsed', 'A payment with this reference exists already');
    return orders.add({ ...order, kobo });
  };
  return {
    createCheckoutAccount({ body: { name, amount, reference, email, provider }, principal }) {
      const accountNumber = business.nextAccountNumber();
      const { kobo } = openOrder(principal, amount, { reference, email, provider, accountNumber });
      const account = { account_name: name, account_number: accountNumber, bank_name: TEST_BANK.name };
      return { status: 200, body: { ...account, totalAmount: toNaira(kobo), reference } };
    },

    createCardTapPayment({ body: { amount, reference, email }, principal }) {
      openOrder(principal, String(amount), { reference, email });
      return { status: 200, body: { initiationTranRef: `tap_${business.world.random.hex(20)}` } };
    },

    verifyCheckoutPayment({ path: { reference } }) {
      const order = orders.get(reference);
      if (!order?.accountNumber) throw refusal('noReference', 'No checkout has this reference');
      const data = {
        reference,
        amount: toNaira(order.kobo),
        status: order.trx ? 'success' : 'pending',
        trx: order.trx,
      };
      return { status: 200, body: { data } };
    },

    verifyTransaction({ path }) {
      const data = notifications.get(path.trx);
      if (data?.event !== 'collection') throw refusal('noTransaction', 'No collection has this trx');
      return { status: 200, body: { data } };
    },
  };
}
