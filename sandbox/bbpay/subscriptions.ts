import { type Handlers, Refusal } from '../../generated/bbpay/server.js';
import type { Subscription } from '../../generated/bbpay/types.js';
import type { Billing } from './billing.js';

export function subscriptionHandlers(billing: Billing): Handlers {
  const find = (id: string): Subscription => {
    const record = billing.subscriptions.get(id);
    if (!record) throw new Refusal('notFound', 'No subscription has this id');
    return record.subscription;
  };
  return {
    getSubscription: ({ path }) => ({ status: 200, body: find(path.id) }),

    updateSubscription({ path, body }) {
      const subscription = find(path.id);
      if (body.state && subscription.state === 'COMPLETED') {
        throw new Refusal('invalidRequest', 'The subscription is COMPLETED, so it cannot be cancelled');
      }
      subscription.state = body.state ?? subscription.state;
      return { status: 200, body: subscription };
    },
  };
}
