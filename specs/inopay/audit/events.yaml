auditSnapshot:
  post:
    operationId: receiveAuditSnapshot
    summary: An audit snapshot is ready
    description: Sent when there is a new audit snapshot.
    tags: [audit]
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
                  type: {type: string, const: audit.snapshot}
                  data: {$ref: '../webhooks/schemas.yaml#/UnknownEventData'}
          examples:
            snapshot:
              value:
                id: evt_test07
                type: audit.snapshot
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data: {}
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}
