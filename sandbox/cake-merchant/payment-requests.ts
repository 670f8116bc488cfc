import type { Handlers } from '../../generated/cake-merchant/server.js';
import type { CreatePaymentRequestRequest, PaymentRequest } from '../../generated/cake-merchant/types.js';
import { readBuyerFields, readLinkExpiry, withoutHtml } from './input.js';
import { expectOpenAccount } from './keyring.js';
import { expectPayable, isUsedUp, linkExpiryText } from './links.js';
import { fiat, xmr } from './money.js';
import type { PaymentRequestRecord } from './records.js';
import { badRequest, found, ok } from './replies.js';
import type { State } from './state.js';

export function addPaymentRequest(state: State, body: CreatePaymentRequestRequest): PaymentRequestRecord {
  const createdAt = state.clock.now();
  const link = { active: true, expiresAt: readLinkExpiry(body, createdAt), fields: readBuyerFields(body.fields) };
  return state.paymentRequests.add({
    id: `pr_${state.random.hex(24)}`,
    amount: body.amount,
    currency: body.currency ?? 'USD',
    description: withoutHtml(body.description),
    reference: body.reference,
    singleUse: body.single_use ?? true,
    link,
    payments: 0,
    createdAt,
  });
}

export function paymentRequestHandlers(state: State) {
  const find = (id: string): PaymentRequestRecord => found(state.paymentRequests.get(id), 'Payment request');
  const forBuyer = ({ id, amount, currency, description, link }: PaymentRequestRecord): PaymentRequest => ({
    id,
    amount,
    currency,
    description: description ?? null,
    fields: link.fields,
    expires_at: linkExpiryText(state, link),
  });
  const forMerchant = (request: PaymentRequestRecord): PaymentRequest => ({
    ...forBuyer(request),
    reference: request.reference ?? null,
    single_use: request.singleUse,
    active: request.link.active && !isUsedUp(request),
    payment_count: request.payments,
    created_at: state.clock.iso(request.createdAt),
  });

  return {
    createPaymentRequest: ({ body }) => ok(forMerchant(addPaymentRequest(state, body))),

    listPaymentRequests: ({ query }) => ok(state.paymentRequests.page({ limit: query.limit }).items.map(forMerchant)),

    getPublicPaymentRequest({ path }) {
      expectOpenAccount(state);
      const request = find(path.id);
      expectPayable(state, request);
      return ok({
        ...forBuyer(request),
        xmr_price: request.currency === 'XMR' ? 1 : fiat(state.market.centsPerXmr(request.currency)),
        amount_xmr: xmr(state.market.piconeroFor(request)),
      });
    },

    togglePaymentRequest({ path }) {
      const request = find(path.id);
      request.link.active = !request.link.active;
      return ok(forMerchant(request));
    },

    deletePaymentRequest({ path }) {
      const { payments, link } = find(path.id);
      if (payments > 0) throw badRequest('A payment request that has been paid cannot be deleted');
      if (link.active) throw badRequest('The payment request is active: turn it off first');
      state.paymentRequests.delete(path.id);
      return ok({});
    },
  } satisfies Handlers;
}
