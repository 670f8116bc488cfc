import type { Handlers } from '../../generated/cake-merchant/server.js';
import type { CreateSwapRequest, Swap, SwapQuote } from '../../generated/cake-merchant/types.js';
import { WHOLE_RATE, xmr } from './money.js';
import type { SwapRecord } from './records.js';
import { badRequest, found, ok } from './replies.js';
import type { State } from './state.js';
import { assetOf, DESK, exchange, presentRate, readDeposit } from './swap-desk.js';
import { openSwap } from './swap-life.js';

const QUOTE_LIFE_MS = 10 * 60_000;
const LIST_CAP = 50;

type Pair = Pick<CreateSwapRequest, 'from' | 'to' | 'amount'>;

export const describeSwap = ({ swap, address, chargeId }: SwapRecord): Swap => ({
  ...swap,
  address,
  chargeId: chargeId ?? null,
});

export function swapHandlers(state: State) {
  const quote = ({ query }: { query: Pair }): { status: 200; body: SwapQuote } => ok(makeQuote(state, query));

  return {
    getSwapQuote: quote,
    getSwapRate: quote,
    getSwapQuotes: quote,

    createSwap({ body }) {
      const { to, address } = body;
      const piconero = readDeposit(body);
      assetOf(to);
      return ok(openSwap(state, { to, address, piconero, rate: quotedRate(state, body) }).swap);
    },

    getSwapStatus: ({ path }) => ok(describeSwap(found(state.swaps.get(path.id), 'Swap'))),

    listSwaps: () => ok(state.swaps.page({ limit: LIST_CAP }).items.map(describeSwap)),

    configureAutoConvert({ body }) {
      const settings = { ...state.account.autoConvert, ...body };
      assetOf(settings.currency, 'currency');
      if (settings.enabled && settings.address === undefined) throw badRequest('Auto-convert needs an address');
      state.account.autoConvert = settings;
      return ok(settings);
    },

    clearAutoConvertAddress() {
      state.account.autoConvert = { enabled: false, currency: state.account.autoConvert.currency };
      return ok(state.account.autoConvert);
    },
  } satisfies Handlers;
}

function makeQuote({ clock, market, quotes, random }: State, pair: Pair): SwapQuote {
  const { from, to, amount } = pair;
  const piconero = readDeposit(pair);
  const quote = quotes.add({
    to,
    rate: presentRate(market, to),
    id: random.hex(32),
    expiresAt: clock.now() + QUOTE_LIFE_MS,
  });
  const { rate, fee, output } = exchange(piconero, to, quote.rate);
  return {
    from,
    to,
    amount,
    quoteId: quote.id,
    outputAmount: output,
    rate,
    provider: DESK.name,
    fee,
    feePercent: Number(DESK.feeRate * 100n) / Number(WHOLE_RATE),
    estimatedTime: '5-30 min',
    minAmount: xmr(DESK.least),
    maxAmount: xmr(DESK.most),
    expiresAt: clock.iso(quote.expiresAt),
  };
}

function quotedRate({ clock, quotes }: State, { quoteId, to }: CreateSwapRequest): bigint | undefined {
  if (quoteId === undefined) return undefined;
  const quote = quotes.get(quoteId);
  if (!quote || clock.now() >= quote.expiresAt) throw badRequest('quoteId is unknown or has expired: get a new quote');
  if (quote.to !== to) throw badRequest(`quoteId is for a swap to ${quote.to}`);
  return quote.rate;
}
