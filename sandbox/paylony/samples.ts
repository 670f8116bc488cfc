import { openAccount } from './accounts.js';
import type { AccountRecord, Business } from './business.js';
import { payIntoAccount } from './collections.js';
import { TEST_BANK } from './directory.js';
import { endTransfer, startTransfer } from './transfers.js';

const SAMPLE_COUNT = 20;
/** The `trx` of the spec's examples. */
const EXAMPLE_TRX = '202212261450837964477';

function openSampleAccount(business: Business): AccountRecord {
  const email = `sample-${business.nextId()}@example.com`;
  return openAccount(business, { firstname: 'Sample', lastname: 'Customer', email });
}

function makeSampleTransfer(business: Business, outcome: 'success' | 'failed'): void {
  const record = startTransfer(business, {
    reference: `sample-${business.world.random.hex(12)}`,
    amount: '1000',
    account_number: '0000000001',
    bank_code: TEST_BANK.code,
    narration: 'Sample payout',
    sender_name: 'Test Business',
  });
  endTransfer(business, record, outcome);
}

export function seedRecords(business: Business): void {
  payIntoAccount(business, openSampleAccount(business), 5000_00n, { trx: EXAMPLE_TRX });
  for (let number = 1; number <= SAMPLE_COUNT; number++) {
    payIntoAccount(business, openSampleAccount(business), 500_000_00n);
    makeSampleTransfer(business, number % 5 === 0 ? 'failed' : 'success');
  }
}

/** The collection comes first, as it pays for the payouts when the wallet is empty. */
export function emitSamples(business: Business): void {
  payIntoAccount(business, openSampleAccount(business), 5000_00n);
  makeSampleTransfer(business, 'success');
  makeSampleTransfer(business, 'failed');
}
