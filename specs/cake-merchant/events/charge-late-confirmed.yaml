post:
  operationId: receiveChargeLateConfirmed
  summary: An expired charge was paid
  tags: [Events]
  security: []
  description: >-
    A payment came after the charge's time ran out. The payload is that of `charge.confirmed`; whether to honour
    it is your choice.
  x-evidence: {level: documented, source: The provider's API reference.}
  parameters:
    - $ref: './parameters.yaml#/Signature'
  requestBody:
    required: true
    content:
      application/json:
        schema: {$ref: './schemas.yaml#/ChargeLateConfirmedEvent'}
        examples:
          late:
            value:
              event: charge.late_confirmed
              data:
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
                confirmed_at: '2026-05-20T16:30:00.000Z'
              timestamp: '2026-05-20T16:30:00.000Z'
  responses:
    '200': {$ref: './responses.yaml#/Received'}
    '401': {$ref: './responses.yaml#/NotReceived'}
