PendingCharge:
  summary: A charge that waits for its payment
  value:
    id: ch_000000000000000000000001
    merchant_id: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    amount: 10
    currency: USD
    amount_xmr: 0.058823529411
    subaddress: 88FakeSubaddress1111111111111111111111111111111111111111111111111111111111111111111111111111111
    subaddress_index: 7
    status: pending
    confirmations: 0
    metadata: {order_id: test-order-1}
    created_at: '2026-05-20T15:00:00.000Z'
    expires_at: '2026-05-20T16:00:00.000Z'

PendingButtonCharge:
  summary: A button charge, with 15 minutes to pay
  value:
    id: ch_000000000000000000000001
    merchant_id: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    amount: 10
    currency: USD
    amount_xmr: 0.058823529411
    subaddress: 88FakeSubaddress1111111111111111111111111111111111111111111111111111111111111111111111111111111
    subaddress_index: 7
    status: pending
    confirmations: 0
    metadata: {description: Test order}
    created_at: '2026-05-20T15:00:00.000Z'
    expires_at: '2026-05-20T15:15:00.000Z'

ConfirmedCharge:
  summary: A paid charge
  value:
    id: ch_000000000000000000000001
    merchant_id: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
    amount: 10
    currency: USD
    amount_xmr: 0.058823529411
    subaddress: 88FakeSubaddress1111111111111111111111111111111111111111111111111111111111111111111111111111111
    subaddress_index: 7
    status: confirmed
    confirmations: 10
    metadata: {order_id: test-order-1}
    created_at: '2026-05-20T15:00:00.000Z'
    expires_at: '2026-05-20T16:00:00.000Z'
    confirmed_at: '2026-05-20T15:21:00.000Z'

RecentCharges:
  summary: A merchant with one charge
  value:
    charges:
      - id: ch_000000000000000000000001
        merchant_id: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
        amount: 10
        currency: USD
        amount_xmr: 0.058823529411
        subaddress: 88FakeSubaddress1111111111111111111111111111111111111111111111111111111111111111111111111111111
        subaddress_index: 7
        status: confirmed
        confirmations: 10
        metadata: {order_id: test-order-1}
        created_at: '2026-05-20T15:00:00.000Z'
        expires_at: '2026-05-20T16:00:00.000Z'
        confirmed_at: '2026-05-20T15:21:00.000Z'
