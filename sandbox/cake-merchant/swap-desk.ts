import type { ExactNumber } from '../../generated/_runtime/values/decimal.js';
import { fromMinorUnits } from '../../generated/_runtime/values/money.js';
import type { Market } from './market.js';
import { deductFee, ONE_XMR, unitsWithin, XMR_DIGITS, xmr } from './money.js';
import { badRequest } from './replies.js';

/** The terms of the imitated swap provider. The limits are piconero and the fee rate is in millionths. */
export const DESK = { name: 'Test Swap Provider', least: ONE_XMR / 100n, most: 100n * ONE_XMR, feeRate: 3000n };

interface Asset {
  digits: number;
  /** The price of one whole unit. */
  usdCents: bigint;
}

const STABLECOINS = ['usdttrc20', 'usdtpolygon', 'usdtbsc', 'usdterc20', 'usdtsol', 'usdcerc20', 'usdcsol'];
const ASSETS = new Map<string, Asset>([
  ...STABLECOINS.map((ticker): [string, Asset] => [ticker, { digits: 6, usdCents: 100n }]),
  ['btc', { digits: 8, usdCents: 8_500_000n }],
]);

export function assetOf(ticker: string, field = 'to'): Asset {
  const asset = ASSETS.get(ticker);
  if (!asset) throw badRequest(`${field} must be one of ${[...ASSETS.keys()].join(', ')}`);
  return asset;
}

/** The piconero that a quote or a swap is for. */
export function readDeposit({ from, amount }: { from: string; amount: ExactNumber }): bigint {
  if (from !== 'xmr') throw badRequest('from must be xmr');
  const piconero = unitsWithin(amount, XMR_DIGITS, DESK.least, DESK.most);
  if (piconero !== undefined) return piconero;
  throw badRequest(`amount must be from ${xmr(DESK.least)} to ${xmr(DESK.most)}, in whole piconero`);
}

/** Minor units of the asset for one XMR. */
export function presentRate(market: Market, to: string): bigint {
  const { digits, usdCents } = assetOf(to);
  return (market.centsPerXmr('USD') * 10n ** BigInt(digits)) / usdCents;
}

export function exchange(piconero: bigint, to: string, rate: bigint): Record<'rate' | 'fee' | 'output', ExactNumber> {
  const whole = (units: bigint): ExactNumber => fromMinorUnits(units, assetOf(to).digits);
  const { fee, net } = deductFee((piconero * rate) / ONE_XMR, DESK.feeRate);
  return { rate: whole(rate), fee: whole(fee), output: whole(net) };
}
