import type { Handlers } from '../../generated/baynoy/server.js';
import type { Payout } from '../../generated/baynoy/types.js';
import { Collection } from '../core/collection.js';
import { ControlError, existing, oneOf } from '../core/control-input.js';
import type { World } from '../core/provider.js';
import type { Balance } from './balance.js';
import { type Origin, pageReply } from './records.js';

const NEXT_STATES: Record<string, string[]> = {
  pending: ['in_transit', 'paid', 'failed', 'cancelled'],
  in_transit: ['paid', 'failed'],
};

export class Payouts {
  private readonly records = new Collection<Payout, 'status'>({
    id: ({ id }) => id,
    indexes: { status: ({ status }) => status },
  });

  constructor(
    private readonly world: World,
    private readonly balance: Balance,
  ) {}

  readonly handlers: Handlers = {
    listPayouts: ({ query: { status, ...paging } }) =>
      pageReply(this.records, paging, (payout) => payout, { where: { status } }),
  };

  create(amount: bigint, currency: string, { id, time }: Origin = {}): Payout {
    const available = this.balance.availableIn(currency);
    if (amount > available) throw new ControlError(`amount is more than the ${available} available in ${currency}`);
    this.balance.fundsIn(currency).available -= amount;
    const { clock, random } = this.world;
    const payout = this.records.add({
      id: id ?? `po_${random.text(16)}`,
      amount: String(amount),
      currency,
      destination: 'bank',
      method: 'standard',
      status: 'pending',
      providerRef: `test_ref_${random.hex(12)}`,
      paidAt: null,
      createdAt: clock.iso(time),
    });
    return { ...payout };
  }

  /** The money of a payout that fails or is cancelled is available again. */
  move(id: string, wanted: string): Payout {
    const payout = existing(this.records.get(id), 'payout', id);
    const next = NEXT_STATES[payout.status];
    if (!next) throw new ControlError(`Payout ${id} is already ${payout.status}`);
    const status = oneOf('status', wanted, next);
    if (status === 'failed' || status === 'cancelled') {
      this.balance.fundsIn(payout.currency).available += BigInt(payout.amount);
    }
    return { ...this.records.update(payout, { status, paidAt: status === 'paid' ? this.world.clock.iso() : null }) };
  }
}
