orderCreated:
  post:
    operationId: receiveOrderCreated
    summary: An order was created
    description: Sent when Inopay records a new order.
    tags: [orders]
    security: []
    x-evidence: {level: documented, source: Inopay's webhook guide names the event; its data is not known.}
    parameters:
      - $ref: '../shared/parameters.yaml#/EventSignature'
      - $ref: '../shared/parameters.yaml#/EventIdempotencyKey'
      - $ref: '../shared/parameters.yaml#/EventUserAgent'
    requestBody:
      required: true
      content:
        application/json:
          schema:
            allOf:
              - $ref: '../webhooks/schemas.yaml#/EventBase'
              - type: object
                required: [type, data]
                properties:
                  type: {type: string, const: order.created}
                  data: {$ref: '../webhooks/schemas.yaml#/UnknownEventData'}
          examples:
            created:
              value:
                id: evt_test01
                type: order.created
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data: {}
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}

orderRouted:
  post:
    operationId: receiveOrderRouted
    summary: An order was routed
    description: Sent when an order is passed to its SGI.
    tags: [orders]
    security: []
    x-evidence: {level: documented, source: Inopay's webhook guide names the event; its data is not known.}
    parameters:
      - $ref: '../shared/parameters.yaml#/EventSignature'
      - $ref: '../shared/parameters.yaml#/EventIdempotencyKey'
      - $ref: '../shared/parameters.yaml#/EventUserAgent'
    requestBody:
      required: true
      content:
        application/json:
          schema:
            allOf:
              - $ref: '../webhooks/schemas.yaml#/EventBase'
              - type: object
                required: [type, data]
                properties:
                  type: {type: string, const: order.routed}
                  data: {$ref: '../webhooks/schemas.yaml#/UnknownEventData'}
          examples:
            routed:
              value:
                id: evt_test02
                type: order.routed
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data: {}
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}

orderExecuted:
  post:
    operationId: receiveOrderExecuted
    summary: An order was filled
    description: Sent when an order is filled in full or in part, so one order can cause several.
    tags: [orders]
    security: []
    x-evidence: {level: documented, source: Inopay's webhook guide shows this event in full.}
    parameters:
      - $ref: '../shared/parameters.yaml#/EventSignature'
      - $ref: '../shared/parameters.yaml#/EventIdempotencyKey'
      - $ref: '../shared/parameters.yaml#/EventUserAgent'
    requestBody:
      required: true
      content:
        application/json:
          schema:
            allOf:
              - $ref: '../webhooks/schemas.yaml#/EventBase'
              - type: object
                required: [type, data]
                properties:
                  type: {type: string, const: order.executed}
                  data: {$ref: './schemas.yaml#/OrderExecution'}
          examples:
            executed:
              value:
                id: evt_test03
                type: order.executed
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data:
                  order_id: ord_test03
                  rcpt_to: sgi_partner_001
                  instrument: SNTS.BRVM
                  side: buy
                  filled_qty: 10
                  average_fill_price_cents: 1248000
                  executed_at: '2026-04-25T14:35:00Z'
                  exchange_ref: TEST-TRADE-0001
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}

orderFailed:
  post:
    operationId: receiveOrderFailed
    summary: An order failed
    description: Sent when an order cannot be carried out.
    tags: [orders]
    security: []
    x-evidence: {level: documented, source: Inopay's webhook guide names the event; its data is not known.}
    parameters:
      - $ref: '../shared/parameters.yaml#/EventSignature'
      - $ref: '../shared/parameters.yaml#/EventIdempotencyKey'
      - $ref: '../shared/parameters.yaml#/EventUserAgent'
    requestBody:
      required: true
      content:
        application/json:
          schema:
            allOf:
              - $ref: '../webhooks/schemas.yaml#/EventBase'
              - type: object
                required: [type, data]
                properties:
                  type: {type: string, const: order.failed}
                  data: {$ref: '../webhooks/schemas.yaml#/UnknownEventData'}
          examples:
            failed:
              value:
                id: evt_test04
                type: order.failed
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data: {}
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}
