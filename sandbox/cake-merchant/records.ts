import type { ExactNumber } from '../../generated/_runtime/values/decimal.js';
import type { Charge, CreatedSwap, Currency } from '../../generated/cake-merchant/types.js';

export type Fiat = Exclude<Currency, 'XMR'>;

export interface Price {
  amount: ExactNumber;
  currency: Currency;
}

/** What a buyer opens: the page of a charge or of a payment request. */
export interface Link {
  active: boolean;
  expiresAt?: number;
  /** The names that the page asks the buyer for. */
  fields: string[];
}

export interface ChargeRecord {
  /** What the merchant sees. */
  charge: Charge;
  link: Link;
  isButton: boolean;
  paymentRequest?: PaymentRequestRecord;
  /** Piconero. */
  due: bigint;
  received: bigint;
}

export interface PaymentRequestRecord extends Price {
  id: string;
  description?: string;
  reference?: string;
  singleUse: boolean;
  link: Link;
  payments: number;
  createdAt: number;
}

/** What reports know of a confirmed charge. It outlives the charge. */
export interface Receipt extends Price {
  chargeId: string;
  orderId?: string | number;
  description?: string;
  piconero: bigint;
  confirmedAt: number;
  /** Absent when reporting was off. */
  snapshot?: { currency: Fiat; centsPerXmr: bigint; cents: bigint };
}

export interface Payout {
  id: string;
  status: 'sent' | 'failed';
  address: string;
  amount_xmr: ExactNumber;
  fee_xmr: ExactNumber;
  tx_hash: string | null;
  charge_count: number;
  created_at: string;
}

export interface Quote {
  id: string;
  to: string;
  /** Minor units of `to` for one XMR. */
  rate: bigint;
  expiresAt: number;
}

export interface SwapRecord {
  swap: CreatedSwap;
  address: string;
  piconero: bigint;
  /** The charge that auto-convert made it for. */
  chargeId?: string;
}

export interface Account {
  id: string;
  standing: 'active' | 'suspended' | 'deleted';
  email: { address: string; verified: boolean };
  password: string;
  /** Millionths. */
  feeRate: bigint;
  payoutAddress?: string;
  reporting: { enabled: boolean; currency: Fiat };
  autoConvert: { enabled: boolean; currency: string; address?: string };
  profile: Record<string, unknown>;
  /** The secret is base32. It is set but not enabled during enrolment. */
  twoFactor: { enabled: boolean; secret?: string };
}
