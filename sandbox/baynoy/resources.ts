import type { Handlers } from '../../generated/baynoy/server.js';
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
import { productHandlers } from './products.js';
import { Refunds } from './refunds.js';

const GUESSED_RETRY_SECONDS = [60, 300, 1800, 7200, 21_600];

export interface Resources {
  balance: Balance;
  customers: Customers;
  handlers: Handlers;
  invoices: Invoices;
  keys: Keys;
  links: PaymentLinks;
  payments: Payments;
  payouts: Payouts;
  refunds: Refunds;
  webhooks: WebhookSender;
}

/** One merchant's records, and the handlers that serve them. */
export function createResources(world: World, merchantId: string): Resources {
  const webhooks = new WebhookSender(world, { signWebhook, webhookDelivery, retrySeconds: GUESSED_RETRY_SECONDS });
  const balance = new Balance();
  const customers = new Customers(world, merchantId);
  const payments = new Payments(world, balance, webhooks);
  const served = {
    balance,
    customers,
    invoices: new Invoices(world, customers, payments),
    links: new PaymentLinks(world, payments),
    payments,
    payouts: new Payouts(world, balance),
    refunds: new Refunds(world, payments),
  };
  const handlers = Object.assign(productHandlers(world), ...Object.values(served).map((each) => each.handlers));
  return { ...served, handlers, keys: new Keys(world.random, merchantId), webhooks };
}
