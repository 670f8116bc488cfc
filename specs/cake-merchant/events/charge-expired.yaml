post:
  operationId: receiveChargeExpired
  summary: A charge expired
  tags: [Events]
  security: []
  description: >-
    The time to pay ran out without enough confirmations, and the charge is `expired`. A webhook gets this event
    by default.
  x-evidence: {level: documented, source: The provider's API reference.}
  parameters:
    - $ref: './parameters.yaml#/Signature'
  requestBody:
    required: true
    content:
      application/json:
        schema: {$ref: './schemas.yaml#/ChargeExpiredEvent'}
        examples:
          expired:
            value:
              event: charge.expired
              data:
                id: ch_000000000000000000000001
                merchant_id: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
                amount: 10
                currency: USD
                amount_xmr: 0.058823529411
                subaddress: 88FakeSubaddress1111111111111111111111111111111111111111111111111111111111111111111111111111111
                subaddress_index: 7
                status: expired
                confirmations: 0
                metadata: {order_id: test-order-1}
                created_at: '2026-05-20T15:00:00.000Z'
                expires_at: '2026-05-20T16:00:00.000Z'
              timestamp: '2026-05-20T16:00:00.000Z'
  responses:
    '200': {$ref: './responses.yaml#/Received'}
    '401': {$ref: './responses.yaml#/NotReceived'}
