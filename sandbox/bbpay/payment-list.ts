import type { Input } from '../../generated/bbpay/server.js';
import type { RecordPage } from '../core/collection.js';
import type { Ledger, PaymentRecord } from './ledger.js';
import { readTime } from './times.js';

/** Up to this many changes are sorted. More are so thick in the list that a scan soon fills a page. */
const FEW_CHANGES = 1000;

export function findPayments(
  { payments, changes }: Ledger,
  query: Input<'listPayments'>['query'],
): RecordPage<PaymentRecord> {
  const { offset, limit, 'referenceId.eq': reference } = query;
  const [createdFrom = -Infinity, createdUntil = Infinity, from = -Infinity, until = Infinity] = (
    ['created.gte', 'created.lt', 'updated.gte', 'updated.lt'] as const
  ).map((name) => readTime(name, query[name]));
  const byCreation = { offset, limit, where: { reference }, from: createdFrom, until: Math.min(createdUntil, until) };
  if (from === -Infinity && until === Infinity) return payments.page(byCreation);

  const changed = reference === undefined ? changes.page({ limit: FEW_CHANGES, from, until }) : undefined;
  if (!changed || changed.hasMore) {
    return payments.page({ ...byCreation, filter: ({ updatedAt }) => updatedAt >= from && updatedAt < until });
  }
  const positionOf = ({ payment }: PaymentRecord): number => payments.positionOf(payment.id) ?? 0;
  const matches = changed.items
    .filter((record) => positionOf(record) > 0 && record.createdAt >= createdFrom && record.createdAt < createdUntil)
    .sort((a, b) => positionOf(b) - positionOf(a));
  return { items: matches.slice(offset, offset + limit), hasMore: matches.length > offset + limit };
}
