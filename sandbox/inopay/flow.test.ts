import { createClient } from '@paycontracts/apis/inopay';
import { verifyWebhook, type WebhookEvent } from '@paycontracts/apis/inopay/webhooks';
import { createSandbox } from 'paycontracts/sandbox';
import { expect, test } from 'vitest';

test('an investor is attested, buys shares, and the fill arrives as a webhook', async () => {
  const sandbox = await createSandbox('inopay', { validateReplies: true });
  const inopay = createClient(sandbox.clientOptions);
  const received: WebhookEvent[] = [];
  const { secret } = sandbox.control.subscribe({
    events: ['order.executed'],
    receiver: async (request): Promise<Response> => {
      const event = await verifyWebhook(request, { secret });
      received.push(event);
      return event.reply();
    },
  });

  const [partner] = await inopay.listSgiPartners();
  const attestation = await inopay.createAttestation({ body: {} });
  const order = await inopay.createOrder({
    body: {
      rcpt_to: String(partner?.id),
      kyc_attestation_id: String(attestation.id),
      instrument: 'SNTS.BRVM',
      side: 'buy',
      qty: 10,
      limit_price_cents: 1_250_000,
    },
  });
  expect(order).toMatchObject({ status: 'routed', filled_qty: 0, average_fill_price_cents: null });

  await sandbox.control.trigger('fillOrder', { id: order.id, priceCents: 1_248_000 });

  const fill = { filled_qty: 10, average_fill_price_cents: 1_248_000 };
  expect(received).toMatchObject([{ type: 'order.executed', payload: { data: { order_id: order.id, ...fill } } }]);
  expect(await inopay.getOrder({ path: { id: order.id } })).toMatchObject({ status: 'filled', ...fill });
});
