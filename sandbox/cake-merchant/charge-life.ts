import type { ChargeMetadata } from '../../generated/cake-merchant/types.js';
import { centsFor, xmr } from './money.js';
import type { ChargeRecord, Link, PaymentRequestRecord, Price, Receipt } from './records.js';
import { DAY_MS, type State } from './state.js';
import { autoConvert } from './swap-life.js';

export const CONFIRMATIONS_NEEDED = 10;
const API_TIMEOUT_MS = 60 * 60_000;
const BUTTON_TIMEOUT_MS = 15 * 60_000;
const BUYER_INFO_KEPT_MS = 14 * DAY_MS;

export interface Order extends Price {
  metadata?: ChargeMetadata;
  link?: Omit<Link, 'active'>;
  isButton?: boolean;
  paymentRequest?: PaymentRequestRecord;
}

export function openCharge(state: State, order: Order, time = state.clock.now()): ChargeRecord {
  const { clock } = state;
  const { amount, currency, metadata = {}, link, isButton = false, paymentRequest } = order;
  const due = state.market.piconeroFor(order);
  const deadline = time + (isButton ? BUTTON_TIMEOUT_MS : API_TIMEOUT_MS);
  const record = state.charges.add({
    charge: {
      id: `ch_${state.random.hex(24)}`,
      merchant_id: state.account.id,
      amount,
      currency,
      amount_xmr: xmr(due),
      subaddress: state.fakeAddress(),
      subaddress_index: ++state.lastSubaddressIndex,
      status: 'pending',
      confirmations: 0,
      metadata,
      created_at: clock.iso(time),
      expires_at: clock.iso(deadline),
    },
    link: { active: true, fields: [], ...link },
    isButton,
    paymentRequest,
    due,
    received: 0n,
  });
  scheduleAging(state, record.charge.id, time, deadline);
  state.emit('charge.created', record.charge);
  return record;
}

/** Each step sets the next, so that a charge holds one timer at a time. */
function scheduleAging(state: State, id: string, createdAt: number, deadline: number): void {
  const { clock, charges } = state;
  const at = (time: number, step: (record: ChargeRecord) => void): void =>
    clock.at(time, () => {
      const record = charges.get(id);
      if (record) step(record);
    });
  at(deadline, (record) => {
    expireCharge(state, record);
    at(createdAt + BUYER_INFO_KEPT_MS, ({ charge }) => {
      delete charge.metadata?.buyer_info;
    });
  });
}

export function expireCharge(state: State, record: ChargeRecord): void {
  if (record.charge.status !== 'pending') return;
  state.charges.update(record, { charge: { ...record.charge, status: 'expired' } });
  state.emit('charge.expired', record.charge);
}

export function expireNow(state: State, record: ChargeRecord): void {
  record.charge.expires_at = state.clock.iso();
  expireCharge(state, record);
}

/** The network sees a transfer to the charge's subaddress. */
export function receiveTransfer(state: State, record: ChargeRecord, piconero: bigint): void {
  record.received += piconero;
  record.charge.confirmations = 0;
  if (record.charge.status === 'pending') state.emit('charge.pending', record.charge);
}

/** Blocks are mined on the latest transfer. With enough of them, a charge that is paid in full is confirmed. */
export function reachConfirmations(state: State, record: ChargeRecord, count: number, time = state.clock.now()): void {
  record.charge.confirmations = count;
  if (count < CONFIRMATIONS_NEEDED || record.received < record.due) return;
  const isLate = record.charge.status === 'expired';
  state.charges.update(record, {
    charge: { ...record.charge, status: 'confirmed', confirmed_at: state.clock.iso(time) },
  });
  if (record.paymentRequest) record.paymentRequest.payments++;
  state.receipts.add(receiptFor(state, record, time));
  if (!autoConvert(state, record)) state.addUnpaid(record.received);
  state.emit(isLate ? 'charge.late_confirmed' : 'charge.confirmed', record.charge);
}

export function payInFull(state: State, record: ChargeRecord, time?: number): void {
  receiveTransfer(state, record, record.due);
  reachConfirmations(state, record, CONFIRMATIONS_NEEDED, time);
}

function receiptFor({ account, market }: State, { charge, received }: ChargeRecord, confirmedAt: number): Receipt {
  const { enabled, currency } = account.reporting;
  const centsPerXmr = market.centsPerXmr(currency);
  return {
    chargeId: charge.id,
    orderId: charge.metadata?.order_id,
    description: charge.metadata?.description,
    amount: charge.amount,
    currency: charge.currency,
    piconero: received,
    confirmedAt,
    snapshot: enabled ? { currency, centsPerXmr, cents: centsFor(received, centsPerXmr) } : undefined,
  };
}
