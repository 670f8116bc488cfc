import type { Handlers } from '../../generated/paylony/server.js';
import type { Merchant } from './access.js';
import type { Business } from './business.js';
import { refusal } from './refusals.js';

export const TEST_BANK = { code: '999999', name: 'Test Bank' };
const BANKS = [TEST_BANK, { code: '100004', name: 'Opay' }];
const MISSING_ACCOUNT = '0000000000';
const TEST_BVN = '00000000001';

export const NO_SUCH_ACCOUNT = `The bank must be in the bank list, and no bank has the account ${MISSING_ACCOUNT}`;

export function findBankAccount(bankCode: string, number: string): { bank: string; holder: string } | undefined {
  const bank = BANKS.find(({ code }) => code === bankCode);
  return bank && number !== MISSING_ACCOUNT ? { bank: bank.name, holder: 'Test Customer' } : undefined;
}

/** The look-ups of banks, account holders and BVNs. */
export function directoryHandlers({ accounts }: Business): Handlers<Merchant> {
  return {
    listBanks: () => ({ status: 200, body: { banks: BANKS } }),

    resolveAccountName({ body }) {
      const found = findBankAccount(body.bank_code, body.account_number);
      if (!found) throw refusal('noAccount', NO_SUCH_ACCOUNT);
      return { status: 200, body: found.holder };
    },

    verifyBvn({ body: { bvn } }) {
      if (bvn === TEST_BVN) return { status: 200, body: { firstname: 'Test', lastname: 'Customer' } };
      const [record] = accounts.page({ limit: 1, where: { bvn } }).items;
      if (!record) throw refusal('notFound', 'The sandbox knows only its test BVN and those sent with an account');
      return { status: 200, body: record.holder };
    },
  };
}
