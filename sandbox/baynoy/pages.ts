import { formatMinorUnits, toMinorUnits } from '../../generated/_runtime/values/money.js';
import { ControlError } from '../core/control-input.js';
import { AMOUNT, type Answers, type PayPage, type PayPages, readAmount } from '../core/pages/page.js';
import { readMinorUnits } from '../core/whole-numbers.js';
import { basisPointsOf } from './amounts.js';
import type { LinkRecord, PaymentLinks } from './payment-links.js';

export function payPages(accounts: PaymentLinks[]): PayPages {
  return {
    '/pay/': (slug) => {
      for (const links of accounts) {
        const record = links.withSlug(slug);
        if (record) return linkPage(links, record);
      }
      return undefined;
    },
  };
}

function linkPage(links: PaymentLinks, record: LinkRecord): PayPage {
  const { id, title, amount, currency, taxBps } = record.link;
  const { maximumFractionDigits: digits = 2 } = new Intl.NumberFormat('en', {
    style: 'currency',
    currency,
  }).resolvedOptions();
  const money = (units: bigint): string => `${formatMinorUnits(units, digits)} ${currency}`;
  const pay = (status: string, returnUrl: string | undefined) => (answers: Answers) => {
    links.pay(id, { status, amount: amount === null ? chosenUnits(answers, digits) : undefined });
    return returnUrl;
  };
  const tax = amount === null ? `${formatMinorUnits(taxBps, 2)}%` : money(basisPointsOf(BigInt(amount), taxBps));
  return {
    title,
    details: {
      For: record.description,
      Amount: amount === null ? `Your choice, in ${currency}` : money(BigInt(amount)),
      'Tax on top': taxBps > 0 ? tax : undefined,
      'Last payment': record.lastStatus,
    },
    inputs: amount === null ? [AMOUNT] : [],
    choices: { Pay: pay('succeeded', record.successUrl), Decline: pay('failed', record.cancelUrl) },
  };
}

function chosenUnits(answers: Answers, digits: number): bigint {
  try {
    return readMinorUnits(AMOUNT, toMinorUnits(readAmount(answers), digits));
  } catch (error) {
    throw error instanceof RangeError
      ? new ControlError(`Enter an amount with at most ${digits} decimal places`)
      : error;
  }
}
