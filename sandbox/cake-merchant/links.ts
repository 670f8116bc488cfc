import { expectOpenAccount } from './keyring.js';
import type { ChargeRecord, Link, PaymentRequestRecord } from './records.js';
import { found, gone } from './replies.js';
import type { State } from './state.js';

function expectOpenLink({ clock }: State, { active, expiresAt }: Link): void {
  if (!active) throw gone('This link is inactive');
  if (expiresAt !== undefined && clock.now() >= expiresAt) throw gone('This link has expired');
}

export function findForBuyer(state: State, id: string): ChargeRecord {
  expectOpenAccount(state);
  const record = found(state.findCharge(id), 'Charge');
  expectOpenLink(state, record.link);
  return record;
}

export const isUsedUp = ({ singleUse, payments }: PaymentRequestRecord): boolean => singleUse && payments > 0;

export function expectPayable(state: State, request: PaymentRequestRecord): void {
  if (isUsedUp(request)) throw gone('This payment request has been paid');
  expectOpenLink(state, request.link);
}

export const linkExpiryText = ({ clock }: State, { expiresAt }: Link): string | null =>
  expiresAt === undefined ? null : clock.iso(expiresAt);
