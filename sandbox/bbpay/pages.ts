import { AMOUNT, type Answers, type PayPage, type PayPages, readAmount } from '../core/pages/page.js';
import { APPROVED_CARD, DECLINED_CARD } from './cards.js';
import { CHECKOUT_PAGE, THREE_D_SECURE_PAGE } from './gateway.js';
import type { Ledger, PaymentRecord } from './ledger.js';
import type { createTriggers } from './triggers.js';

type Triggers = ReturnType<typeof createTriggers>;

export function payPages(ledger: Ledger, triggers: Triggers): PayPages {
  const find = (id: string): PayPage | undefined => {
    const record = ledger.payments.get(id);
    return record?.payment.paymentType === 'DEPOSIT' ? depositPage(record, triggers) : undefined;
  };
  return { [CHECKOUT_PAGE]: find, [THREE_D_SECURE_PAGE]: find };
}

function depositPage(record: PaymentRecord, { payCheckout, cancelCheckout, settlePayment }: Triggers): PayPage {
  const { id, state, amount, currency, description, errorMessage, redirectUrl } = record.payment;
  const details = {
    For: description,
    Amount: `${amount === undefined ? 'Your choice, in' : String(amount)} ${currency}`,
    Payment: id,
    State: state,
    Reason: errorMessage,
  };
  const thenReturn = (action: (answers: Answers) => unknown) => (answers: Answers) => {
    action(answers);
    return returnUrlOf(record);
  };
  const payWith = (cardNumber: string) =>
    thenReturn((answers) => payCheckout.run({ id, cardNumber, amount: amount ? undefined : readAmount(answers) }));

  if (state === 'CHECKOUT') {
    const choices = {
      Pay: payWith(APPROVED_CARD),
      Decline: payWith(DECLINED_CARD),
      Cancel: thenReturn(() => cancelCheckout.run({ id })),
    };
    return { title: 'Checkout', details, inputs: amount ? [] : [AMOUNT], choices };
  }
  if (redirectUrl === undefined) return { title: 'Checkout', details, returnUrl: returnUrlOf(record) };
  const choices = {
    Pay: thenReturn(() => settlePayment.run({ id })),
    Decline: thenReturn(() => settlePayment.run({ id, errorCode: '5.00' })),
  };
  return { title: '3-D Secure', details, choices };
}

function returnUrlOf({ returnUrl, payment }: PaymentRecord): string | undefined {
  const { id, referenceId = '', state = '', paymentType: type } = payment;
  const values = { id, referenceId, state, type };
  return returnUrl?.replace(/\{(id|referenceId|state|type)\}/g, (_, name: keyof typeof values) =>
    // Half of a surrogate pair has no encoding.
    encodeURIComponent(values[name].replace(/\p{Cs}/gu, '')),
  );
}
