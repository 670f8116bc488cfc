import { createHmac } from 'node:crypto';
import * as bbpay from '@paycontracts/apis/bbpay/webhooks';
import * as paylony from '@paycontracts/apis/paylony/webhooks';
import { describe, expect, test, vi } from 'vitest';
import { DocumentNode } from '../../../scripts/model/node.js';
import { readWebhookProof } from '../../../scripts/model/webhook-proof.js';
import { signDelivery } from './sign.js';
import { verifyDelivery } from './verify.js';

const BODY = '{"paid":"5 €"}';
const SECONDS = 1_900_000_000;
const now = () => SECONDS * 1000;
const HMAC = { kind: 'hmac', header: 'Proof', algorithm: 'SHA-256' };
const mac = (key, text, encoding = 'hex', hash = 'sha256') => createHmac(hash, key).update(text).digest(encoding);

function contractOf(declared) {
  const document = { 'x-webhook-proof': declared };
  return {
    proof: readWebhookProof(new DocumentNode(document, document, '')),
    delivery: { reply: { status: 200 } },
    events: [],
  };
}

const outcome = (verifying) =>
  verifying.then(
    () => 'accepted',
    (error) => error.reason ?? error.message,
  );

describe('Standard Webhooks', () => {
  const contract = contractOf({ kind: 'standard-webhooks' });
  const key = Buffer.from('a fake key of 24 bytes!!');
  const secret = `whsec_${key.toString('base64')}`;
  const signature = mac(key, `msg_1.${SECONDS}.${BODY}`, 'base64');
  const genuine = { 'webhook-id': 'msg_1', 'webhook-timestamp': `${SECONDS}`, 'webhook-signature': `v1,${signature}` };
  const verify = (headers, options) =>
    verifyDelivery(contract, { body: BODY, headers: { ...genuine, ...headers } }, { secret, now, ...options });

  test.each([
    [{ 'webhook-signature': `v1,AAAA v1a,BBBB v1,${signature}` }, {}, 'accepted'],
    [{}, { secret: ['whsec_b2xk', `${key.toString('base64')}\n`] }, 'accepted'],
    [{ 'webhook-signature': `v2,${signature}` }, {}, 'invalid_proof'],
    [{ 'webhook-id': 'msg_2' }, {}, 'invalid_proof'],
    [{ 'webhook-timestamp': `${SECONDS + 1}` }, {}, 'invalid_proof'],
    [{ 'webhook-timestamp': 'soon' }, {}, 'invalid_proof'],
    [{ 'webhook-id': undefined }, {}, 'missing_proof'],
    [{}, { now: () => now() + 301_000 }, 'stale'],
    [{}, { secret: 'whsec_' }, 'The secret must be base64, with or without whsec_ before it'],
    [{}, { secret: 'not base64!' }, 'The secret must be base64, with or without whsec_ before it'],
  ])('%o with %o: %s', async (headers, options, expected) => {
    expect(await outcome(verify(headers, options))).toBe(expected);
  });

  test('the signed id identifies the event', async () => {
    expect((await verify()).dedupeKey).toBe('msg_1');
  });
});

const DATE = new Date(now()).toISOString();
const URL = 'https://shop.example/$body';

test.each([
  [{ algorithm: 'SHA-1', format: 'sha1=$signature' }, { Proof: `sha1=${mac('ab12', BODY, 'hex', 'sha1')}` }],
  [
    { secret: { encoding: 'hex' }, encoding: 'base64url' },
    { Proof: mac(Buffer.from([0xab, 0x12]), BODY, 'base64url') },
  ],
  [{ signed: '$url|$body' }, { Proof: mac('ab12', `${URL}|${BODY}`) }],
  [
    { signed: 'v0:$time:$body', format: 'v0=$signature', timeHeader: 'At', timestamp: 'seconds' },
    { At: `${SECONDS}`, Proof: `v0=${mac('ab12', `v0:${SECONDS}:${BODY}`)}` },
  ],
  [
    { signed: '$body$time', format: '$time.$signature', timestamp: 'milliseconds' },
    { Proof: `${now()}.${mac('ab12', `${BODY}${now()}`)}` },
  ],
  [
    { signed: '$id$time$body', idHeader: 'Id', timeHeader: 'At', timestamp: 'date-time', toleranceSeconds: 5 },
    { Id: 'm1', At: DATE, Proof: mac('ab12', `m1${DATE}${BODY}`) },
  ],
])('%o signs and verifies as node:crypto does', async (declared, headers) => {
  const contract = contractOf({ ...HMAC, ...declared });
  const options = { secret: 'ab12', now, url: URL };
  expect((await signDelivery(contract, BODY, { ...options, id: 'm1' })).headers).toEqual({
    'Content-Type': 'application/json',
    ...headers,
  });
  const verify = (body) => outcome(verifyDelivery(contract, { body, headers }, options));
  expect([await verify(BODY), await verify(`${BODY} `)]).toEqual(['accepted', 'invalid_proof']);
});

test("a signed URL is the option, or else the request's", async () => {
  const contract = contractOf({ ...HMAC, signed: '$url$body' });
  const signed = await signDelivery(contract, BODY, { secret: 'fake', url: URL });
  const at = (url, options) =>
    verifyDelivery(contract, new Request(url, { method: 'POST', ...signed }), { secret: 'fake', ...options });
  expect([await outcome(at(URL)), await outcome(at('http://127.0.0.1/', { url: URL }))]).toEqual([
    'accepted',
    'accepted',
  ]);
  await expect(at('http://127.0.0.1/')).rejects.toThrow('behind a proxy');
  await expect(verifyDelivery(contract, signed, { secret: 'fake' })).rejects.toThrow('Pass url');
});

test.each([
  [{ signed: '$url' }, 'must hold $body'],
  [{ signed: '$timestamp.$body' }, '$timestamp stands for nothing'],
  [{ format: 'v1=' }, 'must hold $signature'],
  [{ idHeader: 'Id' }, 'idHeader and $id'],
  [{ signed: '$body', timestamp: 'seconds' }, 'timestamp and $time'],
  [{ format: 'v1=$signature', timestamp: 'seconds' }, 'A signed time needs'],
])('the proof %o is refused', (declared, message) => {
  expect(() => contractOf({ ...HMAC, ...declared })).toThrow(message);
});

test.each([bbpay, paylony])(
  'a tolerance is refused where no time is signed (%#)',
  async ({ signWebhook, verifyWebhook }) => {
    const signed = await signWebhook({}, { secret: 'fake' });
    expect(await outcome(verifyWebhook(signed, { secret: 'fake', toleranceSeconds: 60 }))).toContain('cannot apply');
    expect(await outcome(verifyWebhook(signed, { secret: 'fake', toleranceSeconds: undefined }))).toBe('accepted');
  },
);

test('a misspelt option is refused, and another gets one warning', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const signed = await bbpay.signWebhook({}, { secret: 'fake' });
  const verify = (options) => outcome(bbpay.verifyWebhook(signed, { secret: 'fake', ...options }));
  expect(await verify({ maxBodyByte: 1 })).toBe('maxBodyByte must be maxBodyBytes');
  expect([await verify({ colour: 1 }), await verify({ colour: 1 }), warn.mock.calls.length]).toEqual([
    'accepted',
    'accepted',
    1,
  ]);
  warn.mockRestore();
});
