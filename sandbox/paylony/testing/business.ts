import { type CreateTransferRequest, createClient } from '@paycontracts/apis/paylony';
import { verifyWebhook } from '@paycontracts/apis/paylony/webhooks';
import { createSandbox, type SandboxOptions } from 'paycontracts/sandbox';

export const CONTACT = { email: 'customer@example.com', phone: '08000000000' };
export const CUSTOMER = {
  ...CONTACT,
  firstname: 'Test',
  lastname: 'Holder',
  address: '1 Example Street',
  gender: 'Male',
  dob: '1990-01-01',
};
export const PAYOUT = {
  account_number: '0000000001',
  amount: '1000',
  bank_code: '999999',
  narration: 'Test payout',
  reference: 'payout-1',
  sender_name: 'Test Business',
};

/** An empty sandbox with a stopped clock, whose replies are validated and whose webhooks are verified and kept. */
export async function openBusiness(options?: SandboxOptions) {
  const now = new Date('2031-01-31T10:00:00Z');
  const sandbox = await createSandbox('paylony', { now, empty: true, validateReplies: true, ...options });
  const { control } = sandbox;
  const paylony = createClient({ ...sandbox.clientOptions, now: control.now });
  const heard: { payload: unknown; dedupeKey: string }[] = [];
  const { secret } = control.subscribe({
    async receiver(request) {
      const event = await verifyWebhook(request, { secret });
      heard.push(event);
      return event.reply();
    },
  });
  /** A customer pays in, and the wallet gets this less 1%. */
  const collect = async (amount: string) => {
    const { account_number = '' } = await paylony.createAccount({ body: CUSTOMER });
    return control.trigger('payAccount', { accountNumber: account_number, amount });
  };
  const payOut = (body?: Partial<CreateTransferRequest>) => paylony.createTransfer({ body: { ...PAYOUT, ...body } });
  return { sandbox, control, paylony, heard, collect, payOut };
}
