import type { NewOrder } from '@paycontracts/apis/inopay';

export const body = {
  rcpt_to: 'sgi_partner_001',
  kyc_attestation_id: 'att_test01',
  instrument: 'SNTS.BRVM',
  side: 'buy',
  qty: 10,
  limit_price_cents: 1_250_000,
} satisfies NewOrder;
export const ORDER = {
  id: 'ord_test03',
  status: 'routed',
  ...body,
  filled_qty: 0,
  created_at: '2026-04-25T14:32:00.142Z',
};
export const REPLY = JSON.stringify(ORDER);
