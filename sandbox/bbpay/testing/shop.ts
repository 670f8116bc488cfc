import { createClient, type Payment, type PaymentRequest } from '@paycontracts/apis/bbpay';
import { verifyWebhook } from '@paycontracts/apis/bbpay/webhooks';
import { createSandbox, type SandboxOptions } from 'paycontracts/sandbox';

export const APPROVED = { cardNumber: '4000000000000408' };

/** An empty sandbox with a stopped clock, whose replies are validated and whose webhooks are verified and kept. */
export async function openShop(options?: SandboxOptions) {
  const now = new Date('2031-01-31T10:00:00Z');
  const sandbox = await createSandbox('bbpay', { now, empty: true, validateReplies: true, ...options });
  const { control } = sandbox;
  const bbpay = createClient({ ...sandbox.clientOptions, now: control.now });
  const heard: Payment[] = [];
  const { secret } = control.subscribe({
    async receiver(request) {
      const event = await verifyWebhook(request, { secret });
      heard.push(event.payload as Payment);
      return event.reply();
    },
  });
  /** A deposit of 100 EUR, but for what is given. */
  const pay = async (body: Partial<PaymentRequest> = {}) => {
    const payment = await bbpay.createPayment({
      body: { paymentType: 'DEPOSIT', amount: 100, currency: 'EUR', ...body },
    });
    return payment as Payment & { id: string };
  };
  const balance = async () => String((await bbpay.listWithdrawalBalances())[0]?.amount ?? 0);
  const get = (id: string) => bbpay.getPayment({ path: { id } });
  return { sandbox, control, bbpay, heard, pay, balance, get };
}
