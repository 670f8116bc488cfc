import { formatUtc } from '../../generated/_runtime/values/money.js';
import type { Handlers } from '../../generated/paylony/server.js';
import type { CreateTransferRequest, PayoutNotification } from '../../generated/paylony/types.js';
import { type Merchant, requireService } from './access.js';
import { type Business, LIST_CAP, type TransferRecord } from './business.js';
import { findBankAccount, NO_SUCH_ACCOUNT } from './directory.js';
import { AMOUNT_RULE, toKobo, toNaira } from './naira.js';
import { refusal } from './refusals.js';

/** Kobo. The fee is the one in Paylony's sample; the limit is a guess. */
const FEE = 50_00n;
const LIMIT = 5_000_000_00n;
const BANK_SECONDS = 60;

export function startTransfer(business: Business, request: CreateTransferRequest): TransferRecord {
  const { transfers, wallet, world } = business;
  const { reference, account_number, bank_code: bankCode, narration } = request;
  // First, so that a payout that is sent again is told so even when the first one emptied the wallet.
  if (transfers.get(reference)) throw refusal('referenceUsed', 'A transfer with this reference exists already');
  const kobo = toKobo(request.amount);
  if (!kobo) throw refusal('invalidAmount', `amount must be ${AMOUNT_RULE}`);
  if (kobo > LIMIT) throw refusal('overLimit', `One transfer can be at most ${toNaira(LIMIT)}`);
  const recipient = findBankAccount(bankCode, account_number);
  if (!recipient) throw refusal('noReceivingAccount', NO_SUCH_ACCOUNT);
  const cost = kobo + FEE;
  if (cost > wallet.balance) {
    throw refusal(
      'lowBalance',
      `With its fee this needs ${toNaira(cost)}; the wallet holds ${toNaira(wallet.balance)}`,
    );
  }

  wallet.balance -= cost;
  wallet.pending += cost;
  const transfer: TransferRecord['transfer'] = {
    id: business.nextId(),
    reference,
    amount: toNaira(kobo),
    fee: toNaira(FEE),
    account_name: recipient.holder,
    account_number,
    bank_name: recipient.bank,
    status: 'pending',
    created_at: business.timestamp(),
  };
  const record = transfers.add({ transfer, cost, bankCode, narration });
  world.clock.after(BANK_SECONDS, () => {
    if (transfer.status === 'pending') endTransfer(business, record, 'success');
  });
  return record;
}

export function endTransfer(
  business: Business,
  { transfer, cost, bankCode, narration }: TransferRecord,
  outcome: 'success' | 'failed',
): PayoutNotification {
  const { wallet, world } = business;
  transfer.status = outcome;
  wallet.pending -= cost;
  if (outcome === 'failed') wallet.balance += cost;
  return business.announce({
    status: outcome === 'success' ? '00' : '03',
    event: 'payout',
    currency: 'NGN',
    amount: transfer.amount,
    fee: transfer.fee,
    account_name: transfer.account_name,
    account_number: transfer.account_number,
    bank_code: bankCode,
    bank_name: transfer.bank_name,
    narration,
    trx: business.nextTrx(),
    reference: transfer.reference,
    sessionid: world.random.digits(22),
    domain: 'test',
    statusMessage: outcome,
    note: '',
    timestamp: formatUtc(world.clock.now()).replace('T', ' '),
  });
}

export function transferHandlers(business: Business): Handlers<Merchant> {
  const { transfers, wallet } = business;
  return {
    createTransfer({ body, principal }) {
      requireService(principal, 'transfers');
      startTransfer(business, body);
      return { status: 200, body: {} };
    },

    getTransfer({ path }) {
      const record = transfers.get(path.reference);
      if (!record) throw refusal('noReference', 'No transfer has this reference');
      return { status: 200, body: { data: record.transfer } };
    },

    listTransfers: () => ({
      status: 200,
      body: transfers.page({ limit: LIST_CAP }).items.map(({ transfer }) => transfer),
    }),

    getWalletBalance: () => ({
      status: 200,
      body: { balance: toNaira(wallet.balance), pending: toNaira(wallet.pending) },
    }),
  };
}
