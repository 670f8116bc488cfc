import { createClient } from '@paycontracts/apis/baynoy';
import { verifyWebhook, type WebhookEvent } from '@paycontracts/apis/baynoy/webhooks';
import { createSandbox } from 'paycontracts/sandbox';
import { expect, test } from 'vitest';

test('a customer pays an invoice, the webhook arrives, and a refund comes off the balance', async () => {
  const sandbox = await createSandbox('baynoy', { empty: true, validateReplies: true });
  const baynoy = createClient(sandbox.clientOptions);
  const received: WebhookEvent[] = [];
  const { secret } = sandbox.control.subscribe({
    receiver: async (request): Promise<Response> => {
      const event = await verifyWebhook(request, { secret });
      received.push(event);
      return event.reply();
    },
  });

  const customer = await baynoy.createCustomer({ body: { name: 'Test Customer', email: 'customer@example.com' } });
  const items = [{ description: 'Test service', qty: 2, unitAmount: 5000, taxRate: 20 }];
  const invoice = await baynoy.createInvoice({ body: { currency: 'USD', customerId: customer.id, items } });
  expect(invoice).toMatchObject({ status: 'draft', total: '12000' });
  await baynoy.sendInvoice({ path: { id: invoice.id } });

  const payment = await sandbox.control.trigger('payInvoice', { id: invoice.id });

  const object = { id: payment.id, amount: 12_000, currency: 'usd', customer: customer.id };
  expect(received).toMatchObject([{ type: 'payment.succeeded', payload: { data: { object } } }]);

  await baynoy.createRefund({ body: { paymentId: payment.id, amount: 2000 } });
  await sandbox.control.advance(2 * 86_400);

  // 12,000 less a fee of 378 and the refund.
  expect((await baynoy.getBalance()).available).toEqual([{ amount: 9622, currency: 'USD' }]);
});
