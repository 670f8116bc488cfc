import type { XmrPrice } from '../../generated/cake-merchant/types.js';
import type { Clock } from '../core/clock.js';
import { CENT_DIGITS, fiat, piconeroFor, unitsOf, XMR_DIGITS } from './money.js';
import type { Fiat, Price } from './records.js';

const WINDOW_MS = 24 * 3_600_000;
const MAX_PAST_PRICES = 1000;

export const isFiat = (currency: unknown): currency is Fiat => currency === 'USD' || currency === 'EUR';

/** The price of one XMR in cents. It moves only when it is set. */
export class Market {
  private readonly present: Record<Fiat, bigint> = { USD: 17_000n, EUR: 16_000n };
  private readonly past: Record<Fiat, { cents: bigint; until: number }[]> = { USD: [], EUR: [] };

  constructor(private readonly clock: Clock) {}

  centsPerXmr(currency: Fiat): bigint {
    return this.present[currency];
  }

  set(currency: Fiat, cents: bigint): void {
    const past = this.past[currency];
    if (past.push({ cents: this.present[currency], until: this.clock.now() }) > MAX_PAST_PRICES) past.shift();
    this.present[currency] = cents;
  }

  piconeroFor({ amount, currency }: Price): bigint {
    if (currency === 'XMR') return unitsOf(amount, XMR_DIGITS);
    return piconeroFor(unitsOf(amount, CENT_DIGITS), this.present[currency]);
  }

  ticker(currency: Fiat): XmrPrice {
    const price = this.present[currency];
    const since = this.clock.now() - WINDOW_MS;
    const earlier = this.past[currency].filter(({ until }) => until > since).map(({ cents }) => cents);
    const opening = earlier[0] ?? price;
    const seen = [...earlier, price].map((cents) => Number(fiat(cents)));
    return {
      price: Number(fiat(price)),
      changePercent24h: Number(((price - opening) * 10_000n) / opening) / 100,
      high24h: Math.max(...seen),
      low24h: Math.min(...seen),
    };
  }
}
