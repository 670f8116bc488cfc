import { createHmac } from 'node:crypto';
import { type Call, faultsOf, type Wrapper } from '../fault.js';
import { bearerOf, changeStatus, dropHeader, forgive, onCall, onStatus } from './wrappers.js';

const SIGNATURE = 'baynoy-signature';

function hmac(key: string | undefined, text: string, algorithm = 'sha256'): string {
  return createHmac(algorithm, String(key)).update(text).digest('hex');
}

/** A request's signature is not verified when `overlooks` says so, given its age and whether its digest is right. */
function overlook(overlooks: (ageSeconds: number, isRight: boolean) => boolean): Wrapper {
  return onCall((call) => {
    const [, time, digest] = /^t=(\d+),v1=(\w+)$/.exec(call.headers.get(SIGNATURE) ?? '') ?? [];
    const isRight = digest === hmac(bearerOf(call), `${time}.${call.text}`);
    if (call.headers.has(SIGNATURE) && overlooks((Date.now() - Number(time)) / 1000, isRight))
      call.headers.delete(SIGNATURE);
  });
}

function signTransfer({ headers, text }: Call, key: string | undefined): void {
  headers.set('signature', hmac(key, text, 'sha512'));
}

function signWebhook(header: string, sign: (body: string, secret: string | undefined) => string): Wrapper {
  return onCall(({ headers, text }, { webhookSecret }) => headers.set(header, sign(text, webhookSecret)));
}

function stamped(time: number, body: string, secret: string | undefined): string {
  return `t=${Math.floor(time)},v1=${hmac(secret, `${Math.floor(time)}.${body}`)}`;
}

/** The body changes, and is signed as it then is. */
function resigned(header: string, edit: (event: Call['json']) => unknown): Wrapper {
  return onCall((call, { webhookSecret }) => {
    edit(call.json);
    Object.assign(call, { text: JSON.stringify(call.json), json: undefined });
    call.headers.set(header, hmac(webhookSecret, call.text));
  });
}

function setHeader(name: string, value: (old: string) => string): Wrapper {
  return (next) => async (call) => {
    const reply = await next(call);
    if (reply.headers.has(name)) reply.headers.set(name, value(reply.headers.get(name) ?? ''));
    return reply;
  };
}

// biome-ignore format: a table reads best with one fault to a row
export const signatureAndLimitFaults = faultsOf('signatures-limits', [
  ['baynoy', 'createRefund', 'a signature is never verified', overlook(() => true)],
  ['baynoy', 'createCustomer', 'a stale signature is taken', overlook((age, isRight) => isRight && age > 0)],
  ['baynoy', 'createProduct', 'a signature from the future is taken', overlook((age, isRight) => isRight && age < 0)],
  ['baynoy', 'createInvoice', 'the tolerance is ten minutes instead of five', overlook((age, isRight) => isRight && Math.abs(age) < 600)],
  ['baynoy', 'getBalance', 'a signature that cannot be parsed is ignored', overlook((age) => Number.isNaN(age))],
  ['baynoy', 'listPayments', 'a right signature is refused', onCall(({ headers }) => headers.has(SIGNATURE) && headers.set(SIGNATURE, 't=1,v1=00'))],
  ['baynoy', 'listPayouts', 'the version header is missing', dropHeader(200, 'baynoy-version'), { also: ['envelope'] }],
  ['baynoy', 'getBalance', 'the version header names another version', setHeader('baynoy-version', () => '2020-01-01')],
  ['baynoy', 'listRefunds', 'an unknown version is served', onCall(({ headers }) => headers.delete('baynoy-version'))],
  ['baynoy', 'webhooks', 'a webhook is stamped in seconds', signWebhook(SIGNATURE, (body, secret) => stamped(Date.now() / 1000, body, secret))],
  ['baynoy', 'webhooks', 'a header names another event than the body', onCall(({ headers }) => headers.set('baynoy-event-id', 'evt_other'))],
  ['inopay', 'getOrder', 'a rate-limit header is missing', dropHeader(200, 'x-ratelimit-remaining'), { also: ['envelope'] }],
  ['inopay', 'listOrders', 'the count of requests left never falls', setHeader('x-ratelimit-remaining', () => '999')],
  ['inopay', 'getAttestation', 'the limit header is not the declared limit', setHeader('x-ratelimit-limit', () => '5000')],
  ['inopay', 'listSgiPartners', 'the reset time is in milliseconds', setHeader('x-ratelimit-reset', (seconds) => `${seconds}000`)],
  ['inopay', 'getOrder', 'a 429 has no Retry-After', dropHeader(429, 'retry-after')],
  ['inopay', 'webhooks', 'a webhook is signed over other bytes', signWebhook('x-inopay-signature', (body, secret) => stamped(Date.now() / 1000, `${body}\n`, secret))],
  ['inopay', 'webhooks', 'one type of webhook is not signed', onCall(({ headers, json }) => json.type === 'kyc.revoked' && headers.delete('x-inopay-signature'))],
  ['paylony', 'createTransfer', 'a transfer needs no signature', onCall((call, { signingKey }) => call.headers.has('signature') || signTransfer(call, signingKey))],
  ['paylony', 'createTransfer', 'any signature of the right length is taken', forgive(401, (call, { signingKey }) => call.headers.get('signature')?.length === 128 && signTransfer(call, signingKey))],
  ['paylony', 'createTransfer', 'a signature under the API key is taken', forgive(401, (call, { signingKey }) => {
    if (call.headers.get('signature') === hmac(bearerOf(call), call.text, 'sha512')) signTransfer(call, signingKey);
  })],
  ['paylony', 'webhooks', 'a webhook carries the wrong key', signWebhook('authorization', () => 'Bearer other')],
  ['bbpay', 'webhooks', 'a webhook is signed with SHA-512', signWebhook('signature', (body, secret) => hmac(secret, body, 'sha512'))],
  ['bbpay', 'webhooks', 'a well signed webhook breaks its schema', resigned('signature', (event) => { event.amount = 'ten'; })],
  ['cake-merchant', 'webhooks', 'a well signed webhook is an hour old', resigned('x-cakemerchant-signature', (event) => { event.timestamp = new Date(Date.now() - 3_600_000).toISOString(); })],
  ['cake-merchant', 'getChargeQr', 'the rate limit is not enforced', onStatus(429, (reply) => Object.assign(reply, { status: 200, json: { dataurl: 'data:image/png;base64,AA==' } }))],
  ['cake-merchant', 'createCharge', 'a 429 is sent as 503', changeStatus(429, 503)],
  ['cake-merchant', 'createCharge', 'a body over the limit is taken', onCall((call) => { if (call.text.length > 10_240) call.json = { amount: 1, currency: 'EUR' }; })],
  ['baynoy', 'createPaymentLink', 'a signature with an empty digest is taken', onCall(({ headers }) => headers.get(SIGNATURE)?.endsWith('v1=') && headers.delete(SIGNATURE))],
  ['inopay', 'getOrder', 'a 404 has no rate-limit headers', dropHeader(404, 'x-ratelimit-limit')],
  ['baynoy', 'listCustomers', 'the current version is marked as deprecated', onStatus(200, ({ headers }) => headers.set('baynoy-version-deprecated', 'true'))],
]);
