import type { Card, Payment, PaymentMethodDetails } from '../../generated/bbpay/types.js';

export type Decline = Required<Pick<Payment, 'errorCode' | 'errorMessage'>>;

/** All that is kept of a card: never its full number or security code. */
export interface CardOnFile {
  details?: PaymentMethodDetails;
  needsThreeDSecure?: boolean;
  /** Absent for a card that is approved. */
  decline?: Decline;
}

export const APPROVED_CARD = '4000000000000408';
export const DECLINED_CARD = '4000000000000416';
export const NO_FUNDS: Decline = { errorCode: '4.01', errorMessage: 'Insufficient Funds' };

const CHALLENGE_PASSED: CardOnFile = { needsThreeDSecure: true };
const CHALLENGE_FAILED: CardOnFile = {
  needsThreeDSecure: true,
  decline: { errorCode: '5.00', errorMessage: 'Refused by 3-D Secure' },
};

const TEST_CARDS = new Map<string, CardOnFile>([
  ['4000000000000002', CHALLENGE_PASSED],
  ['5555000000000008', CHALLENGE_PASSED],
  ['4242424242424242', CHALLENGE_FAILED],
  ['5555000000000438', CHALLENGE_FAILED],
  [APPROVED_CARD, {}],
  ['5555000000000107', {}],
  [DECLINED_CARD, { decline: NO_FUNDS }],
  ['5555000000000115', { decline: NO_FUNDS }],
]);

export function readCard(card: Card, now: number): CardOnFile {
  const number = (card.cardNumber ?? '').replace(/\D/g, '');
  const behaviour = TEST_CARDS.get(number);
  // It may be somebody's real card, so no part of it is kept.
  if (!behaviour) return { decline: { errorCode: '4.13', errorMessage: 'The sandbox takes only the test cards' } };
  const details: PaymentMethodDetails = {
    customerAccountNumber: `${number.slice(0, 6)}***${number.slice(-4)}`,
    cardholderName: card.cardholderName,
    cardExpiryMonth: card.expiryMonth,
    cardExpiryYear: card.expiryYear,
    cardBrand: number.startsWith('4') ? 'VISA' : 'MASTERCARD',
  };
  if (isInDate(card, now)) return { ...behaviour, details };
  return { details, decline: { errorCode: '4.04', errorMessage: 'The expiry date is past or not valid' } };
}

/** A card is good through the last day of its month. A withdrawal needs no date. */
function isInDate({ expiryMonth = '12', expiryYear = '9999' }: Card, now: number): boolean {
  if (!/^(0[1-9]|1[0-2])\/[1-9]\d{3}$/.test(`${expiryMonth}/${expiryYear}`)) return false;
  return now < Date.UTC(Number(expiryYear), Number(expiryMonth));
}
