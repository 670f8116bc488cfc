import { type Handlers, Refusal } from '../../generated/cake-merchant/server.js';
import type { SweptPayout } from '../../generated/cake-merchant/types.js';
import { deductFee, WHOLE_RATE, xmr } from './money.js';
import type { Payout } from './records.js';
import { badRequest, ok } from './replies.js';
import type { State } from './state.js';

const LIST_CAP = 100;

export function payoutHandlers(state: State) {
  const { account } = state;
  return {
    getPayoutBalance: () =>
      ok({
        unpaid_charges: state.unpaid.charges,
        total_xmr: xmr(state.unpaid.piconero),
        fee_rate: Number(account.feeRate) / Number(WHOLE_RATE),
        net_xmr: xmr(deductFee(state.unpaid.piconero, account.feeRate).net),
        has_payout_address: account.payoutAddress !== undefined,
      }),

    listPayouts: () => ok({ payouts: state.payouts.page({ limit: LIST_CAP }).items }),

    sweepPayout() {
      if (account.payoutAddress === undefined) throw badRequest('No payout address is set');
      if (state.unpaid.charges === 0) throw badRequest('There are no unpaid charges');
      if (!state.nextBroadcastFails) return ok(sweep(state, account.payoutAddress));
      state.nextBroadcastFails = false;
      state.payouts.add({ ...draftPayout(state, account.payoutAddress), status: 'failed', tx_hash: null });
      throw new Refusal('internal', 'The transaction could not be broadcast. Its charges are still unpaid');
    },
  } satisfies Handlers;
}

/** Pays the whole balance out. */
export function sweep(state: State, address: string, time?: number): SweptPayout {
  const draft = draftPayout(state, address, time);
  const { id: payout_id, amount_xmr, fee_xmr, charge_count } = draft;
  const sent = { payout_id, amount_xmr, fee_xmr, tx_hash: state.random.hex(64) };
  state.payouts.add({ ...draft, status: 'sent', tx_hash: sent.tx_hash });
  state.unpaid = { charges: 0, piconero: 0n };
  state.emit('payout.sent', { ...sent, charge_count });
  return { ...sent, charges_paid: charge_count };
}

function draftPayout(
  { account, clock, random, unpaid }: State,
  address: string,
  time?: number,
): Omit<Payout, 'status' | 'tx_hash'> {
  const { fee, net } = deductFee(unpaid.piconero, account.feeRate);
  return {
    id: `po_${random.hex(24)}`,
    address,
    amount_xmr: xmr(net),
    fee_xmr: xmr(fee),
    charge_count: unpaid.charges,
    created_at: clock.iso(time),
  };
}
