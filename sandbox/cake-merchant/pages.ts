import { formatMinorUnits } from '../../generated/_runtime/values/money.js';
import { asText } from '../core/as-text.js';
import type { Answers, PayPage, PayPages } from '../core/pages/page.js';
import { visitPaymentRequest } from './buttons.js';
import { CONFIRMATIONS_NEEDED, expireNow, reachConfirmations, receiveTransfer } from './charge-life.js';
import { findForBuyer } from './links.js';
import { CENT_DIGITS, unitsOf, XMR_DIGITS } from './money.js';
import type { ChargeRecord } from './records.js';
import type { State } from './state.js';

export function payPages(state: State): PayPages {
  return {
    '/pay/': (id) => chargePage(state, findForBuyer(state, id)),
    '/pay/request/': (id) => {
      const request = state.paymentRequests.get(id);
      return request && `/pay/${visitPaymentRequest(state, request).id}`;
    },
  };
}

function chargePage(state: State, record: ChargeRecord): PayPage {
  const { id, amount, currency, status, metadata } = record.charge;
  const returnUrl = metadata?.return_url;
  const price = currency !== 'XMR' && formatMinorUnits(unitsOf(amount, CENT_DIGITS), CENT_DIGITS);
  const page: PayPage = {
    title: 'Monero payment',
    details: {
      For: asText(metadata?.description),
      Price: price ? `${price} ${currency}` : undefined,
      'To send': `${formatMinorUnits(record.due, XMR_DIGITS)} XMR`,
      Charge: id,
      Status: status,
    },
  };
  if (status !== 'pending') return { ...page, returnUrl };

  const pay = (answers: Answers): string | undefined => {
    const given = [...answers].filter(([, text]) => text !== '');
    if (given.length > 0) record.charge.metadata = { ...metadata, buyer_info: Object.fromEntries(given) };
    if (record.received < record.due) receiveTransfer(state, record, record.due - record.received);
    reachConfirmations(state, record, CONFIRMATIONS_NEEDED);
    return returnUrl;
  };
  // Nobody can decline a Monero payment: a buyer who sends nothing lets the time run out.
  const decline = (): string | undefined => {
    expireNow(state, record);
    return returnUrl;
  };
  return { ...page, inputs: record.link.fields, choices: { Pay: pay, Decline: decline } };
}
