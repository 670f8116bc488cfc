import { createClient } from '@paycontracts/apis/paylony';
import { CollectionNotification } from '@paycontracts/apis/paylony/validators';
import { expect, test } from 'vitest';
import { CONTACT, CUSTOMER, openBusiness } from './testing/business.js';

const ORDER = { ...CONTACT, name: 'Test Customer', currency: 'NGN', reference: 'order 1/é' } as const;

test('a customer has one account with each provider, and a repeat gets it back under code 08', async () => {
  const { sandbox, paylony } = await openBusiness();
  const first = await paylony.createAccount({ body: CUSTOMER });
  const other = await paylony.createAccount({ body: { ...CUSTOMER, provider: 'gtb' } });
  const repeat = await sandbox.fetch(`${sandbox.baseUrl}/create_account`, {
    method: 'POST',
    headers: { authorization: `Bearer ${sandbox.clientOptions.auth.secretKey}`, 'content-type': 'application/json' },
    body: JSON.stringify({ ...CUSTOMER, email: 'Customer@example.com' }),
  });
  expect(await repeat.json()).toMatchObject({ success: true, status: '08', data: first });
  expect(first.account_number).toMatch(/^\d{10}$/);
  expect((await paylony.listAccounts()).items).toEqual([other, first]);
});

test('a collection can be verified by its trx, and resending its webhook moves no money', async () => {
  const { collect, paylony, control, heard } = await openBusiness();
  const { trx } = await collect('199.99');
  expect(CollectionNotification.validate(heard[0]?.payload)).toMatchObject({
    value: { amount: '199.99', fee: '1.99', type: 'reserved_account', timestamp: '2031-01-31T10:00:00.000000Z' },
  });
  expect(await paylony.verifyTransaction({ path: { trx } })).toMatchObject({ data: { trx, amount: '199.99' } });
  await control.trigger('resendWebhook', { trx });
  expect(heard.map(({ dedupeKey }) => dedupeKey)).toEqual([heard[0]?.dedupeKey, heard[0]?.dedupeKey]);
  expect((await paylony.getWalletBalance()).balance).toBe('198');
});

test.each(['0', '-5', '1.001', '1e3', '1,000', '', '9'.repeat(16)])('a customer cannot pay %j', async (amount) => {
  const { collect } = await openBusiness();
  await expect(collect(amount)).rejects.toThrow('amount must be naira above zero');
});

test('a checkout account takes its one payment', async () => {
  const { paylony, control } = await openBusiness();
  const { reference } = ORDER;
  const create = () => paylony.createCheckoutAccount({ body: { ...ORDER, amount: '100.5' } });
  const verify = () => paylony.verifyCheckoutPayment({ path: { reference } });
  const { account_number, totalAmount } = await create();
  expect(totalAmount).toBe('100.50');
  await expect(create()).rejects.toMatchObject({ code: '09' });
  expect(await verify()).toMatchObject({ data: { status: 'pending' } });

  expect(await control.trigger('payCheckout', { reference })).toMatchObject({ receiving_account: account_number });
  await expect(control.trigger('payCheckout', { reference })).rejects.toThrow('paid already');
  expect(await verify()).toMatchObject({ data: { status: 'success' } });
  expect((await paylony.getWalletBalance()).balance).toBe('99.50');
});

test('a card tap credits the wallet, and needs a phone number', async () => {
  const { paylony, control } = await openBusiness();
  const body = { ...ORDER, amount: 19.99, terminal_id: 'TEST0001' };
  await expect(paylony.createCardTapPayment({ body: { ...body, phone: '' } })).rejects.toMatchObject({ code: '07' });
  await expect(paylony.createCardTapPayment({ body: { ...body, amount: 1e15 } })).rejects.toMatchObject({ code: '24' });
  expect(await paylony.createCardTapPayment({ body })).toHaveProperty('initiationTranRef');
  await control.trigger('payCheckout', { reference: ORDER.reference });
  expect((await paylony.getWalletBalance()).balance).toBe('19.80');
});

test("the spec's examples find their records", async () => {
  const { paylony } = await openBusiness({ empty: false });
  const account = { bank_code: '999999', account_number: '0000000001' };
  expect((await paylony.listBanks()).banks).toContainEqual({ code: '999999', name: 'Test Bank' });
  expect(await paylony.resolveAccountName({ body: account })).toBe('Test Customer');
  expect(await paylony.verifyBvn({ body: { bvn: '00000000001' } })).toEqual({
    firstname: 'Test',
    lastname: 'Customer',
  });
  expect(await paylony.verifyTransaction({ path: { trx: '202212261450837964477' } })).toMatchObject({ status: '00' });
});

test('each kind of missing record has its own code', async () => {
  const { paylony } = await openBusiness();
  const path = { reference: 'none' };
  const body = { bank_code: '999999', account_number: '0000000000' };
  await expect(paylony.resolveAccountName({ body })).rejects.toMatchObject({ code: '01' });
  await expect(paylony.getTransfer({ path })).rejects.toMatchObject({ code: '04' });
  await expect(paylony.verifyCheckoutPayment({ path })).rejects.toMatchObject({ code: '04' });
  await expect(paylony.verifyTransaction({ path: { trx: '1' } })).rejects.toMatchObject({ code: '05' });
});

test('a BVN is known once an account has it', async () => {
  const { paylony } = await openBusiness();
  const body = { bvn: '00000000002' };
  await expect(paylony.verifyBvn({ body })).rejects.toMatchObject({ code: '12' });
  expect(await paylony.createAccount({ body: { ...CUSTOMER, ...body } })).not.toHaveProperty('bvn');
  expect(await paylony.verifyBvn({ body })).toEqual({ firstname: 'Test', lastname: 'Holder' });
});

test('a wrong key gets 19, a key with no collections 14, and a blocked or inactive business 20 or 21', async () => {
  const { sandbox, paylony, control } = await openBusiness();
  const createAs = (secretKey: string) =>
    createClient({ ...sandbox.clientOptions, auth: { secretKey } }).createAccount({ body: CUSTOMER });
  const narrow = sandbox.credentials.credentials.find(({ label }) => label === 'no collections');
  await expect(createAs('sk_test_fake_wrong')).rejects.toMatchObject({ code: '19' });
  await expect(createAs(narrow?.value as string)).rejects.toMatchObject({ code: '14' });
  for (const [standing, code] of Object.entries({ blocked: '20', inactive: '21' })) {
    await control.trigger('setStanding', { standing });
    await expect(paylony.listBanks()).rejects.toMatchObject({ code });
  }
  await control.trigger('setStanding', { standing: 'active' });
  expect(await paylony.getWalletBalance()).toEqual({ balance: '0', pending: '0' });
});

test('a webhook that is not answered with "success" is tried ten times', async () => {
  const { collect, control } = await openBusiness();
  const { id } = control.subscribe({ receiver: () => new Response('ok') });
  await collect('5000');
  await control.advance(7 * 86_400);
  const delivery = control.deliveries().find(({ endpointId }) => endpointId === id);
  expect([delivery?.state, delivery?.attempts.length]).toEqual(['failed', 10]);
});

test('emitSamples sends both events, even from an empty wallet', async () => {
  const { control, heard } = await openBusiness();
  await control.emitSamples();
  const events = heard.map(({ payload }) => (payload as { event: string }).event);
  expect(events.sort()).toEqual(['collection', 'payout', 'payout']);
});
