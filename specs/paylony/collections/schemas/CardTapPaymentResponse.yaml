description: >-
  The whole reply. It is not known whether `initiationTranRef` is at the top or under `data`, so look in both.
x-evidence:
  level: unconfirmed
  source: One integration reads this field without settling where it is.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    additionalProperties: true
    properties:
      initiationTranRef:
        type: string
        description: Paylony's reference for the attempt.
      data:
        type: object
        additionalProperties: true
        properties:
          initiationTranRef:
            type: string
            description: Paylony's reference for the attempt.
