import type * as T from '../../generated/paylony/types.js';
import { Collection } from '../core/collection.js';
import type { World } from '../core/provider.js';
import type { WebhookSender } from '../core/webhook-sender.js';

/** No way to ask for a second page is known, so a list is the newest records up to this many. */
export const LIST_CAP = 100;

export interface AccountRecord {
  account: T.Account & Required<Pick<T.Account, 'account_number' | 'reference' | 'provider'>>;
  email: string;
  bvn?: string;
  holder: T.BvnHolder;
}

/** One payment that a customer is asked for: into a checkout account, or by card tap when there is no account. */
export interface Order {
  reference: string;
  kobo: bigint;
  email: string;
  accountNumber?: string;
  provider?: string;
  /** Set once it is paid. */
  trx?: string;
}

export interface TransferRecord {
  transfer: T.Transfer & { reference: string; amount: string; fee: string; status: 'pending' | 'success' | 'failed' };
  /** The amount and the fee, in kobo. */
  cost: bigint;
  bankCode: string;
  narration: string;
}

export type Notification = T.CollectionNotification | T.PayoutNotification;

/** All that the sandbox remembers. */
export class Business {
  readonly accounts = new Collection<AccountRecord, 'customer' | 'bvn'>({
    id: ({ account }) => account.account_number,
    indexes: { customer: ({ account, email }) => customerKey(account.provider, email), bvn: ({ bvn }) => bvn },
  });
  readonly orders = new Collection<Order>({ id: ({ reference }) => reference });
  readonly transfers = new Collection<TransferRecord>({ id: ({ transfer }) => transfer.reference });
  readonly notifications = new Collection<Notification>({ id: ({ trx }) => trx });
  /** In kobo. A payout is `pending` from when it leaves `balance` until it ends. */
  readonly wallet = { balance: 0n, pending: 0n };
  private lastId = 0;

  constructor(
    readonly world: World,
    private readonly webhooks: WebhookSender,
  ) {}

  nextId(): number {
    return ++this.lastId;
  }

  nextAccountNumber(): string {
    return String(9_000_000_000 + this.nextId());
  }

  /** The time to the minute and then a serial number: 21 digits, as in Paylony's samples. */
  nextTrx(): string {
    return this.world.clock.iso().replace(/\D/g, '').slice(0, 12) + String(this.nextId()).padStart(9, '0');
  }

  /** Now, with the microseconds that Paylony writes. */
  timestamp(): string {
    return this.world.clock.iso().replace('Z', '000Z');
  }

  announce<Sent extends Notification>(notification: Sent): Sent {
    if (!this.notifications.get(notification.trx)) this.notifications.add(notification);
    this.webhooks.emit(notification.event, notification);
    return { ...notification };
  }
}

export const customerKey = (provider: string, email: string): string => `${provider} ${email.toLowerCase()}`;
