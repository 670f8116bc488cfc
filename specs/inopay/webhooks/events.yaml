webhookTest:
  post:
    operationId: receiveWebhookTest
    summary: A test event
    description: Sent to try out an endpoint.
    tags: [webhooks]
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
              - $ref: './schemas.yaml#/EventBase'
              - type: object
                required: [type, data]
                properties:
                  type: {type: string, const: webhook.test}
                  data: {$ref: './schemas.yaml#/UnknownEventData'}
          examples:
            test:
              value:
                id: evt_test08
                type: webhook.test
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data: {}
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}
