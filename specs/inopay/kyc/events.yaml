kycAttested:
  post:
    operationId: receiveKycAttested
    summary: An attestation was issued
    description: Sent when Inopay issues a KYC attestation.
    tags: [kyc]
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
                  type: {type: string, const: kyc.attested}
                  data: {$ref: '../webhooks/schemas.yaml#/UnknownEventData'}
          examples:
            attested:
              value:
                id: evt_test05
                type: kyc.attested
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data: {}
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}

kycRevoked:
  post:
    operationId: receiveKycRevoked
    summary: An attestation was revoked
    description: Sent when a KYC attestation is withdrawn.
    tags: [kyc]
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
                  type: {type: string, const: kyc.revoked}
                  data: {$ref: '../webhooks/schemas.yaml#/UnknownEventData'}
          examples:
            revoked:
              value:
                id: evt_test06
                type: kyc.revoked
                created_at: '2026-04-25T14:35:01Z'
                livemode: false
                data: {}
    responses:
      2XX: {$ref: '../shared/responses.yaml#/EventReceived'}
