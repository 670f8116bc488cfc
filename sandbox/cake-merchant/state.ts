import type { CreatedWebhook } from '../../generated/cake-merchant/types.js';
import { signWebhook, type WebhookPayloads, webhookDelivery } from '../../generated/cake-merchant/webhooks.js';
import { Collection } from '../core/collection.js';
import type { World } from '../core/provider.js';
import { WebhookSender } from '../core/webhook-sender.js';
import { Logins } from './logins.js';
import { Market } from './market.js';
import type { Account, ChargeRecord, PaymentRequestRecord, Payout, Quote, Receipt, SwapRecord } from './records.js';

export const DAY_MS = 86_400_000;
/** How long charges and the delivery log are kept. */
const RETENTION_MS = 30 * DAY_MS;

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';

/** One merchant's instance. */
export class State {
  readonly clock: World['clock'];
  readonly random: World['random'];
  readonly account: Account;
  readonly market: Market;
  readonly logins: Logins;
  readonly sender: WebhookSender;

  readonly charges = new Collection<ChargeRecord, 'buttonStatus'>({
    id: ({ charge }) => charge.id,
    time: ({ charge }) => Date.parse(charge.created_at),
    indexes: { buttonStatus: ({ isButton, charge }) => (isButton ? charge.status : undefined) },
  });
  readonly receipts = new Collection<Receipt>({
    id: ({ chargeId }) => chargeId,
    time: ({ confirmedAt }) => confirmedAt,
  });
  readonly paymentRequests = new Collection<PaymentRequestRecord>({ id: ({ id }) => id });
  readonly payouts = new Collection<Payout>({ id: ({ id }) => id });
  readonly quotes = new Collection<Quote>({ id: ({ id }) => id });
  readonly swaps = new Collection<SwapRecord>({ id: ({ swap }) => swap.id });
  readonly webhooks = new Map<string, Omit<CreatedWebhook, 'secret'>>();

  /** A running total, so that money does not vanish with an old charge. */
  unpaid = { charges: 0, piconero: 0n };
  lastSubaddressIndex = 0;
  nextBroadcastFails = false;

  constructor(world: World) {
    this.clock = world.clock;
    this.random = world.random;
    this.market = new Market(world.clock);
    this.logins = new Logins(world.clock);
    this.sender = new WebhookSender(world, { signWebhook, webhookDelivery });
    this.account = {
      id: world.random.hex(32),
      standing: 'active',
      email: { address: 'merchant@example.com', verified: true },
      password: 'fake-test-password',
      feeRate: 0n,
      reporting: { enabled: false, currency: 'USD' },
      autoConvert: { enabled: false, currency: 'usdttrc20' },
      profile: {},
      twoFactor: { enabled: false },
    };
  }

  emit<Type extends keyof WebhookPayloads>(event: Type, data: WebhookPayloads[Type]['data']): void {
    if (this.account.standing !== 'deleted') this.sender.emit(event, { event, data, timestamp: this.clock.iso() });
  }

  /** Charges and deliveries from before this time count as deleted. Hiding them costs less than removing each. */
  get keptSince(): number {
    return this.clock.now() - RETENTION_MS + 1;
  }

  findCharge(id: string): ChargeRecord | undefined {
    const record = this.charges.get(id);
    return record && Date.parse(record.charge.created_at) >= this.keptSince ? record : undefined;
  }

  addUnpaid(piconero: bigint): void {
    this.unpaid = { charges: this.unpaid.charges + 1, piconero: this.unpaid.piconero + piconero };
  }

  /** It has the form of a Monero address but no checksum, so a wallet refuses to pay it. */
  fakeAddress(start = '88Fake'): string {
    return start + this.random.text(95 - start.length, BASE58);
  }
}
