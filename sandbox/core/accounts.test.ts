import * as baynoy from '@paycontracts/apis/baynoy';
import * as inopay from '@paycontracts/apis/inopay';
import { createSandbox } from 'paycontracts/sandbox';
import { expect, test } from 'vitest';

const sameKey = { idempotencyKey: 'test-key-0001' };

async function bothAccounts(api, { createClient }) {
  const { clientOptions, credentials } = await createSandbox(api, { validateReplies: true });
  return ['first', 'second'].map((name) => {
    const { scheme, value } = credentials.credentials.find(({ account }) => account === name);
    return createClient({ ...clientOptions, auth: { [scheme]: value } });
  });
}

test("a second Baynoy merchant cannot list, change or replay the first's records", async () => {
  const [first, second] = await bothAccounts('baynoy', baynoy);
  const body = { name: 'Test Customer' };
  const [own, other] = [await first.createCustomer({ body }, sameKey), await second.createCustomer({ body }, sameKey)];
  expect(other.id).not.toBe(own.id);
  expect((await second.listCustomers()).items).toEqual([other]);
  await expect(second.sendInvoice({ path: { id: 'inv_test01' } })).rejects.toMatchObject({ status: 404 });
});

test("a second Inopay account cannot read, list or replay the first's records", async () => {
  const [first, second] = await bothAccounts('inopay', inopay);
  const { id } = await first.createAttestation({ body: {} }, sameKey);
  expect((await second.createAttestation({ body: {} }, sameKey)).id).not.toBe(id);
  expect((await second.listOrders()).items).toEqual([]);
  await expect(second.getAttestation({ path: { id } })).rejects.toMatchObject({ status: 404 });
});
