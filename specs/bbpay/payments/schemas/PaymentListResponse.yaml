description: A page of payments in its envelope.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    required: [hasMore, result]
    properties:
      hasMore:
        type: boolean
        description: Whether more payments follow this page.
      result:
        type: array
        items:
          $ref: ./Payment.yaml
