post:
  operationId: receivePayoutSent
  summary: A payout was sent
  tags: [Events]
  security: []
  description: The transaction that pays the merchant has been broadcast.
  x-evidence: {level: documented, source: The provider's API reference.}
  # This payload has no `id`.
  x-dedupe: [/event, /data/payout_id]
  parameters:
    - $ref: './parameters.yaml#/Signature'
  requestBody:
    required: true
    content:
      application/json:
        schema: {$ref: './schemas.yaml#/PayoutSentEvent'}
        examples:
          sent:
            value:
              event: payout.sent
              data:
                payout_id: po_000000000000000000000001
                amount_xmr: 5.18166
                fee_xmr: 0.05234
                tx_hash: '0000000000000000000000000000000000000000000000000000000000000000'
                charge_count: 12
              timestamp: '2026-05-20T17:00:00.000Z'
  responses:
    '200': {$ref: './responses.yaml#/Received'}
    '401': {$ref: './responses.yaml#/NotReceived'}
