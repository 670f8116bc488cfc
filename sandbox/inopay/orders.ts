import { type Handlers, Refusal } from '../../generated/inopay/server.js';
import type { NewOrder, Order } from '../../generated/inopay/types.js';
import { Collection } from '../core/collection.js';
import { ControlError, existing } from '../core/control-input.js';
import { invalidField } from '../core/invalid-field.js';
import type { World } from '../core/provider.js';
import { divideRounded, toBigInt } from '../core/whole-numbers.js';
import type { Attestations } from './attestations.js';
import { decodeCursor, encodeCursor } from './cursors.js';
import type { Events } from './events.js';

export const PARTNER_IDS = ['sgi_partner_001', 'sgi_partner_002', 'sgi_partner_003'];

export type PlacedOrder = Required<Order> & { limit_price_cents: number | bigint };

interface OrderRecord {
  order: PlacedOrder;
  /** The sum of the fills. An average worked out from the last average would drift. */
  filledCents: bigint;
}

export class Orders {
  private readonly records = new Collection<OrderRecord>({ id: ({ order }) => order.id });

  constructor(
    private readonly world: World,
    private readonly events: Events,
    private readonly attestations: Attestations,
  ) {}

  readonly handlers: Handlers = {
    listSgiPartners: () => ({ status: 200, body: PARTNER_IDS.map((id) => ({ id })) }),
    createOrder: ({ body }) => ({ status: 201, body: this.place(body) }),
    getOrder: ({ path: { id } }) => {
      const record = this.records.get(id);
      if (!record) throw new Refusal('notFound', `Order ${id} not found`);
      return { status: 200, body: record.order };
    },
    listOrders: ({ query: { limit, cursor } }) => {
      const before = cursor === undefined ? undefined : decodeCursor(cursor);
      const { items, next } = this.records.page({ limit, before });
      return {
        status: 200,
        body: items.map(({ order }) => order),
        page: { nextCursor: next === undefined ? null : encodeCursor(next) },
        // Orders are never deleted, so their positions have no gaps.
        headers: {
          'X-Cursor-Prev': before !== undefined && this.hasAnyFrom(before) ? encodeCursor(before + limit) : '',
        },
      };
    },
  };

  place(given: NewOrder, id = `ord_${this.world.random.text(12)}`, time = this.world.clock.now()): PlacedOrder {
    this.check(given);
    const { rcpt_to, instrument, side, qty } = given;
    const at = this.world.clock.iso(time);
    const order: PlacedOrder = {
      id,
      status: 'routed',
      rcpt_to,
      instrument,
      side,
      qty,
      limit_price_cents: asClientsReadIt(toBigInt(given.limit_price_cents)),
      filled_qty: 0,
      average_fill_price_cents: null,
      created_at: at,
      updated_at: at,
    };
    this.records.add({ order, filledCents: 0n });
    this.events.emit('order.created', { order_id: id, rcpt_to, instrument, side });
    this.events.emit('order.routed', { order_id: id, rcpt_to, instrument, side });
    return order;
  }

  /** Trades all that is left, at the limit price, unless told otherwise. */
  fill(id: string, givenQty?: number, givenPrice?: bigint): Order {
    const record = this.openRecord(id);
    const { order } = record;
    const { rcpt_to, instrument, side } = order;
    const limit = toBigInt(order.limit_price_cents);
    const left = order.qty - order.filled_qty;
    const [qty, price] = [givenQty ?? left, givenPrice ?? limit];
    if (qty < 1 || qty > left) throw new ControlError(`qty must be from 1 to the ${left} left of order ${id}`);
    if (side === 'buy' ? price > limit : price < limit) {
      throw new ControlError(`Order ${id} cannot ${side} at ${price} cents: its limit is ${limit}`);
    }
    record.filledCents += BigInt(qty) * price;
    order.filled_qty += qty;
    order.average_fill_price_cents = asClientsReadIt(divideRounded(record.filledCents, BigInt(order.filled_qty)));
    order.status = qty === left ? 'filled' : 'partially_filled';
    order.updated_at = this.world.clock.iso();
    this.events.emit('order.executed', {
      order_id: id,
      rcpt_to,
      instrument,
      side,
      filled_qty: order.filled_qty,
      average_fill_price_cents: order.average_fill_price_cents,
      executed_at: order.updated_at,
      exchange_ref: `TEST-TRADE-${this.world.random.digits(10)}`,
    });
    return { ...order };
  }

  fail(id: string, reason = 'The SGI refused the order'): Order {
    const { order } = this.openRecord(id);
    order.status = 'failed';
    order.updated_at = this.world.clock.iso();
    this.events.emit('order.failed', { order_id: id, reason });
    return { ...order };
  }

  private check({ rcpt_to, kyc_attestation_id, qty }: NewOrder): void {
    if (!PARTNER_IDS.includes(rcpt_to)) {
      throw invalidField('rcpt_to', 'exists', `must be an approved SGI: ${PARTNER_IDS.join(', ')}`);
    }
    const status = this.attestations.find(kyc_attestation_id)?.status;
    if (!status) throw invalidField('kyc_attestation_id', 'exists', 'names no attestation');
    if (status !== 'active') throw invalidField('kyc_attestation_id', 'active', `names one that is ${status}`);
    if (!Number.isSafeInteger(qty)) throw invalidField('qty', 'max', `must be at most ${Number.MAX_SAFE_INTEGER}`);
  }

  private hasAnyFrom(position: number): boolean {
    const [newest] = this.records.page({ limit: 1 }).items;
    return newest !== undefined && (this.records.positionOf(newest.order.id) ?? 0) >= position;
  }

  private openRecord(id: string): OrderRecord {
    const record = existing(this.records.get(id), 'order', id);
    const { status } = record.order;
    if (status === 'filled' || status === 'failed') throw new ControlError(`Order ${id} is already ${status}`);
    return record;
  }
}

/** A plain number where that loses nothing, which is also far faster to write as JSON. */
function asClientsReadIt(cents: bigint): number | bigint {
  return cents <= Number.MAX_SAFE_INTEGER ? Number(cents) : cents;
}
