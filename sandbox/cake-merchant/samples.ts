import { stringifyJson } from '../../generated/_runtime/values/json.js';
import type { SweptPayout } from '../../generated/cake-merchant/types.js';
import { expireCharge, expireNow, openCharge, payInFull } from './charge-life.js';
import { fiat, ONE_XMR, WHOLE_RATE } from './money.js';
import { addPaymentRequest } from './payment-requests.js';
import { sweep } from './payouts.js';
import type { State } from './state.js';
import { moveSwap, openSwap } from './swap-life.js';

const HOUR_MS = 3_600_000;
// Each is more than its list shows at once.
const CHARGES = 120;
const PAYMENT_REQUESTS = 60;
const SWAPS = 55;
const CHARGES_PER_PAYOUT = 36;

/** A merchant with five days of trade. Nothing is left pending, so no sample record sends a webhook later. */
export function seed(state: State): void {
  const { account, clock } = state;
  const address = state.fakeAddress('44Fake');
  account.payoutAddress = address;
  account.feeRate = WHOLE_RATE / 100n;
  account.reporting.enabled = true;

  // It was deleted since, so it takes none of the ten places and nothing is sent to it.
  const formerWebhook = `wh_${state.random.hex(24)}`;
  const start = clock.now() - (CHARGES + 2) * HOUR_MS;
  for (let number = 1; number <= CHARGES; number++) {
    const time = start + number * HOUR_MS;
    const metadata = { order_id: `sample-order-${number}`, description: `Sample order ${number}` };
    const amount = fiat(BigInt(499 + 125 * (number % 20)));
    const record = openCharge(state, { amount, currency: number % 4 === 0 ? 'EUR' : 'USD', metadata }, time);
    if (number % 10 === 5) expireCharge(state, record);
    else payInFull(state, record, time + HOUR_MS / 3);
    if (number % CHARGES_PER_PAYOUT === 0) {
      const sweptAt = time + HOUR_MS / 2;
      logDelivered(state, formerWebhook, sweep(state, address, sweptAt), sweptAt);
    }
  }
  for (let number = 1; number <= PAYMENT_REQUESTS; number++) {
    addPaymentRequest(state, { amount: 5 * number, reference: `sample-invoice-${number}` });
  }
  for (let number = 1; number <= SWAPS; number++) {
    const piconero = (ONE_XMR / 10n) * BigInt(number);
    const record = openSwap(state, { to: 'usdttrc20', address: 'TFakeAddress1111111111111111111111', piconero });
    moveSwap(state, record, number % 11 === 0 ? 'refunded' : 'finished');
  }
}

function logDelivered({ clock, random, sender }: State, endpointId: string, payout: SweptPayout, at: number): void {
  const { charges_paid, ...sent } = payout;
  const type = 'payout.sent';
  sender.deliveries.add({
    id: `wd_${random.hex(24)}`,
    endpointId,
    type,
    body: stringifyJson({ event: type, data: { ...sent, charge_count: charges_paid }, timestamp: clock.iso(at) }),
    state: 'delivered',
    createdAt: at,
    attempts: [{ at, status: 200 }],
  });
}

/** One charge is paid in time and one late, and just those two are swept. */
export function emitSamples(state: State): void {
  const { account, unpaid } = state;
  const { autoConvert } = account;
  state.unpaid = { charges: 0, piconero: 0n };
  account.autoConvert = { ...autoConvert, enabled: false };

  payInFull(state, openCharge(state, { amount: 10, currency: 'USD' }));
  const late = openCharge(state, { amount: 10, currency: 'USD' });
  expireNow(state, late);
  payInFull(state, late);
  sweep(state, account.payoutAddress ?? state.fakeAddress('44Fake'));

  state.unpaid = unpaid;
  account.autoConvert = autoConvert;
}
