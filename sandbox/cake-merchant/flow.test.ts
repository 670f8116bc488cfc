import { createClient } from '@paycontracts/apis/cake-merchant';
import { verifyWebhook, type WebhookEvent } from '@paycontracts/apis/cake-merchant/webhooks';
import { createSandbox } from 'paycontracts/sandbox';
import { expect, test } from 'vitest';

test('a buyer pays a charge in Monero, and the merchant sweeps it to a wallet', async () => {
  const sandbox = await createSandbox('cake-merchant', { empty: true });
  const cake = createClient(sandbox.clientOptions);
  const events: WebhookEvent[] = [];
  const { secret } = sandbox.control.subscribe({
    events: ['charge.confirmed', 'payout.sent'],
    async receiver(request) {
      const event = await verifyWebhook(request, { secret });
      events.push(event);
      return event.reply();
    },
  });

  const charge = await cake.createCharge({ body: { amount: 85, currency: 'USD', metadata: { order_id: 'order-1' } } });
  expect(charge).toMatchObject({ status: 'pending', amount_xmr: 0.5 });

  await sandbox.control.trigger('payCharge', { id: charge.id });
  expect(events).toMatchObject([
    { type: 'charge.confirmed', payload: { data: { id: charge.id, metadata: { order_id: 'order-1' } } } },
  ]);
  expect(await cake.getPayoutBalance()).toMatchObject({ unpaid_charges: 1, total_xmr: 0.5 });

  await cake.updatePayoutAddress({ body: { address: '44Fake'.padEnd(95, '1') } });
  const payout = await cake.sweepPayout();
  await sandbox.control.settle();

  expect(payout).toMatchObject({ amount_xmr: 0.5, charges_paid: 1 });
  expect(events[1]).toMatchObject({ type: 'payout.sent', payload: { data: { payout_id: payout.payout_id } } });
  expect(await cake.getPayoutBalance()).toMatchObject({ unpaid_charges: 0, total_xmr: 0 });
});
