import { createClient } from '@paycontracts/apis/cake-merchant';
import { verifyWebhook } from '@paycontracts/apis/cake-merchant/webhooks';
import { createSandbox } from 'paycontracts/sandbox';

const sandbox = await createSandbox('cake-merchant', { empty: true });
const cake = createClient(sandbox.clientOptions);

const { secret } = sandbox.control.subscribe({
  async receiver(request): Promise<Response> {
    const event = await verifyWebhook(request, { secret });
    console.log(`webhook: ${event.type}`);
    return event.reply();
  },
});

const charge = await cake.createCharge({ body: { amount: 85, currency: 'USD', metadata: { order_id: 'order-1' } } });
await sandbox.control.trigger('payCharge', { id: charge.id }); // the buyer pays
console.log(`balance: ${(await cake.getPayoutBalance()).total_xmr} XMR`);
