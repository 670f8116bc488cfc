description: A payment's steps in their envelope.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    required: [result]
    properties:
      result:
        type: array
        items:
          $ref: ./PaymentOperation.yaml
