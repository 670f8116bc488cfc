import { createClient } from '@paycontracts/apis/paylony';
import { verifyWebhook } from '@paycontracts/apis/paylony/webhooks';
import { createSandbox } from 'paycontracts/sandbox';
import { expect, test } from 'vitest';

test('a collection fills the wallet, a signed payout draws on it, and the business hears of both', async () => {
  const sandbox = await createSandbox('paylony', { empty: true, validateReplies: true });
  const paylony = createClient(sandbox.clientOptions);
  const heard: unknown[] = [];
  const { secret } = sandbox.control.subscribe({
    async receiver(request) {
      const event = await verifyWebhook(request, { secret });
      heard.push(event.payload);
      return event.reply();
    },
  });

  const account = await paylony.createAccount({
    body: {
      firstname: 'Test',
      lastname: 'Customer',
      address: '1 Example Street',
      gender: 'Male',
      email: 'customer@example.com',
      phone: '08000000000',
      dob: '1990-01-01',
    },
  });
  await sandbox.control.trigger('payAccount', { accountNumber: account.account_number as string, amount: '5000' });
  expect(await paylony.getWalletBalance()).toEqual({ balance: '4950', pending: '0' });

  await paylony.createTransfer({
    body: {
      reference: 'payout-1',
      amount: '1999.99',
      bank_code: '999999',
      account_number: '0000000001',
      narration: 'Test payout',
      sender_name: 'Test Business',
    },
  });
  await sandbox.control.trigger('settleTransfer', { reference: 'payout-1' });

  expect(heard).toMatchObject([
    { event: 'collection', status: '00', amount: '5000', fee: '50', receiving_account: account.account_number },
    { event: 'payout', status: '00', amount: '1999.99', fee: '50', reference: 'payout-1' },
  ]);
  expect(await paylony.getWalletBalance()).toEqual({ balance: '2900.01', pending: '0' });
});
