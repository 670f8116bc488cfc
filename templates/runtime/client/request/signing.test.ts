// Each expected signature is the output of: printf %s '<message>' | openssl dgst -sha256|-sha512 -hmac '<key>'
import { createFetchClient } from '@paycontracts/apis/paylony/fetch';
import { describe, expect, test } from 'vitest';
import { failureOf, json } from '../testing/replies.js';
import { stubClient, TRANSFER } from '../testing/stub.js';

describe('baynoy', () => {
  const done = json({ ok: true, data: {} });
  const signatures = (sent) => sent.map(({ headers }) => headers['baynoy-signature']);

  test('signs only when asked', async () => {
    const { client, sent } = stubClient('baynoy', done, { now: () => 1777127520000 });
    await client.getBalance();
    await client.getBalance({}, { sign: true });
    await client.request('GET', '/events', {}, { sign: true });
    const ofNoBody = 't=1777127520000,v1=4a351caa975ca35d239f8b3d005947c82b6fe15e88a3beebd20d1910c242b7d3';
    expect(signatures(sent)).toEqual([undefined, ofNoBody, ofNoBody]);
  });

  test('signs the same bytes afresh on each attempt', async () => {
    let time = 1777127520000;
    const failLater = () => {
      time += 400_000;
      return json({}, 503);
    };
    const { client, sent } = stubClient('baynoy', [failLater, done], { sign: true, now: () => time });
    await client.createCustomer({ body: { name: 'Zoë / Test 日本' } });
    expect(sent.map(({ body }) => body)).toEqual(Array(2).fill('{"name":"Zoë / Test 日本"}'));
    expect(signatures(sent)).toEqual([
      't=1777127520000,v1=431fc1923ce104d791b897fcc14a99987fa5623b90ce7cee803ade7335b35abd',
      't=1777127920000,v1=5f8a78d477f07c37ebaec375feb100a22ef86c4f94a09e933d5a029af165eda1',
    ]);
  });
});

describe('paylony', () => {
  const accepted = json({ success: true, status: '00', message: 'success' });
  const backwards = Object.fromEntries(Object.entries(TRANSFER).reverse());
  const body = { ...backwards, narration: 'Rent 01/2030 – Ọ̀yọ́ ₦' };

  test.each([
    ['the named method', undefined, (client) => client.createTransfer({ body })],
    ['request()', undefined, (client) => client.request('POST', '/bank_transfer', { body })],
    ['an undeclared endpoint', undefined, (client) => client.request('POST', '/bulk', { body }, { sign: true })],
    ['the openapi-fetch style', createFetchClient, (client) => client.POST('/bank_transfer', { body })],
  ])('%s sends sorted JSON and signs those bytes', async (_, create, call) => {
    const { client, sent } = stubClient('paylony', accepted, {}, create);
    await call(client);
    expect(sent[0].body).toBe(
      '{"account_number":"0000000001","amount":"5000","bank_code":"999999","narration":"Rent 01/2030 – Ọ̀yọ́ ₦","reference":"payout-1","sender_name":"Test Business"}',
    );
    expect(sent[0].headers.signature).toBe(
      '78398823120c364cffd32626a9fb616fd3fc1e5bae29469835863b35ef3d4aec821ad610ac5acbf6862a90f0b068325522a7de962da72f8c037cbb02d9b27f6f',
    );
  });

  test('a payout needs the signing key, and other calls do not', async () => {
    const { client, sent } = stubClient('paylony', accepted, { signingKey: undefined });
    const error = await failureOf(client.createTransfer({ body }));
    expect(error).toMatchObject({ name: 'InvalidRequestError', message: expect.stringContaining('signingKey') });
    await client.getWalletBalance();
    expect(sent.map(({ target, headers }) => [target, headers.signature])).toEqual([['/wallet_balance', undefined]]);
  });
});
