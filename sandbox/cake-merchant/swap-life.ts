import type { SwapStatus } from '../../generated/cake-merchant/types.js';
import { xmr } from './money.js';
import type { ChargeRecord, SwapRecord } from './records.js';
import type { State } from './state.js';
import { DESK, exchange, presentRate } from './swap-desk.js';

const DEPOSIT_TIMEOUT_MS = 30 * 60_000;
const PROGRESS: SwapStatus[] = ['waiting', 'confirming', 'exchanging', 'sending', 'finished'];

export interface SwapOrder extends Omit<SwapRecord, 'swap'> {
  to: string;
  /** The present rate by default. */
  rate?: bigint;
}

export function openSwap(state: State, { to, rate = presentRate(state.market, to), ...rest }: SwapOrder): SwapRecord {
  const { clock, random, swaps } = state;
  const deadline = clock.now() + DEPOSIT_TIMEOUT_MS;
  const id = random.hex(32);
  clock.at(deadline, () => {
    const record = swaps.get(id);
    if (record?.swap.status === 'waiting') moveSwap(state, record, 'failed');
  });
  return swaps.add({
    ...rest,
    swap: {
      id,
      swapId: random.hex(16),
      provider: DESK.name,
      depositAddress: state.fakeAddress(),
      depositMemo: null,
      amountFrom: String(xmr(rest.piconero)),
      amountToExpected: String(exchange(rest.piconero, to, rate).output),
      from: 'xmr',
      to,
      status: 'waiting',
      expiresAt: clock.iso(deadline),
      instructions: 'Send the XMR to the deposit address yourself.',
    },
  });
}

/** The statuses that a swap can still reach. */
export function statusesAfter(status: SwapStatus): SwapStatus[] {
  if (status === 'failed') return ['refunded'];
  if (status === 'finished' || status === 'refunded') return [];
  return [...PROGRESS.slice(PROGRESS.indexOf(status) + 1), 'failed', 'refunded'];
}

export function moveSwap(state: State, { swap, chargeId, piconero }: SwapRecord, status: SwapStatus): void {
  const fallsThrough = PROGRESS.includes(swap.status) && !PROGRESS.includes(status);
  if (fallsThrough && chargeId !== undefined) state.addUnpaid(piconero);
  swap.status = status;
}

/** Swaps what a confirmed charge received, if the merchant wants that and the amount can be swapped. */
export function autoConvert(state: State, { charge, received }: ChargeRecord): boolean {
  const { enabled, currency, address } = state.account.autoConvert;
  if (!enabled || address === undefined || received < DESK.least || received > DESK.most) return false;
  moveSwap(state, openSwap(state, { to: currency, address, piconero: received, chargeId: charge.id }), 'confirming');
  return true;
}
