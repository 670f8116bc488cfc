import * as baynoy from '@paycontracts/apis/baynoy/webhooks';
import * as bbpay from '@paycontracts/apis/bbpay/webhooks';
import * as cake from '@paycontracts/apis/cake-merchant/webhooks';
import * as inopay from '@paycontracts/apis/inopay/webhooks';
import * as paylony from '@paycontracts/apis/paylony/webhooks';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { typeErrors } from '../../../testing/compile.js';
import { casePath, generateFixture } from '../../../testing/fixture.js';

const secret = 'whsec_test_fake';
const SENT_AT = Date.UTC(2026, 3, 25, 14, 32);
const options = { secret, now: () => SENT_AT };
const BODY = '{"id":"evt_1","type":"payment.succeeded","note":"a/b café"}';
const CAKE_BODY = '{"event":"charge.confirmed","data":{"id":"ch_1"},"timestamp":"2026-04-25T14:32:00.000Z"}';

// The signatures were computed with Python's hmac module.
const DELIVERIES = [
  [
    'baynoy',
    baynoy,
    BODY,
    'Baynoy-Signature',
    't=1777127520000,v1=5837ced50855c1015b7699f75e7e9f53b4866c9656e96ced1327f34138f821c6',
  ],
  [
    'inopay',
    inopay,
    BODY,
    'X-Inopay-Signature',
    't=1777127520,v1=b8163c66bfef6d32de20c97837c825f20fe7eb58b6d55dac2165e754d9739533',
  ],
  ['bbpay', bbpay, BODY, 'Signature', 'c9c7c817a45d38f2a66e1aa030eb927272600ef50a35264fd284df50e2d7dd04'],
  [
    'cake-merchant',
    cake,
    CAKE_BODY,
    'X-CAKEMERCHANT-SIGNATURE',
    'b1a83468c6d223be7a5e6c50235ef671a8547a5af912988e90039d0ad78c67e9',
  ],
  ['paylony', paylony, BODY, 'Authorization', `Bearer ${secret}`],
].map(([name, api, body, header, proof]) => ({
  name,
  api,
  body,
  header,
  proof,
  delivery: { body, headers: { [header]: proof } },
}));

const asRequest = (delivery) => new Request('http://127.0.0.1/hook', { method: 'POST', ...delivery });
const refusal = (promise) =>
  promise.then(
    () => 'accepted',
    (error) => error.reason ?? error,
  );
const roundTrip = async (api, payload) => api.verifyWebhook(await api.signWebhook(payload, options), options);

describe.each(DELIVERIES)('$name', ({ api, body, header, proof, delivery }) => {
  test('accepts the independent vector as a Request, as text and as bytes', async () => {
    for (const source of [asRequest(delivery), delivery, { ...delivery, body: Buffer.from(body) }]) {
      expect((await api.verifyWebhook(source, options)).payload).toEqual(JSON.parse(body));
    }
  });

  test('signs as the vector does', async () => {
    expect((await api.signWebhook(JSON.parse(body), options)).headers[header]).toBe(proof);
  });

  test('accepts a secret that was read from a file with its line break', async () => {
    for (const end of ['\n', '\r\n']) {
      const fromFile = { ...options, secret: secret + end };
      expect(await refusal(api.verifyWebhook(delivery, fromFile))).toBe('accepted');
      expect((await api.signWebhook(body, fromFile)).headers[header]).toBe(proof);
    }
  });

  test('accepts either secret of a rotation and no other', async () => {
    const withSecrets = (...secrets) => refusal(api.verifyWebhook(delivery, { ...options, secret: secrets }));
    expect(await withSecrets('whsec_test_new', secret)).toBe('accepted');
    expect(await withSecrets(secret, 'whsec_test_new')).toBe('accepted');
    expect(await withSecrets('whsec_test_new', secret.slice(0, -1), secret + secret)).toBe('invalid_proof');
  });

  test('refuses a delivery with no proof', async () => {
    expect(await refusal(api.verifyWebhook({ body, headers: {} }, options))).toBe('missing_proof');
  });

  test.each([[''], [' '], [undefined], [[]], [[secret, '']]])('refuses the secret %j', async (empty) => {
    await expect(api.verifyWebhook(delivery, { secret: empty })).rejects.toThrow(/secret is empty or missing/);
  });

  test('refuses a change to any one byte of the proof', async () => {
    // HTTP compares the word Bearer without case, so only the token is its value.
    const first = proof.startsWith('Bearer ') ? 'Bearer '.length : 0;
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: first, max: proof.length - 1 }),
        fc.integer({ min: 1, max: 255 }),
        async (index, flip) => {
          const changed =
            proof.slice(0, index) + String.fromCharCode(proof.charCodeAt(index) ^ flip) + proof.slice(index + 1);
          expect(await refusal(api.verifyWebhook({ body, headers: { [header]: changed } }, options))).toMatch(
            /_proof$/,
          );
        },
      ),
      { seed: 3, numRuns: 1000 },
    );
  });
});

test.each(DELIVERIES.slice(0, 4))(
  '$name refuses a change to any one byte of the body',
  async ({ api, body, delivery }) => {
    const length = Buffer.byteLength(body);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 255 }), async (flip) => {
        for (let index = 0; index < length; index++) {
          const changed = Buffer.from(body);
          changed[index] ^= flip;
          expect(await refusal(api.verifyWebhook({ ...delivery, body: changed }, options))).toBe('invalid_proof');
        }
      }),
      { seed: 4, numRuns: 10 },
    );
  },
);

test.each([DELIVERIES[0], DELIVERIES[1], DELIVERIES[3]])(
  '$name has a five-minute window on both sides',
  async ({ api, delivery }) => {
    const after = (ms, more) => refusal(api.verifyWebhook(delivery, { secret, now: () => SENT_AT + ms, ...more }));
    expect(await Promise.all([300_000, -300_000, 300_001, -300_001].map((ms) => after(ms)))).toEqual([
      'accepted',
      'accepted',
      'stale',
      'stale',
    ]);
    expect(await after(600_000, { toleranceSeconds: 600 })).toBe('accepted');
    expect(await after(0, { toleranceSeconds: Number.NaN })).toBeInstanceOf(TypeError);
  },
);

test('a signed body with no usable time is stale, not timeless', async () => {
  expect(await refusal(roundTrip(cake, { event: 'charge.confirmed', data: {} }))).toBe('stale');
});

describe('the event', () => {
  test('has its type, key and reply', async () => {
    const event = await roundTrip(paylony, { event: 'payout', trx: '2022', status: '00' });
    expect(event).toMatchObject({ type: 'payout', known: true, dedupeKey: 'payout:2022:00' });
    expect([event.reply().status, await event.reply().text()]).toEqual([200, 'success']);
    const payout = await roundTrip(cake, {
      event: 'payout.sent',
      data: { payout_id: 'po_1' },
      timestamp: new Date(SENT_AT),
    });
    expect(payout.dedupeKey).toBe('payout.sent:po_1');
  });

  test('keeps every digit', async () => {
    const event = await roundTrip(bbpay, '{"id":"a","state":"COMPLETED","amount":1.234567890123456789}');
    expect([event.type, event.dedupeKey, String(event.payload.amount)]).toEqual([
      'paymentProcessed',
      'a:COMPLETED',
      '1.234567890123456789',
    ]);
  });

  test('is returned when its type is new', async () => {
    expect(await roundTrip(inopay, { id: 'evt_9', type: 'order.settled' })).toMatchObject({
      type: 'order.settled',
      known: false,
      dedupeKey: 'evt_9',
    });
  });

  test('shares no key with another that also lacks an id', async () => {
    const [first, again, second] = await Promise.all(
      [1, 1, 2].map((n) => roundTrip(inopay, { type: 'webhook.test', n })),
    );
    expect(first.dedupeKey).toBe(again.dedupeKey);
    expect(first.dedupeKey).not.toBe(second.dedupeKey);
  });

  test('narrows by type', () => {
    const source = `import { verifyWebhook } from '@paycontracts/apis/inopay/webhooks';
      const event = await verifyWebhook(new Request(''), { secret: '' });
      if (event.type === 'order.executed') {
        const id: string = event.payload.data.order_id;
        // @ts-expect-error
        const wrong: number = event.payload.data.order_id;
      }
      // @ts-expect-error
      event.payload.data;`;
    expect(typeErrors({ 'narrow.ts': source })).toEqual([]);
  });
});

test('a secret may come straight from process.env, and a sole event needs no narrowing', () => {
  const source = `
    import { verifyWebhook } from '@paycontracts/apis/bbpay/webhooks';
    declare const request: Request;
    export const id = async (): Promise<string | undefined> =>
      (await verifyWebhook(request, { secret: process.env.SECRET })).payload.id;`;
  expect(typeErrors({ 'sole.ts': source })).toEqual([]);
});

describe('mistakes', () => {
  const { delivery } = DELIVERIES[0];

  test('a parsed or already read body is explained', async () => {
    const read = asRequest(delivery);
    await read.json();
    for (const source of [{ ...delivery, body: JSON.parse(BODY) }, JSON.parse(BODY), read]) {
      await expect(baynoy.verifyWebhook(source, options)).rejects.toThrow(/parsed.*exact bytes.*express\.raw/s);
    }
  });

  test('an endless body is refused', async () => {
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65_536)) });
    expect(await refusal(baynoy.verifyWebhook(asRequest({ ...delivery, body, duplex: 'half' }), options))).toBe(
      'too_large',
    );
  });

  test('a genuine body that is not JSON is refused without being quoted', async () => {
    const error = await roundTrip(paylony, '{"event": “payout”}').catch((thrown) => thrown);
    expect(error.reason).toBe('invalid_body');
    expect(error.message).not.toContain('payout');
  });
});

test('the webhooks-only case: no declared proof means the caller checks the exact bytes', async () => {
  const { verifyWebhook } = await (await generateFixture(casePath('webhooks-only'))).load('webhooks');
  const body = '{ "cents": 1200.0, "remitId": "rm_7" }';
  const sealed = { body, headers: { 'notice-seal': 'a'.repeat(64) } };
  const verify = ({ rawBody }) => Buffer.from(rawBody).toString() === body;

  expect(await verifyWebhook(sealed, { verify })).toMatchObject({
    type: 'remit.landed',
    payload: { cents: 1200, remitId: 'rm_7' },
  });
  expect(await refusal(verifyWebhook({ body, headers: {} }, { verify }))).toBe('missing_proof');
  expect(await refusal(verifyWebhook(sealed, { verify: () => 'truthy' }))).toBe('invalid_proof');
  await expect(verifyWebhook(sealed, { secret })).rejects.toThrow(/x-webhook-proof/);
});
