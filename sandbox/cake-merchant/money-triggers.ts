import { Refusal } from '../../generated/cake-merchant/server.js';
import { ControlError, defineTrigger, existing } from '../core/control-input.js';
import { visitPaymentRequest } from './buttons.js';
import { CONFIRMATIONS_NEEDED, reachConfirmations, receiveTransfer } from './charge-life.js';
import { isFiat } from './market.js';
import { CENT_DIGITS, ONE_XMR, unitsWithin, XMR_DIGITS } from './money.js';
import type { ChargeRecord } from './records.js';
import type { State } from './state.js';
import { moveSwap, statusesAfter } from './swap-life.js';
import { describeSwap } from './swaps.js';

const MAX_TRANSFER_XMR = 1_000_000_000n;
const MAX_PRICE = 10_000_000n;

/** What buyers, the Monero network, the market and the swap provider do. */
export function moneyTriggers(state: State) {
  const unconfirmedCharge = (id: string): ChargeRecord => {
    const record = existing(state.findCharge(id), 'charge', id);
    if (record.charge.status === 'confirmed') throw new ControlError(`The charge ${id} is already confirmed`);
    return record;
  };
  // A copy of the metadata too, so that a caller in this process cannot change the record.
  const copyOf = ({ charge }: Pick<ChargeRecord, 'charge'>): ChargeRecord['charge'] => ({
    ...charge,
    metadata: { ...charge.metadata },
  });

  return {
    payCharge: defineTrigger(
      'A buyer sends what is still due, or amountXmr, and the transfer gets 10 confirmations, or as many as are given',
      { id: 'string', amountXmr: 'number?', confirmations: 'count?' },
      ({ id, amountXmr, confirmations = CONFIRMATIONS_NEEDED }) => {
        const record = unconfirmedCharge(id);
        if (record.received >= record.due) throw new ControlError(`The charge ${id} is paid: use confirmCharge`);
        const piconero =
          amountXmr === undefined
            ? record.due - record.received
            : unitsWithin(amountXmr, XMR_DIGITS, 1n, MAX_TRANSFER_XMR * ONE_XMR);
        if (piconero === undefined) {
          throw new ControlError(
            `payCharge: amountXmr must be above 0, at most ${MAX_TRANSFER_XMR} and whole piconero`,
          );
        }
        receiveTransfer(state, record, piconero);
        reachConfirmations(state, record, confirmations);
        return copyOf(record);
      },
    ),

    confirmCharge: defineTrigger(
      "A charge's latest transfer reaches 10 confirmations, or as many as are given",
      { id: 'string', confirmations: 'count?' },
      ({ id, confirmations = CONFIRMATIONS_NEEDED }) => {
        const record = unconfirmedCharge(id);
        if (record.received === 0n) throw new ControlError(`Nothing was sent for the charge ${id}: use payCharge`);
        reachConfirmations(state, record, confirmations);
        return copyOf(record);
      },
    ),

    visitPaymentRequest: defineTrigger(
      'A buyer opens a payment request, which creates a charge at the present price',
      { id: 'string' },
      ({ id }) => {
        const request = existing(state.paymentRequests.get(id), 'payment request', id);
        try {
          return copyOf({ charge: visitPaymentRequest(state, request) });
        } catch (error) {
          throw error instanceof Refusal ? new ControlError(error.message) : error;
        }
      },
    ),

    setPrice: defineTrigger(
      'The price of one XMR moves, in USD unless currency is EUR',
      { price: 'number', currency: 'string?' },
      ({ price, currency = 'USD' }) => {
        if (!isFiat(currency)) throw new ControlError('setPrice: currency must be USD or EUR');
        const cents = unitsWithin(price, CENT_DIGITS, 1n, MAX_PRICE * 100n);
        if (cents === undefined)
          throw new ControlError(`setPrice: price must be whole cents from 0.01 to ${MAX_PRICE}`);
        state.market.set(currency, cents);
        return state.market.ticker(currency);
      },
    ),

    moveSwap: defineTrigger(
      'A swap reaches a later status, by default finished',
      { id: 'string', status: 'string?' },
      ({ id, status = 'finished' }) => {
        const record = existing(state.swaps.get(id), 'swap', id);
        const reachable = statusesAfter(record.swap.status);
        const next = reachable.find((each) => each === status);
        if (!next) {
          const choice = reachable.length > 0 ? `can only become ${reachable.join(', ')}` : 'cannot change';
          throw new ControlError(`The swap ${id} is ${record.swap.status} and ${choice}`);
        }
        moveSwap(state, record, next);
        return describeSwap(record);
      },
    ),

    failNextBroadcast: defineTrigger("The network refuses the next sweep's transaction", {}, () => {
      state.nextBroadcastFails = true;
    }),
  };
}
