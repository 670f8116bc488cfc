import type { Link, PaymentRequestRecord } from './records.js';
import { gone } from './replies.js';
import type { State } from './state.js';

export function expectOpenLink({ clock }: State, { active, expiresAt }: Link): void {
  if (!active) throw gone('This link is inactive');
  if (expiresAt !== undefined && clock.now() >= expiresAt) throw gone('This link has expired');
}

export const isUsedUp = ({ singleUse, payments }: PaymentRequestRecord): boolean => singleUse && payments > 0;

export function expectPayable(state: State, request: PaymentRequestRecord): void {
  if (isUsedUp(request)) throw gone('This payment request has been paid');
  expectOpenLink(state, request.link);
}

export const linkExpiryText = ({ clock }: State, { expiresAt }: Link): string | null =>
  expiresAt === undefined ? null : clock.iso(expiresAt);
