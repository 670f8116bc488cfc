import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { failureOf } from '../../templates/runtime/client/testing/replies.js';
import { generateFixture } from '../fixture.js';
import { loadOracle, requireOracles } from './oracles.js';

const URL = 'https://shop.example/hooks?tenant=1';
const HMAC = { kind: 'hmac', algorithm: 'SHA-256' };
const TIMED = { ...HMAC, timestamp: 'seconds', toleranceSeconds: 300 };
const orFalse = (check) => (async () => check())().then(Boolean, () => false);

/** Each vendor's proof in our terms, and its package's own `check` and, where it has one, `sign`. */
const VENDORS = {
  stripe: {
    proof: { ...TIMED, header: 'Stripe-Signature' },
    check: ({ default: Stripe }, secret, body, headers) =>
      Stripe.webhooks.constructEvent(body, headers.get('stripe-signature'), secret),
    sign: ({ default: Stripe }, secret, payload) => ({
      'stripe-signature': Stripe.webhooks.generateTestHeaderString({ payload, secret }),
    }),
  },
  standardwebhooks: {
    proof: { kind: 'standard-webhooks' },
    secretOf: (bytes) => `whsec_${Buffer.from(bytes).toString('base64')}`,
    check: ({ Webhook }, secret, body, headers) => new Webhook(secret).verify(body, Object.fromEntries(headers)),
    sign({ Webhook }, secret, body) {
      const time = new Date();
      const signature = new Webhook(secret).sign('msg_1', time, body);
      return {
        'webhook-id': 'msg_1',
        'webhook-timestamp': String(Math.floor(time / 1000)),
        'webhook-signature': signature,
      };
    },
  },
  '@paddle/paddle-node-sdk': {
    proof: {
      ...TIMED,
      header: 'Paddle-Signature',
      signed: '$time:$body',
      format: 'ts=$time;h1=$signature',
      separator: ';',
    },
    check: ({ Paddle }, secret, body, headers) =>
      new Paddle('fake').webhooks.isSignatureValid(body, secret, headers.get('paddle-signature')),
    // It allows five seconds back and any time ahead, which keeps a slow machine from failing the test.
    aheadMs: 120_000,
  },
  square: {
    proof: { ...HMAC, header: 'X-Square-HmacSha256-Signature', signed: '$url$body', encoding: 'base64' },
    check: ({ WebhooksHelper }, signatureKey, requestBody, headers) =>
      WebhooksHelper.verifySignature({
        requestBody,
        signatureKey,
        signatureHeader: headers.get('x-square-hmacsha256-signature'),
        notificationUrl: URL,
      }),
  },
  '@octokit/webhooks-methods': {
    proof: { ...HMAC, header: 'X-Hub-Signature-256', format: 'sha256=$signature' },
    check: ({ verify }, secret, body, headers) => verify(secret, body, headers.get('x-hub-signature-256')),
    sign: async ({ sign }, secret, body) => ({ 'x-hub-signature-256': await sign(secret, body) }),
  },
};

beforeEach(requireOracles);

describe.each(Object.entries(VENDORS))('%s', (name, { proof, check, sign, secretOf, aheadMs = 0 }) => {
  test('agrees with us on genuine and on altered deliveries', async () => {
    const vendor = await loadOracle(name);
    const fixture = await generateFixture({
      openapi: '3.1.0',
      info: { title: 'Signed', version: '1' },
      'x-webhook-proof': proof,
      webhooks: { happened: { post: { responses: { 200: { description: 'Received' } } } } },
    });
    const { signWebhook, verifyWebhook } = await fixture.load('webhooks');
    const agree = async (bytes, text) => {
      const secret = secretOf?.(bytes) ?? `fake_é_${Buffer.from(bytes).toString('hex')}`;
      const body = `${JSON.stringify({ text })}\r\n`;
      const altered = ` ${body}`;
      const { headers } = await signWebhook(body, { secret, url: URL, now: () => Date.now() + aheadMs });
      const theirVerdict = (given) => orFalse(() => check(vendor, secret, given, new Headers(headers)));
      expect([await theirVerdict(body), await theirVerdict(altered)]).toEqual([true, false]);

      // Where the package cannot sign, these are the headers that it has just accepted.
      const theirs = (await sign?.(vendor, secret, body)) ?? headers;
      const verify = (given) => verifyWebhook({ body: given, headers: theirs }, { secret, url: URL });
      expect((await verify(body)).payload).toEqual({ text });
      expect((await failureOf(verify(altered))).reason).toBe('invalid_proof');
    };
    const inputs = [fc.uint8Array({ minLength: 24, maxLength: 64 }), fc.string({ unit: 'binary' })];
    await fc.assert(fc.asyncProperty(...inputs, agree), { seed: 17, numRuns: 100 });
  });
});
