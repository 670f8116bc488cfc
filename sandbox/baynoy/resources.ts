import { signWebhook, webhookDelivery } from '../../generated/baynoy/webhooks.js';
import type { World } from '../core/provider.js';
import { WebhookSender } from '../core/webhook-sender.js';
import { Balance } from './balance.js';
import { Customers } from './customers.js';
import { Invoices } from './invoices.js';
import { Keys } from './keys.js';
import { PaymentLinks } from './payment-links.js';
import { Payments } from './payments.js';
import { Payouts } from './payouts.js';
import { Refunds } from './refunds.js';

const GUESSED_RETRY_SECONDS = [60, 300, 1800, 7200, 21_600];

export interface Resources {
  balance: Balance;
  customers: Customers;
  invoices: Invoices;
  keys: Keys;
  links: PaymentLinks;
  payments: Payments;
  payouts: Payouts;
  refunds: Refunds;
  webhooks: WebhookSender;
}

export function createResources(world: World): Resources {
  const webhooks = new WebhookSender(world, { signWebhook, webhookDelivery, retrySeconds: GUESSED_RETRY_SECONDS });
  const balance = new Balance();
  const customers = new Customers(world);
  const payments = new Payments(world, balance, webhooks);
  return {
    balance,
    customers,
    invoices: new Invoices(world, customers, payments),
    keys: new Keys(world.random),
    links: new PaymentLinks(world, payments),
    payments,
    payouts: new Payouts(world, balance),
    refunds: new Refunds(world, payments),
    webhooks,
  };
}
