QuoteForOneXmr:
  summary: One XMR for USDT on Tron
  value:
    from: xmr
    to: usdttrc20
    amount: 1
    quoteId: test-quote-1
    outputAmount: 169.49
    rate: 170
    provider: Test Swap Provider
    fee: 0.51
    feePercent: 0.3
    estimatedTime: 5-30 min
    minAmount: 0.01
    maxAmount: 100
    expiresAt: '2026-05-20T15:10:00.000Z'
