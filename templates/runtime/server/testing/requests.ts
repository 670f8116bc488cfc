import { createHmac } from 'node:crypto';

export const ORDER = {
  rcpt_to: 'sgi_partner_001',
  kyc_attestation_id: 'att_4XK9RZ',
  instrument: 'SNTS.BRVM',
  side: 'buy',
  qty: 10,
  limit_price_cents: 1250000,
};

export const REFUND = { paymentId: '6c4b0b6e-1c2a-4d09-9b3a-7d1f4e5a6c2d', amount: 500 };

/** Every credential is its own principal, with every scope of the five APIs. */
export const anyone = ({ value }) => ({
  id: value,
  signingKey: 'fake-signing-key',
  scopes: ['*', 'kyc:read', 'kyc:write', 'orders:read', 'orders:write', 'audit:read', 'webhooks:manage'],
});

export function get(headers = {}) {
  return { headers: { authorization: 'Bearer fake-key', ...headers } };
}

/** A string or bytes go as they are; anything else as JSON. */
export function post(body, headers = {}) {
  const isRaw = typeof body === 'string' || body instanceof Uint8Array || body instanceof ReadableStream;
  return {
    method: 'POST',
    duplex: 'half',
    body: isRaw ? body : JSON.stringify(body),
    ...get({ 'content-type': 'application/json', ...headers }),
  };
}

export async function statusAndBody(pending) {
  const response = await pending;
  return [response.status, await response.json()];
}

export async function statusOf(pending) {
  return (await pending).status;
}

/** A promise that the test settles. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

export const TRANSFER = {
  account_number: '0000000000',
  amount: '100',
  bank_code: '100004',
  narration: 'Test',
  reference: 'ref-1',
  sender_name: 'Test Shop',
};

export function paylonySignature(body, key = 'fake-signing-key') {
  return createHmac('sha512', key).update(body).digest('hex');
}
