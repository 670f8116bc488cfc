import { sameNumber } from '../../generated/_runtime/values/decimal.js';
import { type Handlers, Refusal } from '../../generated/cake-merchant/server.js';
import type { Charge, CreateButtonChargeRequest } from '../../generated/cake-merchant/types.js';
import { openCharge } from './charge-life.js';
import { readBuyerFields, readLinkExpiry, withoutHtml } from './input.js';
import { expectOpenAccount } from './keyring.js';
import { expectPayable } from './links.js';
import type { PaymentRequestRecord } from './records.js';
import { badRequest, found, ok } from './replies.js';
import type { State } from './state.js';

const MAX_PENDING = 50;

export function buttonHandlers(state: State) {
  return { createButtonCharge: ({ body }) => ok(openButtonCharge(state, body)) } satisfies Handlers;
}

export function visitPaymentRequest(state: State, { id, amount }: PaymentRequestRecord): Charge {
  return openButtonCharge(state, { payment_request_id: id, amount });
}

function openButtonCharge(state: State, body: CreateButtonChargeRequest): Charge {
  if (body.merchant_id !== undefined && body.merchant_id.toLowerCase() !== state.account.id) {
    throw new Refusal('notFound', 'Merchant not found');
  }
  expectOpenAccount(state);
  const paymentRequest = paymentRequestOf(state, body);
  const expiresAt = readLinkExpiry(body, state.clock.now());
  expectRoom(state);
  return openCharge(state, {
    amount: body.amount,
    currency: paymentRequest?.currency ?? body.currency ?? 'USD',
    metadata: { description: withoutHtml(body.description) ?? paymentRequest?.description },
    link: { expiresAt, fields: readBuyerFields(body.fields ?? paymentRequest?.link.fields) },
    isButton: true,
    paymentRequest,
  }).charge;
}

function paymentRequestOf(state: State, body: CreateButtonChargeRequest): PaymentRequestRecord | undefined {
  if (body.payment_request_id === undefined) return undefined;
  const request = found(state.paymentRequests.get(body.payment_request_id), 'Payment request');
  expectPayable(state, request);
  // Anyone can make this call, so a buyer must not get to name the price.
  if (!sameNumber(body.amount, request.amount) || (body.currency ?? request.currency) !== request.currency) {
    throw badRequest(`The payment request is for ${String(request.amount)} ${request.currency}`);
  }
  return request;
}

function expectRoom({ charges, clock }: State): void {
  const oldest = charges.all({ where: { buttonStatus: 'pending' } })[MAX_PENDING - 1];
  if (!oldest) return;
  const seconds = Math.max(1, Math.ceil((Date.parse(oldest.charge.expires_at) - clock.now()) / 1000));
  throw new Refusal('rateLimited', `A merchant can have at most ${MAX_PENDING} pending button charges`, {
    headers: { 'Retry-After': seconds },
  });
}
