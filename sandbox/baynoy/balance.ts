import type { Handlers } from '../../generated/baynoy/server.js';
import type { BalanceAmount } from '../../generated/baynoy/types.js';
import { ControlError } from '../core/control-input.js';
import { MAX_INT64 } from '../core/whole-numbers.js';

export const HOME_CURRENCY = 'USD';

interface Funds {
  available: bigint;
  pending: bigint;
  reserve: bigint;
  /** All that was ever paid in. */
  turnover: bigint;
}

export class Balance {
  private readonly byCurrency = new Map<string, Funds>();

  constructor() {
    this.fundsIn(HOME_CURRENCY);
  }

  readonly handlers: Handlers = {
    getBalance: () => ({
      status: 200,
      body: {
        object: 'balance',
        currency: HOME_CURRENCY,
        livemode: false,
        available: this.amounts('available'),
        pending: this.amounts('pending'),
        reserve: this.amounts('reserve'),
      },
    }),
  };

  /** To be changed in place. */
  fundsIn(currency: string): Funds {
    const funds = this.byCurrency.get(currency) ?? { available: 0n, pending: 0n, reserve: 0n, turnover: 0n };
    this.byCurrency.set(currency, funds);
    return funds;
  }

  availableIn(currency: string): bigint {
    return this.byCurrency.get(currency)?.available ?? 0n;
  }

  /** No part of a balance can exceed the turnover, so capping that keeps them all within the spec's 64 bits. */
  countTurnover(currency: string, amount: bigint): void {
    if ((this.byCurrency.get(currency)?.turnover ?? 0n) + amount > MAX_INT64) {
      throw new ControlError(`Payments in ${currency} would add up to more than ${MAX_INT64}`);
    }
    this.fundsIn(currency).turnover += amount;
  }

  private amounts(part: keyof Funds): BalanceAmount[] {
    return Array.from(this.byCurrency, ([currency, funds]) => ({ amount: funds[part], currency }));
  }
}
