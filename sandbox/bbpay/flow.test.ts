import { createClient } from '@paycontracts/apis/bbpay';
import { verifyWebhook } from '@paycontracts/apis/bbpay/webhooks';
import { createSandbox } from 'paycontracts/sandbox';
import { expect, test } from 'vitest';

test('a customer pays at the checkout, part is refunded, and the shop hears of both', async () => {
  const sandbox = await createSandbox('bbpay', { empty: true, validateReplies: true });
  const bbpay = createClient(sandbox.clientOptions);
  const heard: unknown[] = [];
  const { secret } = sandbox.control.subscribe({
    async receiver(request) {
      const event = await verifyWebhook(request, { secret });
      heard.push(event.payload);
      return event.reply();
    },
  });

  const deposit = await bbpay.createPayment({
    body: { paymentType: 'DEPOSIT', referenceId: 'order-1', amount: 19.99, currency: 'EUR' },
  });
  expect(deposit).toMatchObject({ state: 'CHECKOUT', redirectUrl: expect.stringContaining(deposit.id as string) });
  await sandbox.control.trigger('payCheckout', { id: deposit.id as string });

  const refund = await bbpay.createPayment({
    body: { paymentType: 'REFUND', referenceId: 'refund-1', parentPaymentId: deposit.id, amount: 5.1, currency: 'EUR' },
  });
  expect(refund.state).toBe('PENDING');
  await sandbox.control.trigger('settlePayment', { id: refund.id as string });

  expect(heard).toMatchObject([
    { referenceId: 'order-1', state: 'COMPLETED', amount: 19.99 },
    { referenceId: 'refund-1', state: 'COMPLETED', amount: 5.1 },
  ]);
  expect(await bbpay.listWithdrawalBalances()).toEqual([{ currency: 'EUR', amount: 14.89 }]);
});
