import { createHmac } from 'node:crypto';
import { createClient } from '@paycontracts/apis/paylony';
import { PayoutNotification } from '@paycontracts/apis/paylony/validators';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openBusiness, PAYOUT } from './testing/business.js';

test('a payout is pending, with its fee held, until the bank pays it a minute later', async () => {
  const { collect, payOut, paylony, control, heard } = await openBusiness();
  await collect('5000');
  await payOut();
  await control.advance(59);
  expect(await paylony.getWalletBalance()).toEqual({ balance: '3900', pending: '1050' });
  expect((await paylony.listTransfers()).items).toMatchObject([
    { reference: 'payout-1', status: 'pending', created_at: '2031-01-31T10:00:00.000000Z' },
  ]);
  await control.advance(1);
  expect(await paylony.getWalletBalance()).toEqual({ balance: '3900', pending: '0' });
  expect(await paylony.getTransfer({ path: { reference: 'payout-1' } })).toMatchObject({ data: { status: 'success' } });
  expect(PayoutNotification.validate(heard[1]?.payload)).toMatchObject({
    value: { status: '00', sessionid: expect.stringMatching(/^\d{22}$/), timestamp: '2031-01-31 10:01:00' },
  });
});

test('a failed payout returns the amount and the fee, ends once, and keeps its reference', async () => {
  const { collect, payOut, paylony, control, heard } = await openBusiness();
  await collect('5000');
  await payOut();
  await control.trigger('settleTransfer', { reference: 'payout-1', failed: true });
  await expect(control.trigger('settleTransfer', { reference: 'payout-1' })).rejects.toThrow('ended already');
  await control.advance(3600);
  expect(heard.slice(1)).toMatchObject([{ payload: { status: '03', statusMessage: 'failed' } }]);
  expect(await paylony.getWalletBalance()).toEqual({ balance: '4950', pending: '0' });
  await expect(payOut()).rejects.toMatchObject({ code: '09' });
});

test.each([
  ['02', { account_number: '0000000000' }],
  ['02', { bank_code: '000000' }],
  ['07', { narration: '' }],
  ['10', { amount: '4900.01' }],
  ['10', { amount: '5000000' }],
  ['24', { amount: '0' }],
  ['24', { amount: '1.005' }],
  ['24', { amount: '9'.repeat(400) }],
  ['25', { amount: '5000000.01' }],
])('refusal %# has the code %s, and leaves the wallet and the reference free', async (code, change) => {
  const { collect, payOut, paylony } = await openBusiness();
  await collect('5000');
  await expect(payOut(change)).rejects.toMatchObject({ code });
  await payOut({ amount: '4900' });
  expect(await paylony.getWalletBalance()).toEqual({ balance: '0', pending: '4950' });
});

test('a repeated payout gets 09, not 10, when the first emptied the wallet', async () => {
  const { collect, payOut } = await openBusiness();
  await collect('5000');
  await payOut({ amount: '4900' });
  await expect(payOut({ amount: '4900' })).rejects.toMatchObject({ code: '09' });
});

test('only the HMAC-SHA512 of the sorted body under the Encryption Key passes; all else gets 22', async () => {
  const { sandbox, collect } = await openBusiness();
  await collect('5000');
  const { auth, signingKey } = sandbox.clientOptions;
  const send = async (body: string, key?: string) => {
    const headers = new Headers({ authorization: `Bearer ${auth.secretKey}`, 'content-type': 'application/json' });
    if (key) headers.set('signature', createHmac('sha512', key).update(body).digest('hex'));
    const reply = await sandbox.fetch(`${sandbox.baseUrl}/bank_transfer`, { method: 'POST', headers, body });
    return ((await reply.json()) as { status: string }).status;
  };
  const sorted = JSON.stringify(PAYOUT);
  const unsorted = JSON.stringify(PAYOUT, Object.keys(PAYOUT).reverse());
  expect(await send(sorted)).toBe('22');
  expect(await send(sorted, auth.secretKey)).toBe('22');
  expect(await send(unsorted, signingKey)).toBe('22');
  expect(await send(sorted, signingKey)).toBe('00');
});

test('a payout whose reply is lost is found in the list and paid once', async () => {
  const { collect, payOut, control, paylony } = await openBusiness({ now: undefined });
  await collect('5000');
  control.injectFault({ operation: 'createTransfer', loseReply: true });
  expect(await payOut()).toMatchObject({ reference: 'payout-1' });
  expect((await paylony.getWalletBalance()).balance).toBe('3900');
});

test('the key with no transfers gets 13, but can read', async () => {
  const { sandbox } = await openBusiness({ empty: false });
  const secretKey = sandbox.credentials.credentials.find(({ label }) => label === 'no transfers')?.value as string;
  const narrow = createClient({ ...sandbox.clientOptions, auth: { secretKey } });
  await expect(narrow.createTransfer({ body: PAYOUT })).rejects.toMatchObject({ code: '13' });
  expect((await narrow.listTransfers()).items).toHaveLength(20);
});

test('the list holds the newest 100', async () => {
  const { payOut, paylony } = await openBusiness({ empty: false });
  for (let number = 1; number <= 101; number++) await payOut({ reference: `payout-${number}` });
  const references = (await paylony.listTransfers()).items.map(({ reference }) => reference);
  expect([references.length, references[0], references.at(-1)]).toEqual([100, 'payout-101', 'payout-2']);
});

test('the wallet is exact to the kobo after any run of collections and payouts', async () => {
  const written = (kobo: number) => `${Math.floor(kobo / 100)}.${String(kobo % 100).padStart(2, '0')}`;
  const step = fc.tuple(fc.constantFrom('in', 'out', 'bounced'), fc.integer({ min: 1, max: 100_000_00 }));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
    const { collect, payOut, paylony, control } = await openBusiness();
    let expected = 0;
    for (const [index, [kind, kobo]] of steps.entries()) {
      const payout = { reference: `payout-${index}`, amount: written(kobo) };
      if (kind === 'in') {
        await collect(written(kobo));
        expected += kobo - Math.floor(kobo / 100);
      } else if (kobo + 5000 > expected) await expect(payOut(payout)).rejects.toMatchObject({ code: '10' });
      else {
        await payOut(payout);
        await control.trigger('settleTransfer', { reference: payout.reference, failed: kind === 'bounced' });
        if (kind === 'out') expected -= kobo + 5000;
      }
    }
    expect(await paylony.getWalletBalance()).toEqual({ balance: written(expected).replace('.00', ''), pending: '0' });
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});
