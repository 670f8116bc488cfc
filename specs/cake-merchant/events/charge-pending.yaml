post:
  operationId: receiveChargePending
  summary: A payment was seen
  tags: [Events]
  security: []
  description: >-
    The network has an unconfirmed transaction to the charge's subaddress. The charge is still `pending`, with no
    confirmations, so do not treat it as paid.
  x-evidence: {level: documented, source: The provider's API reference.}
  parameters:
    - $ref: './parameters.yaml#/Signature'
  requestBody:
    required: true
    content:
      application/json:
        schema: {$ref: './schemas.yaml#/ChargePendingEvent'}
        examples:
          pending:
            value:
              event: charge.pending
              data:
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
              timestamp: '2026-05-20T15:01:00.000Z'
  responses:
    '200': {$ref: './responses.yaml#/Received'}
    '401': {$ref: './responses.yaml#/NotReceived'}
