RoutedOrder:
  summary: An order with no fill yet
  value:
    id: ord_test03
    status: routed
    rcpt_to: sgi_partner_001
    instrument: SNTS.BRVM
    side: buy
    qty: 10
    limit_price_cents: 1250000
    filled_qty: 0
    average_fill_price_cents: null
    created_at: '2026-04-25T14:32:00.142Z'
    updated_at: '2026-04-25T14:32:00.142Z'

FirstOrderPage:
  summary: The first page at `limit=2`, whose `X-Cursor-Next` is `dGVzdC1wYWdlLTI`
  value:
    - id: ord_test03
      status: routed
      rcpt_to: sgi_partner_001
      instrument: SNTS.BRVM
      side: buy
      qty: 10
      limit_price_cents: 1250000
      filled_qty: 0
      average_fill_price_cents: null
      created_at: '2026-04-25T14:32:00.142Z'
      updated_at: '2026-04-25T14:32:00.142Z'
    - id: ord_test02
      status: routed
      rcpt_to: sgi_partner_001
      instrument: SNTS.BRVM
      side: buy
      qty: 20
      limit_price_cents: 1250000
      filled_qty: 5
      average_fill_price_cents: 1248000
      created_at: '2026-04-25T11:05:00.310Z'
      updated_at: '2026-04-25T11:20:00.027Z'

LastOrderPage:
  summary: The page at `cursor=dGVzdC1wYWdlLTI`, whose `X-Cursor-Next` is empty
  value:
    - id: ord_test01
      status: routed
      rcpt_to: sgi_partner_001
      instrument: SNTS.BRVM
      side: sell
      qty: 4
      limit_price_cents: 1300000
      filled_qty: 0
      average_fill_price_cents: null
      created_at: '2026-04-25T09:45:00.508Z'
      updated_at: '2026-04-25T09:45:00.508Z'
