import { Refusal } from '../../generated/paylony/server.js';

/** Paylony documents the codes; the HTTP statuses are the spec's guess. */
const REASONS = {
  noAccount: { status: 404, code: '01' },
  noReceivingAccount: { status: 404, code: '02' },
  noReference: { status: 404, code: '04' },
  noTransaction: { status: 404, code: '05' },
  referenceUsed: { status: 400, code: '09' },
  lowBalance: { status: 400, code: '10' },
  notFound: { status: 404, code: '12' },
  transfersDenied: { status: 403, code: '13' },
  collectionsDenied: { status: 403, code: '14' },
  blocked: { status: 403, code: '20' },
  inactive: { status: 403, code: '21' },
  invalidAmount: { status: 400, code: '24' },
  overLimit: { status: 400, code: '25' },
};

export const refusal = (reason: keyof typeof REASONS, message: string): Refusal =>
  new Refusal(REASONS[reason], message);
