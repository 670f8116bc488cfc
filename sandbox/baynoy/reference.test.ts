// Each request that Baynoy's authentication guide shows, with this sandbox's key in place of its own.
import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { openByHand } from '../testing/by-hand.js';

const { send, auth, control } = await openByHand('baynoy');
const bearer = { Authorization: `Bearer ${auth.secretKey}` };
const BALANCE = { status: 200, headers: { 'baynoy-version': '2026-05-27' }, body: { ok: true, data: {} } };

test('the balance', async () => {
  expect(await send('GET /api/v1/balance', bearer)).toMatchObject(BALANCE);
});

test('the balance under a pinned version', async () => {
  expect(await send('GET /api/v1/balance', { ...bearer, 'Baynoy-Version': '2026-05-27' })).toMatchObject(BALANCE);
});

test('a call that is signed by the recipe', async () => {
  const body = '{"name": "Test Customer"}';
  const signature = createHmac('sha256', auth.secretKey).update(`${control.now()}.${body}`).digest('hex');
  const headers = { ...bearer, 'Baynoy-Signature': `t=${control.now()},v1=${signature}` };
  expect((await send('POST /api/v1/customers', headers, body)).body).toMatchObject({ ok: true });
});
