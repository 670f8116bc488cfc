import { type Handlers, Refusal } from '../../generated/cake-merchant/server.js';
import { toCsv } from './csv.js';
import { readTime } from './input.js';
import { fiat, xmr } from './money.js';
import type { Fiat, Receipt } from './records.js';
import { badRequest, ok } from './replies.js';
import { DAY_MS, type State } from './state.js';

const DEFAULT_RANGE_MS = 30 * DAY_MS;
const COLUMNS = ['id', 'confirmed_at', 'order_id', 'description', 'amount', 'currency', 'amount_xmr'];
const FIAT_COLUMNS = ['fiat_value', 'fiat_currency', 'fiat_rate'];

export function reportHandlers({ account, clock, receipts }: State) {
  const expectReporting = (): void => {
    if (!account.reporting.enabled) throw new Refusal({ status: 403 }, 'Reporting is off for this merchant');
  };

  return {
    getTransactionReport({ query }) {
      expectReporting();
      const from = query.from === undefined ? clock.now() - DEFAULT_RANGE_MS : readTime(query.from, 'from');
      const to = query.to === undefined ? clock.now() : readTime(query.to, 'to');
      if (query.from !== undefined && query.to !== undefined && from > to) throw badRequest('from is later than to');
      const transactions = receipts.all({ from, until: to + 1 }).map((receipt) => rowOf(receipt, query.include_fiat));
      if (query.format === 'json') return ok({ from: clock.iso(from), to: clock.iso(to), transactions });
      return {
        status: 200,
        mediaType: 'text/csv',
        headers: { 'Content-Disposition': 'attachment; filename="transactions.csv"' },
        body: toCsv(query.include_fiat ? [...COLUMNS, ...FIAT_COLUMNS] : COLUMNS, transactions),
      };
    },

    getSummaryReport({ query }) {
      expectReporting();
      const today = new Date(clock.now());
      const { period, year = today.getUTCFullYear(), month = today.getUTCMonth() + 1 } = query;
      const { quarter = Math.floor(today.getUTCMonth() / 3) + 1 } = query;
      if (!(typeof year === 'number' && year >= 1970 && year <= 9999))
        throw badRequest('year must be from 1970 to 9999');
      const spans = { monthly: [month - 1, 1], quarterly: [(quarter - 1) * 3, 3], annual: [0, 12] } as const;
      const [firstMonth, months] = spans[period];
      const [from, until] = [Date.UTC(year, firstMonth), Date.UTC(year, firstMonth + months)];
      return ok({
        period,
        from: clock.iso(from),
        to: clock.iso(until - 1),
        ...totalsOf(receipts.all({ from, until })),
      });
    },
  } satisfies Handlers;
}

function rowOf(receipt: Receipt, withFiat: boolean): Record<string, unknown> {
  const { snapshot } = receipt;
  return {
    id: receipt.chargeId,
    confirmed_at: new Date(receipt.confirmedAt).toISOString(),
    order_id: receipt.orderId ?? null,
    description: receipt.description ?? null,
    amount: receipt.amount,
    currency: receipt.currency,
    amount_xmr: xmr(receipt.piconero),
    ...(withFiat && {
      fiat_value: snapshot ? fiat(snapshot.cents) : null,
      fiat_currency: snapshot?.currency ?? null,
      fiat_rate: snapshot ? fiat(snapshot.centsPerXmr) : null,
    }),
  };
}

/** Fiat is added up by currency, because the reporting currency can change within a period. */
function totalsOf(receipts: Receipt[]): Record<string, unknown> {
  let piconero = 0n;
  const cents = new Map<Fiat, bigint>();
  for (const { snapshot, ...receipt } of receipts) {
    piconero += receipt.piconero;
    if (snapshot) cents.set(snapshot.currency, (cents.get(snapshot.currency) ?? 0n) + snapshot.cents);
  }
  return {
    transaction_count: receipts.length,
    total_xmr: xmr(piconero),
    total_fiat: Object.fromEntries([...cents].map(([currency, sum]) => [currency, fiat(sum)])),
  };
}
